import type { Buffer } from "../buffer/buffer.ts";
import type { VisibleText } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import type { Rope } from "../rope/rope.ts";
import { shiftWidth } from "../text/indent.ts";
import { lastLine, NEWLINE, SPACE, TAB_CODE } from "../text/lines.ts";
import type { Decoration } from "../view/decoration.ts";
import { languageOf } from "./language.ts";

export const BLANK = -1;
/** Wider indents and longer runs of blank lines are not followed to their end. */
const WIDEST = 400;
const MOST_BLANKS = 50;

/** A line's indent in columns, or `BLANK`. Unlike `indentWidth`, its cost is bounded. */
export function depthOfLine(text: Rope, line: number, tabstop: number): number {
  let width = 0;
  for (let offset = text.lineStart(line); width < WIDEST; offset++) {
    const code = text.charCodeAt(offset);
    if (code === SPACE) width++;
    else if (code === TAB_CODE) width += tabstop - width % tabstop;
    else return code === NEWLINE ? BLANK : width;
  }
  return width;
}

function nearestDepth({ text, options }: Buffer, line: number, step: 1 | -1): number {
  for (let count = 0; count < MOST_BLANKS && line >= 0 && line <= lastLine(text); count++) {
    const depth = depthOfLine(text, line, options.tabstop);
    if (depth !== BLANK) return depth;
    line += step;
  }
  return 0;
}

/** The depth of each line, and of the one after. A blank line is as deep as the next with text. */
function depthsOf(buffer: Buffer, first: number, last: number): number[] {
  const depths = new Array<number>(last - first + 2);
  depths[last - first + 1] = nearestDepth(buffer, last + 1, 1);
  for (let index = last - first; index >= 0; index--) {
    const depth = depthOfLine(buffer.text, first + index, buffer.options.tabstop);
    depths[index] = depth === BLANK ? depths[index + 1] : depth;
  }
  return depths;
}

interface Guide {
  readonly kind: "guide";
  readonly column: number;
  readonly firstLine: number;
  lastLine: number;
  role: string;
}

/**
 * A guide runs down from each line under which the text moves in by a level, so lines that are only
 * lined up with something get no guides of their own.
 */
export function indentGuides(state: State, view: VisibleText): readonly Decoration[] {
  const { buffer, window } = view;
  if (!window.options.indentguides) return [];
  const layout = languageOf(state, buffer)?.indent?.layout;
  if (layout === undefined || layout === "prose") return [];
  const { text } = buffer;
  const [first, last] = [text.lineAt(view.from), Math.min(text.lineAt(view.to), lastLine(text))];
  const step = shiftWidth(buffer.options);
  const depths = depthsOf(buffer, first, last);
  const guides: Guide[] = [];
  const open: Guide[] = [];
  const begin = (column: number, firstLine: number): void => {
    const guide: Guide = { kind: "guide", column, firstLine, lastLine: last, role: "ui.guide" };
    guides.push(guide);
    open.push(guide);
  };
  let above = nearestDepth(buffer, first - 1, -1);
  for (let column = 0; column + step <= above; column += step) begin(column, first);
  for (let line = first; line <= last; line++) {
    const depth = depths[line - first];
    while (open.length > 0 && open[open.length - 1].column >= depth) {
      open.pop()!.lastLine = line - 1;
    }
    const column = above - above % step;
    if (depth >= column + step && open.at(-1)?.column !== column) begin(column, line);
    above = depth;
  }
  if (window.id === state.window.id) markScope(guides, text.lineAt(window.cursor));
  return guides;
}

/** The scope is the block that the cursor's line opens, or else the innermost round it. */
function markScope(guides: readonly Guide[], line: number): void {
  const scope = guides.findLast(({ firstLine, lastLine }) =>
    firstLine - 1 <= line && line <= lastLine && firstLine <= lastLine
  );
  if (scope) scope.role = "ui.guide.scope";
}

import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { shiftWidth } from "../../base/text/indent.ts";
import { lastLine, NEWLINE, SPACE, TAB_CODE } from "../../base/text/lines.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { languageOf } from "../../workbench/languages/language.ts";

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

/** The depth of each line. A blank line is as deep as the next with text. */
function depthsOf({ text, options }: Buffer, first: number, last: number): number[] {
  const depths: number[] = [];
  const end = Math.min(last + MOST_BLANKS, lastLine(text));
  for (let line = first; line <= end && (line <= last || depths.at(-1) === BLANK); line++) {
    depths.push(depthOfLine(text, line, options.tabstop));
  }
  for (let index = depths.length - 1; index >= 0; index--) {
    if (depths[index] === BLANK) depths[index] = depths[index + 1] ?? 0;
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

/** A guide for each whole level of indent, unbroken down each block. */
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
  for (let line = first; line <= last; line++) {
    const levels = Math.floor(depths[line - first] / step);
    while (open.length > levels) open.pop()!.lastLine = line - 1;
    while (open.length < levels) {
      const column = open.length * step;
      const guide: Guide = {
        kind: "guide",
        column,
        firstLine: line,
        lastLine: last,
        role: "ui.guide",
      };
      guides.push(guide);
      open.push(guide);
    }
  }
  if (window.id === state.window.id) markScope(guides, text.lineAt(window.cursor));
  return guides;
}

/** The scope is the block that the cursor's line opens, or else the innermost round it. */
function markScope(guides: readonly Guide[], line: number): void {
  const scope = guides.findLast(({ firstLine, lastLine }) =>
    firstLine - 1 <= line && line <= lastLine
  );
  if (scope) scope.role = "ui.guide.scope";
}

import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder, type ChangeSet } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { rework } from "../format/rework.ts";
import { setOption } from "../../engine/options/access.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { stringWidth } from "../../base/text/cells.ts";
import { columnAt } from "../../base/text/columns.ts";
import { blanksBetween, type IndentStyle, reindent } from "../../base/text/indent.ts";
import {
  firstNonBlank,
  indentEnd,
  lineText,
  offsetAt,
  positionAt,
  skipBlanksBack,
} from "../../base/text/lines.ts";
import { goalColumn, offsetAtColumn } from "../../layout/goal.ts";
import { markChanged } from "../memory/marks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { textWidth } from "../format/width.ts";

const DEFAULT_WIDTH = 80;
const MAX_WIDTH = 100_000;

/** The indent that a line should get, or `undefined` to leave it alone. */
type Alignment = (state: State, line: number, width: number) => number | undefined;

function widthArgument(argument: string): number {
  const width = Math.max(0, parseInt(argument) || 0);
  if (width > MAX_WIDTH) throw new UserError(`The width can be at most ${MAX_WIDTH}`);
  return width;
}

/** These commands leave the `[` and `]` marks where they are. */
function editUnmarked(state: State, change: ChangeSet, apply: typeof edit = edit): State {
  const { text, changeStart, changeEnd } = state.buffer;
  const edited = apply(state, change);
  const kept = (offset: number): number => offsetAt(edited.buffer.text, positionAt(text, offset));
  return markChanged(edited, kept(changeStart), kept(changeEnd));
}

function align(state: State, { first, last, argument }: ExCall, alignment: Alignment): State {
  const { text, options } = state.buffer;
  const width = widthArgument(argument);
  const change = new ChangeBuilder(text.length);
  for (let line = first; line <= last; line++) {
    const indent = alignment(state, line, width);
    if (indent === undefined) continue;
    const { from, to, insert } = reindent(text, line, Math.max(0, indent), options);
    change.replace(from, to, insert);
  }
  const near = cursorLine(state) >= first && cursorLine(state) <= last + 1;
  const aligned = editUnmarked(state, change.finish(), near ? rework : edit);
  return moveCursor(aligned, firstNonBlank(aligned.buffer.text, cursorLine(state)));
}

/** A line without the blanks at its ends. */
function trimmed(text: Rope, line: number): string {
  const from = indentEnd(text, line);
  return text.sliceString(from, Math.max(from, skipBlanksBack(text, text.lineEnd(line))));
}

/** The screen column where `text` ends if it starts at `column`. */
function endColumn(text: string, column: number, tabstop: number): number {
  const [head, ...afterTabs] = text.split("\t");
  return afterTabs.reduce(
    (end, piece) => end - end % tabstop + tabstop + stringWidth(piece),
    column + stringWidth(head),
  );
}

/** The columns that a line leaves free, measured where it stands; `undefined` for a blank line. */
function slack(
  state: State,
  line: number,
  width: number,
): number | undefined {
  const { text, options } = state.buffer;
  const words = trimmed(text, line);
  if (words === "") return undefined;
  const indent = columnAt(text, indentEnd(text, line), options.tabstop);
  const length = endColumn(words, indent, options.tabstop) - indent;
  return (width || textWidth(state) || DEFAULT_WIDTH) - length;
}

function centered(state: State, line: number, width: number): number | undefined {
  const free = slack(state, line, width);
  return free === undefined ? undefined : Math.trunc(free / 2);
}

/** Tabs inside a line change their width as it moves, so the best indent has to be tried out. */
function flushRight(state: State, line: number, width: number): number | undefined {
  let indent = slack(state, line, width);
  if (indent === undefined || indent <= 0) return indent;
  const { text, options: { tabstop } } = state.buffer;
  const words = trimmed(text, line);
  const fits = (indent: number): boolean =>
    endColumn(words, indent, tabstop) <= (width || textWidth(state) || DEFAULT_WIDTH);
  while (indent > 0 && !fits(indent)) indent--;
  while (indent > 0 && fits(indent + 1)) indent++;
  return indent;
}

/** The line with its runs of blanks written for `style`; with `spaces`, also those without a tab. */
function retabbed(line: string, oldTabstop: number, style: IndentStyle, spaces: boolean): string {
  let column = 0;
  return line.replace(/([^ \t]*)([ \t]+)/gy, (whole, word: string, blanks: string) => {
    const start = column + stringWidth(word);
    column = endColumn(blanks, start, oldTabstop);
    const hasTab = blanks.includes("\t");
    if (!hasTab && !spaces) return whole;
    const written = blanksBetween(start, column, style);
    return hasTab || written.length < blanks.length ? word + written : whole;
  });
}

function retab(state: State, { first, last, argument, bang }: ExCall): State {
  if (!/^\d*$/.test(argument)) throw new UserError(`Not a width for tabs: ${argument}`);
  const { text, options } = state.buffer;
  const tabstop = Number(argument) || options.tabstop;
  const goal = goalColumn(state);
  let result = setOption(state, "tabstop", tabstop, "local");
  const change = new ChangeBuilder(text.length);
  for (let line = first; line <= last; line++) {
    const old = lineText(text, line);
    const fresh = retabbed(old, options.tabstop, result.buffer.options, bang);
    if (fresh !== old) change.replace(text.lineStart(line), text.lineEnd(line), fresh);
  }
  const changes = change.finish();
  if (!changes.isEmpty) result = editUnmarked(result, changes);
  result = updateBuffer(result, { lineUndo: undefined });
  return moveCursor(result, offsetAtColumn(result, cursorLine(state), goal), goal);
}

function aligning(help: string, alignment: Alignment): ExCommand {
  const run: ExCommand["run"] = (state, call) => align(state, call, alignment);
  return { help, range: "line", argument: "text", run };
}

export const whiteSpaceCommands: ExTable = {
  "le[ft]": aligning("Give lines an indent, or none", (_state, _line, indent) => indent),
  "ri[ght]": aligning("Align lines at a column, or at 'textwidth'", flushRight),
  "ce[nter]": aligning("Centre lines in a width, or in 'textwidth'", centered),
  "ret[ab]": {
    help: "Rewrite white space for 'expandtab' and a new 'tabstop'; with !, runs of spaces too",
    range: "all",
    bang: true,
    argument: "text",
    run: retab,
  },
};

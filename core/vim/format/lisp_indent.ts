/** Indenting by the open parentheses (`:help 'lisp'`). */
import type { State } from "../../engine/state.ts";
import { blanksBetween } from "../../base/text/indent.ts";
import { widthFromStart } from "./comments.ts";
import type { BufferOptions } from "../../engine/options/table.ts";
import { listHas } from "../../engine/options/access.ts";
import { lineText } from "../../base/text/lines.ts";

/** How many lines above the first are read to learn what is open there. */
const CONTEXT_LINES = 2000;
const MAX_LINE = 2000;
const TOKEN = /\\.|"(?:\\.|[^"\\])*"?|;.*|[()[\]]/g;

/** An open list, with the indent for the next line inside it. */
interface Form {
  indent: number;
}

/** The column for the second line of the form that opens at `at`. */
function firstIndent(line: string, at: number, options: BufferOptions): number {
  const column = (index: number): number => widthFromStart(line.slice(0, index), options.tabstop);
  const word = /^(\S+)(?:\s|$)/.exec(line.slice(at + 1))?.[1];
  if (word && listHas(options.lispwords, word)) return column(at) + 2;
  const head = at + 1 + line.slice(at + 1).search(/\S|$/);
  if (/^(?:;|$)|^["'#\d]/.test(line.slice(head))) return column(head);
  let [end, depth, quoted] = [head, 0, false];
  for (; end < line.length && (depth !== 0 || quoted || /\S/.test(line[end])); end++) {
    if (line[end] === "\\") end++;
    else if (line[end] === '"') quoted = !quoted;
    else if (!quoted) depth += Number("([".includes(line[end])) - Number(")]".includes(line[end]));
  }
  const argument = end + line.slice(end).search(/\S|$/);
  if (argument < line.length && line[argument] !== ";") return column(argument);
  return column(at) + ("([".includes(line[head]) ? 1 : 2);
}

/** With `typing`, an empty line gets an indent too. */
export function lispIndents(
  state: State,
  first: number,
  last: number,
  typing: boolean = false,
): number[] {
  const { text, options } = state.buffer;
  const open: Form[] = [];
  const widths: number[] = [];
  for (let index = Math.max(0, first - CONTEXT_LINES); index <= last; index++) {
    let line = lineText(text, index).slice(0, MAX_LINE);
    if (index >= first) {
      const content = line.replace(/^[ \t]+/, "");
      const width = content === "" && !typing ? 0 : open.at(-1)?.indent ?? 0;
      widths.push(width);
      line = blanksBetween(0, width, options) + content;
    }
    // A line that starts in a list shows the lines after it where to be.
    const [inner, start] = [open.at(-1), line.search(/\S/)];
    if (inner && start >= 0) inner.indent = widthFromStart(line.slice(0, start), options.tabstop);
    for (const { 0: token, index: at } of line.matchAll(TOKEN)) {
      if ("([".includes(token)) open.push({ indent: firstIndent(line, at, options) });
      else if (")]".includes(token)) open.pop();
    }
  }
  return widths;
}

/** A colour for each column of a CSV or TSV file. */
import type { Rope } from "../../base/rope/rope.ts";
import type { Range } from "./requests.ts";

/** Neighbours differ in every theme. The first column stays plain. */
const ROLES = ["", "keyword", "string", "function", "number", "type", "comment", "constant"];
/** How much of a line is coloured, and how far up the start of a quoted field is looked for. */
const REACH = 10_000;
const QUOTE = '"';

export function hasColumns(filetype: string): boolean {
  return filetype === "csv" || filetype === "tsv";
}

/** The one that the first line has most of, outside quotes. */
function separatorOf(filetype: string, text: Rope): string {
  if (filetype === "tsv") return "\t";
  const header = text.sliceString(0, Math.min(text.lineEnd(0), REACH)).replace(/"[^"]*"/g, "");
  const count = (separator: string): number => header.split(separator).length;
  return [...",;\t|"].reduce((best, next) => count(next) > count(best) ? next : best);
}

/** The line on which the record of `line` starts: above it, if a quoted field has line breaks. */
function recordStart(text: Rope, line: number, separator: string): number {
  const end = text.lineStart(line);
  const start = Math.max(0, end - REACH);
  const above = text.sliceString(start, end);
  const last = above.replaceAll(QUOTE + QUOTE, "__").lastIndexOf(QUOTE);
  const isEdge = (character: string = "\n"): boolean => `${separator}\n`.includes(character);
  const opens = last >= 0 && isEdge(above[last - 1]) && !isEdge(above[last + 1]);
  return opens ? text.lineAt(start + last) : line;
}

/** The fields of the lines from `first` to `last`, and perhaps of a few above. */
export function colorColumns(
  filetype: string,
  text: Rope,
  first: number,
  last: number,
): (Range & { readonly role: string })[] {
  const separator = separatorOf(filetype, text);
  const fields: (Range & { readonly role: string })[] = [];
  let [column, quoted] = [0, false];
  for (let line = recordStart(text, first, separator); line <= last; line++) {
    const [start, end] = [text.lineStart(line), text.lineEnd(line)];
    const content = text.sliceString(start, Math.min(end, start + REACH));
    if (!quoted) column = 0;
    let from = 0;
    const finish = (to: number): void => {
      const role = ROLES[column % ROLES.length];
      if (role && from < to) fields.push({ from: start + from, to: start + to, role });
      from = to + 1;
    };
    for (let at = 0; at < content.length; at++) {
      // A quote in the middle of a bare field is only text.
      if (content[at] === QUOTE) quoted = !quoted && (at === from || content[at - 1] === QUOTE);
      else if (content[at] === separator && !quoted) {
        finish(at);
        column++;
      }
    }
    finish(content.length);
    if (end - start > REACH) quoted = false;
  }
  return fields;
}

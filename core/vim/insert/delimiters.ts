/** What the keys after `ys`, `cs` and `ds` stand for, and where such a pair is in the text. */
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine, skipBlanks, skipBlanksBack, startOfLine } from "../../base/text/lines.ts";
import { enclosingElements } from "../objects/tag.ts";
import { findUnmatched, isEscaped } from "../motions/pairs.ts";

export interface Delimiters {
  readonly open: string;
  readonly close: string;
}

interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface Surrounding {
  readonly opener: Stretch;
  readonly closer: Stretch;
}

/** Each pair, and the letter that also names it. */
const BRACKETS = ["()b", "{}B", "[]r", "<>a"];

/** How far from the cursor a quote is looked for. */
const REACH = 100_000;

function bracketsFor(key: string): string | undefined {
  return key.length === 1 ? BRACKETS.find((names) => names.includes(key)) : undefined;
}

/** `written` is one key, or a whole `<tag attributes>` or `name(`. An opener adds spaces. */
export function delimitersFor(written: string): Delimiters | undefined {
  const tag = /^<([^\s>]+)[^]*>$/.exec(written);
  if (tag) return { open: written, close: `</${tag[1]}>` };
  if (/.\($/.test(written)) return { open: written, close: ")" };
  const brackets = bracketsFor(written);
  if (!brackets) {
    return /[\p{L}\p{N}\p{Cc}]/u.test(written) ? undefined : { open: written, close: written };
  }
  const space = written === brackets[0] ? " " : "";
  return { open: brackets[0] + space, close: space + brackets[1] };
}

/** The `count`-th pair named by `key` round the cursor. An opener takes the blanks inside too. */
export function findSurrounding(state: State, key: string, count: number): Surrounding | undefined {
  const { buffer: { text }, window: { cursor } } = state;
  if (key === "t") {
    const at = Math.max(cursor, skipBlanks(text, startOfLine(text, cursor)));
    return enclosingElements(text, at, at)[count - 1];
  }
  const brackets = bracketsFor(key);
  const ends = brackets
    ? findBrackets(text, cursor, brackets, count)
    : findMarks(text, cursor, key);
  if (!ends) return undefined;
  const [open, close] = ends;
  const width = brackets ? 1 : key.length;
  const trims = key === brackets?.[0];
  const start = trims ? skipBlanks(text, open + 1) : open + width;
  const before = skipBlanksBack(text, close);
  const end = trims && before > startOfLine(text, close) ? Math.max(start, before) : close;
  return { opener: { from: open, to: start }, closer: { from: end, to: close + width } };
}

type Ends = readonly [open: number, close: number];

/** With none round the cursor, the next pair in its line is meant. */
function findBrackets(text: Rope, cursor: number, pair: string, count: number): Ends | undefined {
  const back = { wanted: pair[0], nesting: pair[1], forward: false };
  let open = text.charCodeAt(cursor) === pair.charCodeAt(0)
    ? cursor
    : findUnmatched(text, cursor, back);
  for (let left = count - 1; left > 0 && open !== undefined; left--) {
    open = findUnmatched(text, open, back);
  }
  if (count === 1) open ??= marksInLine(text, cursor, pair[0]).find((at) => at > cursor);
  if (open === undefined) return undefined;
  const close = findUnmatched(text, open, { wanted: pair[1], nesting: pair[0], forward: true });
  return close === undefined ? undefined : [open, close];
}

function marksInLine(text: Rope, cursor: number, mark: string): number[] {
  const from = Math.max(startOfLine(text, cursor), cursor - REACH);
  const line = text.sliceString(from, Math.min(endOfLine(text, cursor), cursor + REACH));
  const offsets: number[] = [];
  for (let at = line.indexOf(mark); at >= 0; at = line.indexOf(mark, at + mark.length)) {
    if (mark === "\\" || !isEscaped(text, from + at)) offsets.push(from + at);
  }
  return offsets;
}

/** On a mark, counting from the start of the line tells whether it opens or closes. */
function findMarks(text: Rope, cursor: number, mark: string): Ends | undefined {
  if (!delimitersFor(mark)) return undefined;
  const marks = marksInLine(text, cursor, mark);
  const next = marks.findIndex((at) => at >= cursor);
  const first = marks[next] === cursor ? next - next % 2 : Math.max(0, next - 1);
  return next >= 0 && first + 1 < marks.length ? [marks[first], marks[first + 1]] : undefined;
}

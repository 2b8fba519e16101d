/** Comment leaders, as the 'comments' option describes them (`:help format-comments`). */
import type { BufferOptions } from "../../engine/options/table.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { stringWidth } from "../../base/text/cells.ts";
import { blanksBetween } from "../../base/text/indent.ts";
import { readSource } from "./c_source.ts";

/** One item of 'comments', with the middle and end that go with it if it has three pieces. */
interface Part {
  readonly flags: string;
  readonly text: string;
  readonly middle?: Part;
  readonly end?: Part;
}

export interface Leader {
  /** From the start of the line: the indent, the markers and the blanks after them. */
  readonly text: string;
  readonly part: Part;
}

/** Leaders and list numbers are looked for this far into a line. */
const HEAD_LENGTH = 512;

export function lineHead(text: Rope, lineStart: number, limit: number = text.length): string {
  const end = Math.min(text.lineEnd(text.lineAt(lineStart)), limit, lineStart + HEAD_LENGTH);
  return text.sliceString(lineStart, end);
}

const parsed = new Map<string, readonly Part[]>();

function partsOf(comments: string): readonly Part[] {
  const known = parsed.get(comments);
  if (known) return known;
  const items = [...comments.matchAll(/([^:,]*):((?:\\.|[^,])+)/g)]
    .map(([, flags, text]): Part => ({ flags, text: text.replaceAll("\\,", ",") }));
  const parts = items.map((part, index): Part => {
    const middle = index + 1 - [..."sme"].findIndex((flag) => part.flags.includes(flag));
    return /[sme]/.test(part.flags)
      ? { ...part, middle: items[middle], end: items[middle + 1] }
      : part;
  });
  parsed.set(comments, parts);
  return parts;
}

function afterBlanks(line: string, at: number): number {
  while (line[at] === " " || line[at] === "\t") at++;
  return at;
}

function matchesAt(line: string, at: number, { flags, text }: Part): boolean {
  const marker = text.trimStart();
  if (marker !== text && !/[ \t]/.test(line[at - 1] ?? "")) return false;
  return line.startsWith(marker, at) &&
    (!flags.includes("b") || /[ \t]/.test(line[at + marker.length] ?? " "));
}

/** The first part that matches, except that `*` gives way to a longer end such as `*\/`. */
function partAt(line: string, at: number, parts: readonly Part[]): Part | undefined {
  const part = parts.find((part) => matchesAt(line, at, part));
  if (!part?.flags.includes("m") || !part.end) return part;
  const ends = part.end.text.length > part.text.length && matchesAt(line, at, part.end);
  return ends ? { ...part.end, middle: part } : part;
}

/** The comment leader that `line` starts with. `above` is for the `O` command. */
export function findLeader(line: string, comments: string, above?: boolean): Leader | undefined {
  const parts = partsOf(comments).filter(({ flags }) => !above || !flags.includes("O"));
  const nesting = parts.filter(({ flags }) => flags.includes("n"));
  let at = afterBlanks(line, 0);
  const first = partAt(line, at, parts);
  for (let part = first; part; part = partAt(line, at, nesting)) {
    at = afterBlanks(line, at + part.text.trimStart().length);
    if (!part.flags.includes("n")) break;
  }
  return first && { text: line.slice(0, at), part: first };
}

/** Whether the last comment marker in `line`, wherever it is, leaves a comment open. */
export function endsInComment(line: string, comments: string): boolean {
  const parts = partsOf(comments);
  const indent = afterBlanks(line, 0);
  for (let at = line.length - 1; at >= indent; at--) {
    const part = parts.find((part) =>
      (at === indent || !part.flags.includes("m")) && matchesAt(line, at, part)
    );
    if (part) return !part.flags.includes("e");
  }
  return false;
}

/** Whether a line led by `second` goes on with the paragraph of `line`, which `first` leads. */
export function isSameComment(
  line: string,
  first: Leader | undefined,
  second: Leader | undefined,
): boolean {
  if (!first || first.part.flags.includes("f")) return !second;
  if (!second || first.part.flags.includes("e")) return false;
  if (first.part.flags.includes("s")) {
    return line.length > first.text.length && second.part.flags.includes("m");
  }
  const blankless = (leader: Leader): string => leader.text.replace(/[ \t]/g, "");
  return blankless(first) === blankless(second) &&
    (/[ \t]$/.test(second.text) || !/[ \t]$/.test(first.text));
}

/** The width of `text` from the start of a line. */
export function widthFromStart(text: string, tabstop: number): number {
  const [first, ...rest] = text.split("\t").map(stringWidth);
  return rest.reduce((width, next) => width + tabstop - width % tabstop + next, first);
}

/** The blanks that `line` starts with, as a width. */
function indentOf(line: string, tabstop: number): number {
  return widthFromStart(line.slice(0, afterBlanks(line, 0)), tabstop);
}

/**
 * How a new line beside `line` starts if it goes on with a comment there. For a line that is being
 * split, `line` is the part that stays.
 */
export function continuedLeader(
  line: string,
  options: BufferOptions,
  above: boolean = false,
): string | undefined {
  const leader = findLeader(line, options.comments, above);
  if (!leader) return undefined;
  const { flags, middle, end } = leader.part;
  if (/[sf]/.test(flags) ? above : flags.includes("e") && !above) return undefined;
  if (!above && end && line.includes(end.text, leader.text.length)) return undefined;
  const marker = flags.includes("f") ? "" : /[se]/.test(flags) ? middle?.text : undefined;
  const shift = marker === undefined ? 0 : Number(/-?\d+/.exec(flags)?.[0] ?? 0);
  let text = marker === undefined ? leader.text : withMarker(leader.text, marker, flags);
  const indent = Math.max(0, (options.autoindent ? indentOf(text, options.tabstop) : 0) + shift);
  if (shift > 0 && !text.trimStart().includes("\t")) {
    text = text.replace(new RegExp(` {1,${shift}}$`), "");
  }
  const spaced = middle && (flags.includes("e") || line === leader.text ||
    (flags + middle.flags).includes("b"));
  if (spaced && !/[ \t]$/.test(text) && (flags.includes("e") || !/[ \t]$/.test(leader.text))) {
    text += " ";
  }
  return indent > 0 ? blanksBetween(0, indent, options) + text.trimStart() : text;
}

/** `leader` with `marker` in the place of its own, and blanks where that one was longer. */
function withMarker(leader: string, marker: string, flags: string): string {
  const blanked = (text: string): string =>
    text.replace(/\S\t/g, "\t").replace(/\S/gu, (mark) => " ".repeat(stringWidth(mark)));
  if (flags.includes("r")) {
    const end = leader.trimEnd().length;
    return blanked(leader.slice(0, Math.max(0, end - marker.length))) + marker + leader.slice(end);
  }
  const start = afterBlanks(leader, 0);
  return leader.slice(0, start) + marker + blanked(leader.slice(start + marker.length));
}

/** With 'cindent', a `//` comment after a statement goes on in its own column (`:help fo-/`). */
export function trailingLeader(line: string, options: BufferOptions): string | undefined {
  const start = options.cindent ? readSource(line, false).lineComment : undefined;
  const leader = start ? findLeader(line.slice(start), options.comments) : undefined;
  if (!leader) return undefined;
  const column = widthFromStart(line.slice(0, start), options.tabstop);
  return blanksBetween(0, column, options) + leader.text;
}

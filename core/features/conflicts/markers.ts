/** Finds the conflicts that git has marked in a text, in the merge, diff3 and zdiff3 styles. */
import type { Rope } from "../../base/rope/rope.ts";
import { lastLine } from "../../base/text/lines.ts";
import { occurrences } from "../../base/text/occurrences.ts";

/** The lines of a conflict's markers. */
export interface Conflict {
  readonly start: number;
  /** Missing in the merge style, which leaves the common ancestor out. */
  readonly base: number | undefined;
  readonly middle: number;
  readonly end: number;
}

/** The attribute conflict-marker-size can make them longer. */
const SHORTEST = 7;
const LONGEST = 200;
const MARKER = /^(?:(<+|\|+|>+)(?: |\r?$)|(=+)\r?$)/;

function markerAt(text: Rope, line: number): string | undefined {
  const start = text.lineStart(line);
  const match = MARKER.exec(text.sliceString(start, Math.min(text.lineEnd(line), start + LONGEST)));
  return match?.[1] ?? match?.[2];
}

/** The lines that start like a marker made of `character`. */
function linesOf(text: Rope, character: string): number[] {
  const lines = occurrences(text, "\n" + character.repeat(SHORTEST)).map((at) =>
    text.lineAt(at) + 1
  );
  return markerAt(text, 0)?.startsWith(character.repeat(SHORTEST)) ? [0, ...lines] : lines;
}

/** Markers of another length are text: the base of a criss-cross merge may have longer ones. */
function parse(text: Rope): Conflict[] {
  const starts = linesOf(text, "<");
  if (starts.length === 0) return [];
  const lines = [starts, ...[..."|=>"].map((character) => linesOf(text, character))].flat();
  const found: Conflict[] = [];
  let open: { size: number; start: number; base?: number; middle?: number } | undefined;
  for (const line of lines.filter((line) => line <= lastLine(text)).sort((a, b) => a - b)) {
    const { 0: kind, length: size } = markerAt(text, line) ?? "";
    if (kind === "<" && size <= (open?.size ?? size)) open = { size, start: line };
    if (size !== open?.size) continue;
    const { start, base, middle } = open;
    if (kind === "|" && middle === undefined) open.base ??= line;
    if (kind === "=") open.middle ??= line;
    if (kind !== ">") continue;
    if (middle !== undefined) found.push({ start, base, middle, end: line });
    open = undefined;
  }
  return found;
}

const parsed = new WeakMap<Rope, readonly Conflict[]>();

/** In order. It reads each version of a text once. */
export function conflictsIn(text: Rope): readonly Conflict[] {
  const found = parsed.get(text) ?? parse(text);
  parsed.set(text, found);
  return found;
}

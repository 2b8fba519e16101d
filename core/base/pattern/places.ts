/** Atoms that test their position in the buffer: `\%23l`, `\%<5c`, `\%>80v`, `\%'m`, `\%#`, `\%V`. */

import { Rope } from "../rope/rope.ts";
import { columnAt, seekColumn } from "../text/columns.ts";
import type { PositionAtom } from "./syntax.ts";

/** The offsets from `from` up to, but without, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What those atoms need to know beside the text. */
export interface BufferFacts {
  readonly cursor: number;
  readonly tabstop: number;
  mark(name: string): number | undefined;
  /** The part of `line` in the Visual area: the current one, or else the last. */
  visual(line: number): Span | undefined;
}

/** The offsets that stand in `relation` to a position, which may lie inside a character. */
function related(relation: PositionAtom["relation"], offset: number, exact: boolean): Span {
  if (relation === "<") return { from: 0, to: exact ? offset : offset + 1 };
  if (relation === ">") return { from: offset + 1, to: Infinity };
  return { from: offset, to: exact ? offset + 1 : offset };
}

/** The character of the line at `start` that holds byte number `byte`, counted from 0. */
function seekByte(text: Rope, start: number, end: number, byte: number): [number, boolean] {
  const sought = text.offsetToByte(start) + byte;
  const offset = text.byteToOffset(Math.min(sought, text.offsetToByte(end)));
  return [offset, text.offsetToByte(offset) === sought];
}

/** The 1-based line or column that the atom names. */
function numberOf(
  { unit, value }: PositionAtom,
  text: Rope,
  { cursor, tabstop }: BufferFacts,
): number {
  if (value !== ".") return Number(value);
  if (unit === "screen-column") return columnAt(text, cursor, tabstop) + 1;
  const line = text.lineAt(cursor);
  return unit === "line" ? line + 1 : text.slice(text.lineStart(line), cursor).byteLength + 1;
}

/** Where the atom holds on `line`. The span may stick out of the line. */
function spanOn(
  place: PositionAtom,
  text: Rope,
  line: number,
  around: BufferFacts,
): Span | undefined {
  const { unit, relation } = place;
  if (unit === "visual") return around.visual(line);
  if (unit === "cursor" || unit === "mark") {
    const offset = unit === "cursor" ? around.cursor : around.mark(place.value);
    return offset === undefined ? undefined : related(relation, offset, true);
  }
  const index = numberOf(place, text, around) - 1;
  const everywhere = { from: 0, to: Infinity };
  if (unit === "line" || index < 0) {
    const order = unit !== "line" || line > index ? ">" : line < index ? "<" : "=";
    return order === relation ? everywhere : undefined;
  }
  const start = text.lineStart(line);
  if (unit === "column") {
    return related(relation, ...seekByte(text, start, text.lineEnd(line), index));
  }
  const found = seekColumn(text, start, index, around.tabstop);
  return related(relation, found.offset, found.column === index);
}

/**
 * RegExp source that holds where `place` does, for the text `piece` that starts at `base` and the
 * positions in `reach`. It counts back to the piece's start, so keep pieces short.
 */
export function placeSource(
  place: PositionAtom,
  text: Rope,
  around: BufferFacts,
  piece: { readonly text: string; readonly base: number; readonly reach: Span },
): string {
  const { base, reach } = piece;
  const spans: Span[] = [];
  for (let line = text.lineAt(reach.from), last = text.lineAt(reach.to); line <= last; line++) {
    const span = spanOn(place, text, line, around);
    if (!span) continue;
    const from = Math.max(span.from, text.lineStart(line), reach.from);
    const to = Math.min(span.to, text.lineEnd(line) + 1, reach.to + 1);
    if (from < to) spans.push({ from: spans.at(-1)?.to === from ? spans.pop()!.from : from, to });
  }
  const count = (offset: number): number =>
    text.isAscii ? offset - base : [...piece.text.slice(0, offset - base)].length;
  const tests = spans.map(({ from, to }) =>
    (from > reach.from ? `(?<=[^]{${count(from)}})` : "") +
    (to <= reach.to ? `(?<![^]{${count(to)}})` : "")
  );
  return tests.length === 0 ? "[]" : `(?:${tests.join("|")})`;
}

const NO_BUFFER: BufferFacts = {
  cursor: 0,
  tabstop: 8,
  mark: () => undefined,
  visual: () => undefined,
};

/** As `placeSource` for a string, which has columns but no other places. */
export function columnSource(place: PositionAtom, text: string): string {
  if (place.unit !== "column" && place.unit !== "screen-column") return "[]";
  const piece = { text, base: 0, reach: { from: 0, to: text.length } };
  return placeSource(place, Rope.from(text + "\n"), NO_BUFFER, piece);
}

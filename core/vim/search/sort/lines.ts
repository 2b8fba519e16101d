/** Sorts lines as UTF-8 bytes, which is both Vim's order and how a large file is held. */

import type { Pattern } from "../../../base/pattern/pattern.ts";
import { Rope, RopeBuilder } from "../../../base/rope/rope.ts";
import { UserError } from "../../../base/user_error.ts";
import { lineText } from "../../../base/text/lines.ts";
import { STRIDE, type Work } from "../work.ts";
import { byteOrder, byteWeights, compareKeys, type Keys } from "./byte_order.ts";

export type NumberFormat = "n" | "x" | "o" | "b" | "f";

export interface Sorting {
  readonly reverse: boolean;
  readonly unique: boolean;
  readonly ignoreCase: boolean;
  readonly numbers: NumberFormat | undefined;
  /** Lines are compared by what follows its match, or by the match if `byMatch`. */
  readonly pattern: Pattern | undefined;
  readonly byMatch: boolean;
}

const LINES_IN_A_STRIDE = 4096;

const INTEGERS = {
  n: [/(-?)(\d+)/, ""],
  x: [/(-?)(?:0x(?=[\da-f]))?([\da-f]+)/i, "0x"],
  o: [/(-?)(?=\d)(?:0o(?=[0-7]))?([0-7]+(?!\d)|\d+)/i, "0o"],
  b: [/(-?)(?:0b(?=[01]))?([01]+)/i, "0b"],
} as const;

/** Each line as a key. */
function* linesOf(text: Rope, ignoreCase: boolean): Work<Keys> {
  if (text.byteLength >= 2 ** 32) throw new UserError("Cannot sort 4 GB or more at once");
  const bytes = new Uint8Array(text.byteLength), count = text.lineCount - 1;
  const starts = new Uint32Array(count), ends = new Uint32Array(count);
  let filled = 0, line = 0, start = 0, yieldAt = STRIDE;
  for (const chunk of text.borrowedChunks()) {
    bytes.set(chunk, filled);
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) {
      starts[line] = start;
      start = (ends[line++] = filled + at) + 1;
    }
    filled += chunk.length;
    if (filled < yieldAt) continue;
    yieldAt = filled + 8 * STRIDE;
    yield;
  }
  return { bytes, starts, ends, weights: byteWeights(ignoreCase) };
}

/** The part of a line that is compared. Without a match it is empty, which sorts first. */
function keyIn(line: string, { pattern, byMatch }: Sorting): [number, number] {
  if (!pattern) return [0, line.length];
  const match = pattern.matchString(line);
  return !match ? [0, 0] : byMatch ? [match.from, match.to] : [match.to, line.length];
}

function* narrowed(text: Rope, lines: Keys, sorting: Sorting): Work<Keys> {
  const starts = lines.starts.slice(), ends = lines.ends.slice();
  for (let i = 0; i < starts.length; i++) {
    const line = lineText(text, i), [from, to] = keyIn(line, sorting);
    const isAscii = line.length === ends[i] - starts[i];
    const bytesBefore = (at: number): number =>
      isAscii ? at : Rope.from(line.slice(0, at)).byteLength;
    ends[i] = starts[i] + bytesBefore(to);
    starts[i] += bytesBefore(from);
    if (i % LINES_IN_A_STRIDE === LINES_IN_A_STRIDE - 1) yield;
  }
  return { ...lines, starts, ends };
}

/** The number that `key` starts with, as C's `strtod` reads it. */
function floatIn(key: string): number {
  const [, sign, hex] = /^([-+]?)(0x[\da-f]+)?/i.exec(key)!;
  if (hex) return sign === "-" ? -Number(hex) : Number(hex);
  return key === "" ? -Infinity : parseFloat(key) || 0;
}

/** The first number in `key`. Lines without one come first. */
function numberIn(key: string, format: NumberFormat): number | bigint {
  if (format === "f") return floatIn(key.trim());
  const [shape, prefix] = INTEGERS[format], found = shape.exec(key);
  if (!found) return -Infinity;
  const [, minus, digits] = found;
  const written = format === "o" ? prefix + (/^[0-7]+/.exec(digits)?.[0] ?? "0") : prefix + digits;
  const size = Number.isSafeInteger(Number(written)) ? Number(written) : BigInt(written);
  return minus ? -size : size;
}

function* numberOrder(text: Rope, sorting: Sorting, format: NumberFormat): Work<Uint32Array> {
  const numbers: (number | bigint)[] = [];
  for (let i = 0; i < text.lineCount - 1; i++) {
    const line = lineText(text, i);
    numbers.push(numberIn(line.slice(...keyIn(line, sorting)), format));
    if (i % LINES_IN_A_STRIDE === LINES_IN_A_STRIDE - 1) yield;
  }
  const compare = (a: number, b: number): number =>
    numbers[a] < numbers[b] ? -1 : numbers[a] > numbers[b] ? 1 : 0;
  return Uint32Array.from(numbers.map((_, i) => i).sort(compare));
}

function* gather({ bytes, starts, ends }: Keys, order: Uint32Array): Work<Rope> {
  const size = order.reduce((total, line) => total + ends[line] + 1 - starts[line], 0);
  const sorted = new Uint8Array(size);
  for (let i = 0, filled = 0; i < order.length; i++) {
    const line = bytes.subarray(starts[order[i]], ends[order[i]] + 1);
    sorted.set(line, filled);
    filled += line.length;
    if (i % STRIDE === STRIDE - 1) yield;
  }
  return Rope.fromUtf8(sorted);
}

function gatherText(text: Rope, order: Uint32Array): Rope {
  const builder = new RopeBuilder();
  for (const line of order) builder.pushRange(text, text.lineStart(line), text.lineStart(line + 1));
  return builder.finish();
}

/** Sorts `text`, which consists of whole lines. */
export function* sortLines(text: Rope, sorting: Sorting): Work<Rope> {
  const lines = yield* linesOf(text, sorting.ignoreCase);
  let order = sorting.numbers
    ? yield* numberOrder(text, sorting, sorting.numbers)
    : yield* byteOrder(sorting.pattern ? yield* narrowed(text, lines, sorting) : lines);
  if (sorting.reverse) order.reverse();
  if (sorting.unique) {
    order = order.filter((line, i, all) => i === 0 || compareKeys(lines, all[i - 1], line) !== 0);
  }
  // Raw bytes from a file in another encoding could read back as characters.
  const survives = text.isAscii || Rope.fromUtf8(lines.bytes).length === text.length;
  return survives ? yield* gather(lines, order) : gatherText(text, order);
}

import { allocateBytes } from "../rope/memory.ts";
import { MAX_BYTES } from "../rope/node.ts";
import { Rope } from "../rope/rope.ts";
import type { ChangeSet } from "./change_set.ts";

/** Writes `text` at `at`, unless it is not all ASCII. */
function writeAscii(bytes: Uint8Array, at: number, text: string): boolean {
  let bits = 0;
  for (let i = 0; i < text.length; i++) bits |= bytes[at + i] = text.charCodeAt(i);
  return bits < 0x80;
}

/**
 * Applies a dense change to ASCII text, whose offsets are its bytes, without decoding any of it.
 * Gives `undefined` when the text or an insertion is not plain ASCII, and for a paged text,
 * whose result might not fit in memory.
 */
export function applyToAscii(change: ChangeSet, text: Rope): Rope | undefined {
  const { size } = change, start = change.from(0), end = change.to(size - 1);
  const source = text.slice(start, end), length = change.newTo(size - 1) - start;
  if (!source.isAscii || text.store) return undefined;
  // Each chunk is laid behind the result, since `copyWithin` needs no view for each stretch.
  const bytes = allocateBytes(length + MAX_BYTES);
  let base = start, next = 1;
  for (const chunk of source.borrowedChunks()) {
    bytes.set(chunk, length);
    const limit = base + chunk.length, shift = length - base;
    for (; next < size; next++) {
      const kept = change.to(next - 1), keptEnd = change.from(next);
      const from = Math.max(kept, base), to = Math.min(keptEnd, limit);
      const target = change.newTo(next - 1) - start + from - kept;
      if (from < to) bytes.copyWithin(target, from + shift, to + shift);
      if (keptEnd > limit) break;
    }
    base = limit;
  }
  for (let i = 0; i < size; i++) {
    const insert = change.inserted(i);
    if (typeof insert !== "string" || !writeAscii(bytes, change.newFrom(i) - start, insert)) {
      return undefined;
    }
  }
  return text.replace(start, end, Rope.fromUtf8(bytes.subarray(0, length)));
}

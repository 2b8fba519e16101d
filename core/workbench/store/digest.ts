/** Checksums against accidents, not against forgery. Stored files hold them: they must not change. */
import type { Rope } from "../../base/rope/rope.ts";
import { encodeUtf8 } from "../../base/rope/utf8.ts";

/** A longer text takes too long to read through between two keys. */
export const MAX_DIGESTED = 2 ** 23;

/** 16 hex digits from two multiplicative lanes, however the bytes are cut into chunks. */
function hash(chunks: Iterable<Uint8Array>): string {
  let first = 0x243f6a88;
  let second = 0x13198a2e;
  for (const bytes of chunks) {
    for (let at = 0; at < bytes.length; at++) {
      first = Math.imul(first ^ bytes[at], 0x2c1b3c6d);
      first ^= first >>> 15;
      second = Math.imul(second + bytes[at], 0x297a2d39);
      second ^= second >>> 13;
    }
  }
  return [first, second].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}

export function checksum(text: string): string {
  return hash([encodeUtf8(text)]);
}

const digests = new WeakMap<Rope, string>();

export function digestOf(text: Rope): string {
  const digest = digests.get(text) ?? hash(text.borrowedChunks());
  digests.set(text, digest);
  return digest;
}

/** UTF-8 that loses nothing: a byte that is not valid stands in text as U+DC00 plus its value. */
import { unitsOf } from "./utf16.ts";

const RAW_BYTE_BASE = 0xdc00;
const LEAD_MARKS = [0, 0, 0xc0, 0xe0, 0xf0];

let decoder: TextDecoder | undefined;
let encoder: TextEncoder | undefined;

/** The byte that a code point stands in for, or -1 if it is a character. */
export function rawByteOf(codePoint: number): number {
  return codePoint >= 0xdc80 && codePoint <= 0xdcff ? codePoint - RAW_BYTE_BASE : -1;
}

/** How many bytes `encodeUtf8` writes for a code point. */
export function bytesOf(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  if (codePoint > 0xffff) return 4;
  return rawByteOf(codePoint) < 0 ? 3 : 1;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the valid sequence at `at` that ends by `end`; 1 for ASCII and invalid bytes. */
export function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4 || at + 1 >= end) return 1;
  const second = bytes[at + 1];
  if (!isContinuation(second)) return 1;
  if (lead < 0xe0) return 2;
  if (at + 2 >= end || !isContinuation(bytes[at + 2])) return 1;
  // Overlong forms, surrogates and values past U+10FFFF all show in the second byte.
  if (lead < 0xf0) {
    return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 1 : 3;
  }
  if (at + 3 >= end || !isContinuation(bytes[at + 3])) return 1;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 1 : 4;
}

/** The start of the character that holds the byte at `at`. */
export function sequenceStart(bytes: Uint8Array, at: number): number {
  for (let start = at - 1; start >= 0 && start >= at - 3; start--) {
    if (start + sequenceLength(bytes, start, bytes.length) > at) return start;
  }
  return at;
}

export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  return text.includes("\ufffd") ? decodeWithRawBytes(bytes) : text;
}

/** For leaf-sized input only: every unit becomes an argument of one call. */
function decodeWithRawBytes(bytes: Uint8Array): string {
  const units: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const size = sequenceLength(bytes, at, bytes.length);
    const end = at + size;
    let code = bytes[at++] ^ LEAD_MARKS[size];
    while (at < end) code = (code << 6) | (bytes[at++] & 0x3f);
    if (size === 4) units.push(0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
    else units.push(size === 1 && code >= 0x80 ? RAW_BYTE_BASE + code : code);
  }
  return String.fromCharCode.apply(null, units);
}

/** Writes as much of `text` as fits, and returns the byte count. Lone surrogates become U+FFFD. */
export function encodeInto(text: string, bytes: Uint8Array): number {
  return (encoder ??= new TextEncoder()).encodeInto(text, bytes).written;
}

/** A lone surrogate that is not a raw byte takes three bytes, as in WTF-8. */
export function encodeUtf8(text: string): Uint8Array {
  if (text.isWellFormed()) return (encoder ??= new TextEncoder()).encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let end = 0;
  for (let at = 0; at < text.length;) {
    const code = text.codePointAt(at)!;
    const size = bytesOf(code);
    let shift = 6 * (size - 1);
    bytes[end++] = LEAD_MARKS[size] | (code >> shift);
    while ((shift -= 6) >= 0) bytes[end++] = 0x80 | ((code >> shift) & 0x3f);
    at += unitsOf(code);
  }
  return bytes.subarray(0, end);
}

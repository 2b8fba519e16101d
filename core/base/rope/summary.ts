/** Measuring text and bytes: what every node of the tree caches about its contents. */
import { MAX_SCAN, scan, scanSpace } from "./simd.ts";
import { unitsOf } from "./utf16.ts";
import { bytesOf, decodeUtf8, encodeInto, sequenceLength } from "./utf8.ts";

/** Flag: some character is not ASCII. */
export const NON_ASCII = 1;
/** Flag: some character is neither printable ASCII nor "\n". */
export const NOT_PLAIN = 2;

export interface Summary {
  /** UTF-16 units. */
  readonly length: number;
  readonly bytes: number;
  /** Code points. */
  readonly chars: number;
  readonly breaks: number;
  readonly flags: number;
}

const NEWLINE = 10;
/** Below this length a loop over the units is the quickest way to measure a string. */
const SHORT_TEXT = 128;

/** Fewer bytes than this are not worth starting the vector scan for. */
const LEAST_SCAN = 1024;

/** Setting the vector scan up takes as long as measuring this much without it. */
const WORTH_SETTING_UP = 256 << 10;
let measured = 0;

/** Whether to take the vector scan for `length` more: not for the little that a first frame needs. */
function scans(length: number): boolean {
  return measured > WORTH_SETTING_UP || (measured += length) > WORTH_SETTING_UP;
}

/** Bytes taken in one go by `scanAscii`. Its four counters are a byte each, and so is their sum. */
const BLOCK = 248;
const HIGH_BITS = 0x80808080 | 0;
const HAS_CONTROL = 0x100;

export function isPlain(unit: number): boolean {
  return unit < 0x7f && (unit >= 0x20 || unit === NEWLINE);
}

function flagsOfUnit(unit: number): number {
  return isPlain(unit) ? 0 : unit < 0x80 ? NOT_PLAIN : NOT_PLAIN | NON_ASCII;
}

/** `possible` holds the flags that the text may have: ruling NON_ASCII out saves a scan. */
export function flagsOf(text: string, possible: number = NOT_PLAIN | NON_ASCII): number {
  if (!/[^\n -~]/.test(text)) return 0;
  return possible & NON_ASCII && /[^\0-\x7f]/.test(text) ? NOT_PLAIN | NON_ASCII : NOT_PLAIN;
}

/** The number of line breaks before `end`. */
export function countBreaks(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The number of line breaks in a short range, or -1 if it is long or not all plain. */
export function plainBreaks(text: string, from: number, to: number): number {
  if (to - from >= SHORT_TEXT) return -1;
  let breaks = 0;
  for (let at = from; at < to; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x20 && unit < 0x7f) continue;
    if (unit !== NEWLINE) return -1;
    breaks++;
  }
  return breaks;
}

export function summarizeText(text: string): Summary {
  return (text.length >= SHORT_TEXT && summarizeAscii(text)) || summarizeUnits(text);
}

function summarizeUnits(text: string): Summary {
  const length = text.length;
  let bytes = length;
  let chars = length;
  let breaks = 0;
  let flags = 0;
  for (let at = 0; at < length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x20 && unit < 0x7f) continue;
    if (unit === NEWLINE) breaks++;
    flags |= flagsOfUnit(unit);
    if (unit < 0x80) continue;
    const code = text.codePointAt(at)!;
    const units = unitsOf(code);
    bytes += bytesOf(code) - units;
    chars -= units - 1;
    at += units - 1;
  }
  return { length, bytes, chars, breaks, flags };
}

/** Copying a string into bytes for the vector scan beats every way to scan the string. */
function summarizeAscii(text: string): Summary | undefined {
  if (!scans(text.length)) return summarizeByPatterns(text);
  // Only ASCII takes one byte a unit.
  const fits = text.length <= MAX_SCAN / 3 && encodeInto(text, scanSpace()) === text.length;
  return fits ? summarizeScanned(text.length) : undefined;
}

/** Gives `undefined` for text that is not ASCII. */
export function summarizeByPatterns(text: string): Summary | undefined {
  const { length } = text;
  const flags = flagsOf(text);
  if (flags & NON_ASCII) return undefined;
  return { length, bytes: length, chars: length, breaks: countBreaks(text, length), flags };
}

function summarizeScanned(length: number): Summary | undefined {
  const found = scan(length);
  if (found & NON_ASCII) return undefined;
  return { length, bytes: length, chars: length, breaks: found >> 2, flags: found & NOT_PLAIN };
}

/**
 * Scans a block four bytes at a time. Returns -1 if it is not ASCII, else the number of line breaks,
 * plus HAS_CONTROL if it is not plain. Adding to seven-bit bytes never carries into the next one, so
 * each sum answers a comparison in the byte's high bit.
 */
function scanAscii(view: DataView, from: number): number {
  let seen = 0;
  let controls = 0;
  let others = 0;
  for (let at = from, end = from + BLOCK; at < end; at += 4) {
    const word = view.getInt32(at, true);
    const notBreak = ((word ^ 0x0a0a0a0a) + 0x7f7f7f7f) & HIGH_BITS;
    seen |= word;
    controls |= (notBreak & ~(word + 0x60606060)) | (word + 0x01010101);
    others = (others + (notBreak >>> 7)) | 0;
  }
  if (seen & HIGH_BITS) return -1;
  const breaks = BLOCK - (Math.imul(others, 0x01010101) >>> 24);
  return controls & HIGH_BITS ? breaks | HAS_CONTROL : breaks;
}

/** The summary of the text that `bytes` decode to, without decoding them. */
export function summarizeBytes(bytes: Uint8Array): Summary {
  if (bytes.length < LEAST_SCAN || bytes.length > MAX_SCAN) return summarizeMixed(bytes);
  if (!scans(bytes.length)) return summarizeByPatterns(decodeUtf8(bytes)) ?? summarizeMixed(bytes);
  scanSpace().set(bytes);
  return summarizeScanned(bytes.length) ?? summarizeMixed(bytes);
}

function summarizeMixed(bytes: Uint8Array): Summary {
  const end = bytes.length;
  const view = new DataView(bytes.buffer, bytes.byteOffset, end);
  let chars = end;
  let pairs = 0;
  let breaks = 0;
  let flags = 0;
  for (let at = 0; at < end;) {
    const found = at + BLOCK <= end && bytes[at] < 0x80 ? scanAscii(view, at) : -1;
    if (found >= 0) {
      breaks += found & 0xff;
      if (found & HAS_CONTROL) flags |= NOT_PLAIN;
      at += BLOCK;
      continue;
    }
    for (const stop = Math.min(at + BLOCK, end); at < stop;) {
      const byte = bytes[at];
      const size = byte < 0x80 ? 1 : sequenceLength(bytes, at, end);
      if (byte === NEWLINE) breaks++;
      if (size === 4) pairs++;
      flags |= flagsOfUnit(byte);
      chars -= size - 1;
      at += size;
    }
  }
  return { length: chars + pairs, bytes: end, chars, breaks, flags };
}

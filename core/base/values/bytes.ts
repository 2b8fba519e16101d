/** Vim measures and indexes strings in bytes. */
import { Rope } from "../rope/rope.ts";
import { bytesOf, decodeUtf8, encodeUtf8 } from "../rope/utf8.ts";
import { UserError } from "../user_error.ts";
import { checkItemCount } from "./list.ts";
import { MAX_STRING } from "./value.ts";

const BEYOND_ASCII = /[^\0-\x7f]/;

export function isAscii(text: string): boolean {
  if (text.length > 12) return !BEYOND_ASCII.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return false;
  return true;
}

/** Scripts walk through a string by its index, which must not cost its whole length at each step. */
let walked: { readonly text: string; readonly bytes: Uint8Array | undefined } = {
  text: "",
  bytes: undefined,
};
const SHORTEST_WALKED = 64, LONGEST_WALKED = 2 ** 22;

/** Gives `undefined` for ASCII, where each unit is a byte. */
function encoded(text: string): Uint8Array | undefined {
  if (text === walked.text) return walked.bytes;
  const bytes = isAscii(text) ? undefined : encodeUtf8(text);
  if (text.length >= SHORTEST_WALKED && text.length <= LONGEST_WALKED) walked = { text, bytes };
  return bytes;
}

export function byteLength(text: string): number {
  if (text.length >= SHORTEST_WALKED) return encoded(text)?.length ?? text.length;
  if (isAscii(text)) return text.length;
  let bytes = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    bytes += bytesOf(code);
    if (code > 0xffff) at++;
  }
  return bytes;
}

/** The index of the first character that starts at or after that byte; at most the length. */
export function indexOfByte(text: string, byte: number): number {
  if (isAscii(text)) return Math.max(0, Math.min(byte, text.length));
  let at = 0;
  for (let passed = 0; passed < byte && at < text.length;) {
    const code = text.codePointAt(at)!;
    passed += bytesOf(code);
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}

export function textOfBytes(bytes: Uint8Array): string {
  return bytes.length < 4096 ? decodeUtf8(bytes) : Rope.fromUtf8(bytes).toString();
}

/** May cut through a character, which leaves its single bytes. */
export function sliceBytes(text: string, from: number, to?: number): string {
  const bytes = encoded(text);
  return bytes ? textOfBytes(bytes.subarray(from, to)) : text.slice(from, to);
}

/** The characters, each with the combining marks that follow it. */
export function charactersOf(text: string): string[] {
  checkItemCount(text.length);
  return isAscii(text) ? text.split("") : text.match(/[^]\p{M}*/gu)!;
}

/** Makes characters again of single bytes that have come together. */
export function mended(text: string): string {
  return text.isWellFormed() ? text : textOfBytes(encodeUtf8(text));
}

export function checkLength(length: number): void {
  if (length > MAX_STRING) {
    throw new UserError(`Out of memory: a string holds at most ${MAX_STRING} characters`, 342);
  }
}

export function concatenate(left: string, right: string): string {
  checkLength(left.length + right.length);
  const first = right.charCodeAt(0);
  return first >= 0xdc80 && first <= 0xdcbf ? mended(left + right) : left + right;
}

/** Orders as the bytes do, which differs from JavaScript's order beyond U+D7FF. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (!(a.charCodeAt(at) >= 0xd800 || b.charCodeAt(at) >= 0xd800)) return a < b ? -1 : 1;
  const [x, y] = [encodeUtf8(a), encodeUtf8(b)];
  const differs = x.findIndex((byte, index) => byte !== y[index]);
  return differs < 0 ? Math.sign(x.length - y.length) : Math.sign(x[differs] - (y[differs] ?? -1));
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xdc00;
}

/** Whether `offset` falls between the two halves of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && offset < text.length &&
    isLowSurrogate(text.charCodeAt(offset)) && isHighSurrogate(text.charCodeAt(offset - 1));
}

/** The UTF-16 length of a code point. */
export function unitsOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** V8 copies shorter substrings, and makes longer ones point into their parent. */
const SHORTEST_SLICE = 13;

/** A copy of `text` that does not keep alive a larger string that it was cut from. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : (" " + text).slice(1);
}

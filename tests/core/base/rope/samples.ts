/** Seeded random text, and a plain UTF-8 encoder to judge the rope's by. */

export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor(((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32 * limit);
  };
  const pick = (items) => items[below(items.length)];
  const text = (pieces, length) => {
    let result = "";
    while (result.length < length) result += pick(pieces);
    return result;
  };
  return { below, pick, text };
}

export const ALPHABETS = [
  ["a", "word ", "some longer words ", "\n"],
  ["a", "some longer words ", "\r\n", "\t", "\x7f"],
  ["a", "é", "漢", "😀", "😀😀😀", "\r\n", "\ufeff", "\ufffd"],
  ["\ud83d", "\ude00", "\udcc3", "\udca9", "😀", "\n"],
  ["a long plain line that goes on and on ".repeat(40), "é", "\n"],
];

export function utf8Of(text) {
  const bytes = [];
  for (const char of text) {
    const code = char.codePointAt(0);
    const tail = (shift) => 0x80 | (code >> shift) & 63;
    if (code < 0x80) bytes.push(code);
    else if (code >= 0xdc80 && code <= 0xdcff) bytes.push(code - 0xdc00);
    else if (code < 0x800) bytes.push(0xc0 | code >> 6, tail(0));
    else if (code < 0x10000) bytes.push(0xe0 | code >> 12, tail(6), tail(0));
    else bytes.push(0xf0 | code >> 18, tail(12), tail(6), tail(0));
  }
  return Uint8Array.from(bytes);
}

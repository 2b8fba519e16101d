/** What single code points are to the screen: their width, and whether they join a neighbour. */
import { eastAsianWidth } from "get-east-asian-width";

/** No code point below this one is wide or joins the one before it. */
export const FIRST_COMBINING = 0x300;
export const ZERO_WIDTH_JOINER = 0x200d;

const FIRST_WIDE_EMOJI = 0x1f000;

const WIDTH = 3;
const ATTACHES = 4;
const KNOWN = 8;

/** The traits of the code points met so far, in the two planes that hold nearly all text. */
let known: Uint8Array | undefined;
let patterns:
  | { readonly zeroWidth: RegExp; readonly attaching: RegExp; readonly emoji: RegExp }
  | undefined;

function lookUpTraits(code: number): number {
  // Built here because V8 expands the Unicode classes of a literal while it loads the module.
  patterns ??= {
    zeroWidth: new RegExp(
      "[\\p{Mn}\\p{Me}\\u1160-\\u11ff\\ud7b0-\\ud7ff\\u{e0020}-\\u{e007f}]",
      "u",
    ),
    attaching: new RegExp("[\\p{Mc}\\p{Emoji_Modifier}\\u200d\\u0e33\\u0eb3\\uff9e\\uff9f]", "u"),
    emoji: new RegExp("\\p{Emoji}", "u"),
  };
  const char = String.fromCodePoint(code);
  if (patterns.zeroWidth.test(char)) return KNOWN | ATTACHES;
  // :help 'emoji' makes these wide even where Unicode leaves them narrow.
  const width = code >= FIRST_WIDE_EMOJI && patterns.emoji.test(char) ? 2 : eastAsianWidth(code);
  return KNOWN | (patterns.attaching.test(char) ? ATTACHES : 0) | width;
}

function traitsOf(code: number): number {
  if (code < FIRST_COMBINING) return 1;
  known ??= new Uint8Array(0x20000);
  return code < known.length ? known[code] ||= lookUpTraits(code) : lookUpTraits(code);
}

/** The cells that a printable code point takes: 0, 1 or 2. */
export function cellsOf(code: number): number {
  return traitsOf(code) & WIDTH;
}

/** Whether it is drawn as its code. As in Vim, that covers controls and invisible formatting. */
export function isUnprintable(code: number): boolean {
  if (code < 0xa0) return code < 0x20 || code >= 0x7f;
  if (code < 0x200b) return code === 0x70f || code === 0x180e;
  if (code < 0xd800) {
    return code <= 0x200f || (code >= 0x2028 && code <= 0x202e) ||
      (code >= 0x2060 && code <= 0x206f);
  }
  return code <= 0xdfff || code === 0xfeff || (code >= 0xfff9 && code <= 0xfffb) ||
    code === 0xfffe || code === 0xffff;
}

export function isFlagLetter(code: number): boolean {
  return code >= 0x1f1e6 && code <= 0x1f1ff;
}

function isLeadingJamo(code: number): boolean {
  return (code >= 0x1100 && code <= 0x115f) || (code >= 0xa960 && code <= 0xa97c);
}

/** The blocks of the scripts in which a mark can tie two consonants together. */
function isBrahmic(code: number): boolean {
  return code >= 0x900 && code <= 0x1bff;
}

/** False if a grapheme is sure to end between the two. True means that the segmenter must decide. */
export function mayJoin(previous: number, next: number): boolean {
  if (next < FIRST_COMBINING) return false;
  if (previous === ZERO_WIDTH_JOINER) return !isUnprintable(next);
  if (isUnprintable(previous)) return false;
  return (traitsOf(next) & ATTACHES) !== 0 || isLeadingJamo(previous) ||
    (isFlagLetter(previous) && isFlagLetter(next)) ||
    (isBrahmic(previous) && isBrahmic(next) && cellsOf(previous) === 0);
}

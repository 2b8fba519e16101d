/** Which characters make up words: 'iskeyword' up to U+00FF, Unicode blocks beyond. */

export type CharacterTest = (codePoint: number) => boolean;

/** The insides of RegExp classes (for the `u` flag) that sort the characters beyond U+00FF. */
export const wideClasses = {
  blank: "\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000",
  punctuation: "\u037e\u0387\u055a-\u055f\u0589\u05be\u05c0\u05c3\u05f3\u05f4\u060c\u061b\u061f" +
    "\u066a-\u066d\u06d4\u0700-\u070d\u0964\u0965\u0970\u0df4\u0e4f\u0e5a\u0e5b\u0f04-\u0f12" +
    "\u0f3a-\u0f3d\u0f85\u104a-\u104f\u10fb\u1361-\u1368\u166d\u166e\u169b\u169c\u16eb-\u16ed" +
    "\u1735\u1736\u17d4-\u17dc\u1800-\u180a\u200c-\u27ff\u2900-\u2998\u29d8-\u29db\u29fc\u29fd" +
    "\u2e00-\u2e7f\u3001-\u3020\ufd3e\ufd3f\ufe30-\ufe6b\uff00-\uff0f\uff1a-\uff20\uff3b-\uff40" +
    "\uff5b-\uff65\u{1d000}-\u{1d24f}\u{1d400}-\u{1d7ff}\u{1f000}-\u{1f9ff}",
  /** Emoji are words of their own kind, also where they lie among the punctuation. */
  emoji: "\\p{Emoji}",
  /** Braille, hiragana, katakana, Han and Hangul: a word ends where the script changes. */
  scripts: [
    "\u2800-\u28ff",
    "\u3040-\u309f",
    "\u30a0-\u30ff",
    "\u3300-\u9fff\uf900-\ufaff\u{20000}-\u{2a6df}\u{2a700}-\u{2b81f}\u{2f800}-\u{2fa1f}",
    "\uac00-\ud7a3",
  ],
} as const;

const BLANK = 0, PUNCTUATION = 1, WORD = 2;

let wideTests: readonly (readonly [RegExp, number])[] | undefined;

function wideClass(codePoint: number): number {
  const test = (source: string): RegExp => new RegExp(`[${source}]`, "u");
  wideTests ??= [
    [test(wideClasses.blank), BLANK],
    [test(wideClasses.emoji), WORD + 1],
    [test(wideClasses.punctuation), PUNCTUATION],
    ...wideClasses.scripts.map((script, i) => [test(script), WORD + 2 + i] as const),
  ];
  const character = String.fromCodePoint(codePoint);
  return wideTests.find(([members]) => members.test(character))?.[1] ?? WORD;
}

function isLetter(code: number): boolean {
  const character = String.fromCharCode(code);
  return character.toUpperCase() !== character.toLowerCase();
}

function codeOf(bound: string): number {
  return /^\d/.test(bound) ? Number(bound) : bound.charCodeAt(0);
}

/** Reads a list such as `@,48-57,_,^a-c` (`:help 'isfname'`); what does not parse is left out. */
function parseList(list: string): Uint8Array {
  const members = new Uint8Array(256);
  for (const [, exclude, first, last] of list.matchAll(/(\^)?(\d+|.)(?:-(\d+|.))?(?:, *|$)/gy)) {
    const letters = first === "@" && last === undefined;
    const to = letters ? 255 : Math.min(codeOf(last ?? first), 255);
    for (let code = letters ? 0 : codeOf(first); code <= to; code++) {
      if (!letters || isLetter(code)) members[code] = exclude ? 0 : 1;
    }
  }
  return members;
}

const tests = new Map<string, CharacterTest>();

/** Tells whether a character is a keyword character under the given 'iskeyword'. Cached. */
export function keywordTest(iskeyword: string): CharacterTest {
  let test = tests.get(iskeyword);
  if (!test) {
    const members = parseList(iskeyword);
    test = (codePoint: number): boolean =>
      codePoint < 256 ? members[codePoint] === 1 : wideClass(codePoint) >= WORD;
    tests.set(iskeyword, test);
  }
  return test;
}

/**
 * A word is a run of one class: 0 for blanks and line breaks, 1 for punctuation, 2 for keyword
 * characters, and higher numbers for emoji and for scripts that are written without spaces.
 */
export function characterClass(codePoint: number, isKeyword: CharacterTest): number {
  if (codePoint > 255) return wideClass(codePoint);
  const blank = codePoint === 32 || codePoint === 9 || codePoint === 10 || codePoint === 0xa0;
  return blank ? BLANK : isKeyword(codePoint) ? WORD : PUNCTUATION;
}

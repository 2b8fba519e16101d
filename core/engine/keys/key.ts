import { remembered } from "../../base/remembered.ts";
/**
 * One key press. A key that types a character is that one code point, control characters included:
 * "a", "é", "\r", "\x1b", "\x17" for Ctrl-W. Any other key is its name in Vim's notation, with the
 * modifiers in the order C, A, S: "<Up>", "<BS>", "<S-Tab>", "<C-1>", "<A-j>", "<C-S-p>".
 */
export type Key = string;

export const ESC: Key = "\x1b";
export const ENTER: Key = "\r";
export const TAB: Key = "\t";
export const BACKSPACE: Key = "<BS>";
export const CTRL_C: Key = "\x03";
export const CTRL_V: Key = "\x16";
/** Stands for the leader key in key tables and mappings. */
export const LEADER: Key = "<Leader>";
/** Keys that no keyboard sends, for mappings (`:help <Plug>`, `:help <SNR>`, `:help <Cmd>`). */
export const PLUG: Key = "<Plug>";
export const SNR: Key = "<SNR>";
export const CMD: Key = "<Cmd>";

/** Whether the key types a character, as opposed to having only a name. */
export function isCharacter(key: Key): boolean {
  return key.length <= 2;
}

/** Whether the key types a character other than a control character. */
export function isPrintable(key: Key): boolean {
  return key.length <= 2 && key >= " " && key !== "\x7f";
}

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  Esc: ESC,
  CR: ENTER,
  NL: "\n",
  Tab: TAB,
  Space: " ",
  lt: "<",
  Bar: "|",
  Bslash: "\\",
  Nul: "\0",
};

const SYNONYMS: Readonly<Record<string, string>> = {
  enter: "CR",
  return: "CR",
  lf: "NL",
  backspace: "BS",
  delete: "Del",
  // Terminals send the same for the keypad's.
  kpageup: "PageUp",
  kpagedown: "PageDown",
  khome: "Home",
  kend: "End",
  kdel: "Del",
  kinsert: "Insert",
  ins: "Insert",
};

const NAMED_KEYS: readonly string[] = [
  ..."BS Del Insert Up Down Left Right Home End PageUp PageDown Leader Nop".split(" "),
  ..."Plug SNR Cmd Ignore Reselect Help Undo kEnter kPlus kMinus kMultiply kDivide kPoint".split(
    " ",
  ),
  ..."ScrollWheelUp ScrollWheelDown LeftMouse MiddleMouse RightMouse LeftRelease".split(" "),
  ...Array.from({ length: 24 }, (_, index) => `F${index + 1}`),
];

const NAMES: ReadonlyMap<string, string> = new Map([
  ...[...Object.keys(CHARACTER_NAMES), ...NAMED_KEYS].map((name): [string, string] => [
    name.toLowerCase(),
    name,
  ]),
  ...Object.entries(SYNONYMS),
]);

const NAME_OF_CHARACTER: ReadonlyMap<string, string> = new Map(
  Object.entries(CHARACTER_NAMES).map(([name, character]) => [character, name]),
);

export interface Modifiers {
  readonly ctrl?: boolean;
  readonly alt?: boolean;
  readonly shift?: boolean;
}

/** The canonical key for `base`, itself a key without modifiers, pressed with `modifiers`. */
export function withModifiers(base: Key, { ctrl, alt, shift }: Modifiers): Key {
  if (isCharacter(base) && base.toLowerCase() !== base.toUpperCase()) {
    if (ctrl) base = base.toLowerCase();
    else if (shift) [base, shift] = [base.toUpperCase(), false];
  }
  if (!ctrl && !alt && !shift) return base;
  // Terminals send Ctrl-Space as they send Ctrl-@.
  if (ctrl && !alt && !shift && /^[ a-z@[\\\]^_]$/.test(base)) {
    return String.fromCharCode(base.charCodeAt(0) & 0x1f);
  }
  const name = isCharacter(base) ? NAME_OF_CHARACTER.get(base) ?? base : base.slice(1, -1);
  return `<${ctrl ? "C-" : ""}${alt ? "A-" : ""}${shift ? "S-" : ""}${name}>`;
}

const NOTATION = /<(?:[CAMS]-)*(?:char-(?:0x[\da-f]+|\d+)|[a-z][a-z0-9]+|.)>|[^]/giu;

/** Reads keys written in Vim's notation (`:help key-notation`). An unknown `<name>` is plain text. */
export function parseKeys(notation: string): Key[] {
  if (!notation.includes("<")) return [...notation];
  return notation.match(NOTATION)!.flatMap(keysOfPiece);
}

/** For one character or `<name>`. The tables of keys repeat the same ones many times. */
const keysOfPiece = remembered((piece: string): readonly Key[] => {
  if (piece.length < 3) return [piece];
  const [, prefix, name] = /^<((?:[CAMS]-)*)([^]+)>$/i.exec(piece)!;
  const known = isCharacter(name) && [...name].length === 1 && prefix !== ""
    ? name
    : namedKey(name);
  if (known === undefined) return [...piece];
  const held = prefix.toUpperCase();
  const modifiers = { ctrl: held.includes("C"), alt: /[AM]/.test(held), shift: /S/.test(held) };
  return [withModifiers(known, modifiers)];
}, 512);

function namedKey(spelling: string): Key | undefined {
  if (/^char-/i.test(spelling)) {
    const code = Number(spelling.slice("char-".length).replace(/^0(?=\d)/, "0o"));
    return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  }
  const name = NAMES.get(spelling.toLowerCase());
  return name === undefined ? undefined : CHARACTER_NAMES[name] ?? `<${name}>`;
}

/** Writes keys in Vim's notation, for people to read. */
export function spellKeys(keys: readonly Key[]): string {
  return keys.map(spellKey).join("");
}

function spellKey(key: Key): string {
  if (key > " ") return key === "\x7f" ? "<C-?>" : key;
  const name = NAME_OF_CHARACTER.get(key);
  if (name !== undefined) return `<${name}>`;
  return `<C-${String.fromCharCode(key.charCodeAt(0) + 64).toLowerCase()}>`;
}

/** Marks a named key inside register text, so that typed `<Up>` stays four keys. */
const NAMED = "\x80";
const KEY_IN_TEXT = /\x80<(?:[CAS]-)*(?:\w{2,}|.)>|[^]/gu;

/** The text that a register holds after recording `keys`. */
export function keysToText(keys: readonly Key[]): string {
  return keys.map((key) => isCharacter(key) ? key : NAMED + key).join("");
}

/** The keys that running `text` as a macro types: the inverse of `keysToText`. */
export function textToKeys(text: string): Key[] {
  if (!text.includes(NAMED)) return [...text];
  return [...text.matchAll(KEY_IN_TEXT)].map(([key]) => isCharacter(key) ? key : key.slice(1));
}

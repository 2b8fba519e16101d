import type { Mouse } from "../../core/engine/action.ts";
import {
  BACKSPACE,
  ENTER,
  isCharacter,
  type Key,
  TAB,
  withModifiers,
} from "../../core/engine/keys/key.ts";
import type { Input } from "./event.ts";
import { latinCode } from "./layouts.ts";

/** The modifier bits that xterm and the kitty protocol share. */
const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const SUPER_OR_HYPER = 8 | 16;
const META = 32;
const KEY_RELEASE = 3;

/** Keys that are told apart by a sequence's last letter. */
const LETTER_KEYS: Readonly<Record<string, Key>> = {
  A: "<Up>",
  B: "<Down>",
  C: "<Right>",
  D: "<Left>",
  F: "<End>",
  H: "<Home>",
  P: "<F1>",
  Q: "<F2>",
  R: "<F3>",
  S: "<F4>",
};

/** In place of `~`, rxvt ends a key's number with a sign for its modifiers. */
const RXVT_MODIFIERS: Readonly<Record<string, number | undefined>> = {
  "$": SHIFT,
  "^": CTRL,
  "@": CTRL | SHIFT,
};

/** The keys of `CSI 1 ~` to `CSI 8 ~`. */
const EDITING_KEYS = "<Home> <Insert> <Del> <End> <PageUp> <PageDown> <Home> <End>".split(" ");
/** The numbers of F1 to F20 in `CSI number ~`. */
const FUNCTION_NUMBERS: readonly number[] = [
  ...[11, 12, 13, 14, 15, 17, 18, 19, 20, 21],
  ...[23, 24, 25, 26, 28, 29, 31, 32, 33, 34],
];

/** The kitty protocol numbers keys that type nothing in Unicode's private use area. */
const KITTY_FIRST = 57344;
const KITTY_LAST = 57454;
const KITTY_F13 = 57376;
const KITTY_KEYPAD = 57399;
const KEYPAD_KEYS: readonly Key[] = [
  ..."0123456789./*-+\r=,",
  ..."<Left> <Right> <Up> <Down> <PageUp> <PageDown> <Home> <End> <Insert> <Del>".split(" "),
];

/** With Ctrl, these type what they do in a terminal that has no keyboard protocol. */
const CONTROL_SYNONYMS: Readonly<Record<string, Key>> = { " ": "@", "6": "^", "/": "_", "-": "_" };

/** The key that a character stands for when it arrives outside any sequence. */
export function plainKey(character: string): Key {
  return character === "\x7f" ? BACKSPACE : character;
}

/** What Esc followed at once by `character` means. */
export function escapedKey(character: string): Input {
  const plain = plainKey(character);
  const isControl = plain < " " && plain !== ENTER && plain !== TAB;
  const base = isControl ? String.fromCharCode(plain.charCodeAt(0) + 64) : plain;
  return { kind: "alt-key", key: withModifiers(base, { ctrl: isControl, alt: true }), plain };
}

/** The key of `SS3 parameters letter`, if it has a name. The last parameter holds the modifiers. */
export function singleShiftKey(parameters: string, letter: string): Input | undefined {
  const held = (Number(parameters.split(";").at(-1)) || 1) - 1;
  if (/[a-d]/.test(letter)) return pressed(LETTER_KEYS[letter.toUpperCase()], held | CTRL);
  // The keypad in application mode sends each of its characters 64 higher.
  const typed = /[j-yIM]/.test(letter) ? String.fromCharCode(letter.charCodeAt(0) - 64) : undefined;
  if (typed !== undefined || letter === "X") return pressed(typed ?? "=", held & ~SHIFT);
  return pressed(LETTER_KEYS[letter], held);
}

/** The Linux console sends F1 to F5 as `CSI [ A` to `CSI [ E`. */
export function consoleKey(letter: string): Input | undefined {
  return pressed(`<F${letter.charCodeAt(0) - 64}>`, 0);
}

/** A key that rxvt has sent behind an Esc, for Alt. */
export function withAlt(input: Input | undefined): Input | undefined {
  if (input?.kind !== "key" || isCharacter(input.key)) return input;
  const key = input.key.replace(/^<(C-)?/, "<$1A-");
  return { kind: "alt-key", key, plain: input.key };
}

/** What `CSI parameters final` means; undefined for replies and for keys that have no name. */
export function controlSequence(parameters: string, final: string): Input | undefined {
  if (parameters[0] === "<" && (final === "M" || final === "m")) {
    const [code, column, row] = parameters.slice(1).split(";").map(Number);
    return mouseReport(code, column, row, final === "m");
  }
  if (/[^\d;:]/.test(parameters)) return undefined;
  if (parameters === "" && (final === "I" || final === "O")) {
    return { kind: "focus", focused: final === "I" };
  }
  const [codes, [modifiers, eventType] = [], [character] = []] = parameters.split(";")
    .map((field: string): number[] => field.split(":").map(Number));
  if (eventType === KEY_RELEASE) return undefined;
  const held = (modifiers || 1) - 1;
  if (final === "u") return characterKey(codes, held);
  if (final === "~" && codes[0] === 27) return characterKey([character], held);
  if (final === "~") return pressed(numberedKey(codes[0]), held);
  if (final === "Z") return pressed(TAB, held | SHIFT);
  const signed = RXVT_MODIFIERS[final];
  if (signed) return pressed(numberedKey(codes[0]), signed);
  if (parameters === "" && /[a-d]/.test(final)) {
    return pressed(LETTER_KEYS[final.toUpperCase()], SHIFT);
  }
  // `CSI 1 ; 2 R` could also report the cursor, but Jute never asks for that.
  return codes[0] > 1 ? undefined : pressed(LETTER_KEYS[final], held);
}

/** A mouse report with xterm's button code, at a cell counted from 1. */
export function mouseReport(
  code: number,
  column: number,
  row: number,
  released: boolean,
): Mouse | undefined {
  const isWheel = (code & 64) !== 0;
  const button = isWheel
    ? (["up", "down", "left", "right"] as const)[code & 3]
    : (["left", "middle", "right", undefined] as const)[code & 3];
  if (button === undefined || code >= 128 || !(row >= 0 && column >= 0)) return undefined;
  return {
    kind: "mouse",
    action: isWheel ? "wheel" : released ? "release" : code & 32 ? "drag" : "press",
    button,
    row: Math.max(0, row - 1),
    column: Math.max(0, column - 1),
    shift: (code & 4) !== 0,
    alt: (code & 8) !== 0,
    ctrl: (code & 16) !== 0,
  };
}

function numberedKey(number: number): Key | undefined {
  const index = FUNCTION_NUMBERS.indexOf(number);
  return index < 0 ? EDITING_KEYS[number - 1] : `<F${index + 1}>`;
}

/** A key given by its code point, with the kitty protocol's shifted and US-layout forms. */
function characterKey([code, shifted, latin]: readonly number[], held: number): Input | undefined {
  // Ctrl with a Cyrillic or Greek letter means the Latin letter on that key.
  if (held & CTRL && code > 0x7f) [code, shifted] = [latin || (latinCode(code) ?? code), 0];
  let base = keyOfCode(held & SHIFT && shifted ? shifted : code);
  if (base === undefined) return undefined;
  const isLetter = base.length <= 2 && base.toLowerCase() !== base.toUpperCase();
  const showsShift = base.length <= 2 && base >= " " && !isLetter;
  if (showsShift || base === BACKSPACE || base === "\x1b") held &= ~SHIFT;
  if ((held & (CTRL | SHIFT)) === CTRL) base = CONTROL_SYNONYMS[base] ?? base;
  return pressed(base, held);
}

function keyOfCode(code: number): Key | undefined {
  if (code >= KITTY_F13 && code < KITTY_F13 + 12) return `<F${code - KITTY_F13 + 13}>`;
  if (code >= KITTY_FIRST && code <= KITTY_LAST) return KEYPAD_KEYS[code - KITTY_KEYPAD];
  if (code === 8) return BACKSPACE;
  const isScalar = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isScalar ? plainKey(String.fromCodePoint(code)) : undefined;
}

function pressed(base: Key | undefined, held: number): Input | undefined {
  if (base === undefined || held & SUPER_OR_HYPER) return undefined;
  const modifiers = { ctrl: (held & CTRL) !== 0, shift: (held & SHIFT) !== 0 };
  const plain = withModifiers(base, modifiers);
  if (!(held & (ALT | META))) return { kind: "key", key: plain };
  return { kind: "alt-key", key: withModifiers(base, { ...modifiers, alt: true }), plain };
}

/** Keys, pastes and the mouse as the bytes that xterm sends for them. */
import type { Mouse } from "../../core/engine/action.ts";
import { isCharacter, type Key, parseKeys, withModifiers } from "../../core/engine/keys/key.ts";

/** What the program has asked its terminal for. */
export interface InputModes {
  readonly applicationCursor: boolean;
  readonly bracketedPaste: boolean;
  readonly mouse: "none" | "x10" | "vt200" | "drag" | "any";
  readonly sgrMouse: boolean;
}

const CURSOR_KEYS: Readonly<Record<string, string>> = {
  Up: "A",
  Down: "B",
  Right: "C",
  Left: "D",
  Home: "H",
  End: "F",
};
const FIRST_FUNCTION_KEYS: Readonly<Record<string, string>> = {
  F1: "P",
  F2: "Q",
  F3: "R",
  F4: "S",
};
const NUMBERED_KEYS: Readonly<Record<string, number>> = {
  Insert: 2,
  Del: 3,
  PageUp: 5,
  PageDown: 6,
  F5: 15,
  F6: 17,
  F7: 18,
  F8: 19,
  F9: 20,
  F10: 21,
  F11: 23,
  F12: 24,
};

/** Empty for a key that xterm has no bytes for. */
export function encodeKey(key: Key, modes: InputModes): string {
  if (isCharacter(key)) return key;
  const [, held, name] = /^<((?:[CAS]-)*)(.+)>$/su.exec(key) ?? ["", "", ""];
  const [ctrl, alt, shift] = ["C", "A", "S"].map((letter) => held.includes(letter));
  const modifier = held && `;${1 + Number(shift) + 2 * Number(alt) + 4 * Number(ctrl)}`;
  const letter = CURSOR_KEYS[name] ?? FIRST_FUNCTION_KEYS[name];
  if (letter && modifier) return `\x1b[1${modifier}${letter}`;
  if (letter) {
    return (modes.applicationCursor || name in FIRST_FUNCTION_KEYS ? "\x1bO" : "\x1b[") + letter;
  }
  if (name in NUMBERED_KEYS) return `\x1b[${NUMBERED_KEYS[name]}${modifier}~`;
  if (name === "Tab" && shift) return "\x1b[Z";
  const typed = name === "BS" ? (ctrl ? "\b" : "\x7f") : characterOf(name, ctrl);
  return alt && typed ? `\x1b${typed}` : typed;
}

function characterOf(name: string, ctrl: boolean): string {
  const [base] = isCharacter(name) && [...name].length === 1 ? [name] : parseKeys(`<${name}>`);
  if (!isCharacter(base)) return "";
  const chord = ctrl ? withModifiers(base === " " ? "@" : base, { ctrl }) : base;
  return isCharacter(chord) ? chord : base;
}

/** Pasted text stays text: it can neither end its own brackets nor hold other controls. */
export function encodePaste(text: string, modes: InputModes): string {
  const plain = text.replace(/\r?\n/g, "\r").replace(/[^\P{Cc}\t\r]/gu, "");
  return modes.bracketedPaste ? `\x1b[200~${plain}\x1b[201~` : plain;
}

const BUTTONS = { left: 0, middle: 1, right: 2, up: 64, down: 65 };
const RELEASED = 3;
const DRAGGED = 32;
const LINES_FOR_A_NOTCH = 3;
/** The old encoding has one ASCII character for a coordinate. */
const FARTHEST_OLD = 94;

/** A program that has not asked for the mouse gets arrow keys for the wheel. */
export function encodeMouse(mouse: Mouse, modes: InputModes): string {
  const { action, button, row, column } = mouse;
  if (modes.mouse === "none") {
    const arrow = encodeKey(button === "up" ? "<Up>" : "<Down>", modes);
    return action === "wheel" ? arrow.repeat(LINES_FOR_A_NOTCH) : "";
  }
  if (action === "drag" && modes.mouse !== "drag" && modes.mouse !== "any") return "";
  if (action === "release" && modes.mouse === "x10") return "";
  const flags = (mouse.shift ? 4 : 0) + (mouse.alt ? 8 : 0) + (mouse.ctrl ? 16 : 0) +
    (action === "drag" ? DRAGGED : 0);
  if (modes.sgrMouse) {
    return `\x1b[<${BUTTONS[button] + flags};${column + 1};${row + 1}${
      action === "release" ? "m" : "M"
    }`;
  }
  if (Math.max(row, column) > FARTHEST_OLD) return "";
  const code = (action === "release" ? RELEASED : BUTTONS[button]) + flags;
  return `\x1b[M${String.fromCharCode(32 + code, 33 + column, 33 + row)}`;
}

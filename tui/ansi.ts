import { cursor, erase } from "sisteransi";
import type { Abilities } from "./terminal/abilities.ts";

export type CursorShape = "block" | "bar" | "underline";

const CSI = "\x1b[";

export const HIDE_CURSOR: string = cursor.hide;
export const SHOW_CURSOR: string = cursor.show;
export const ERASE_TO_LINE_END: string = erase.lineEnd;
const RESET_STYLE = `${CSI}m`;
/** The terminal shows what comes between these two all at once. */
export const BEGIN_FRAME = `${CSI}?2026h`;
export const END_FRAME = `${CSI}?2026l`;

const ALTERNATE_SCREEN = 1049;
const AUTO_WRAP = 7;
const BRACKETED_PASTE = 2004;
const FOCUS_REPORTS = 1004;
/** Clicks, drags, and the SGR form of their reports. */
const MOUSE_REPORTS: readonly number[] = [1000, 1002, 1006];
/** The kitty protocol (unambiguous keys, with their shifted forms), and xterm's modifyOtherKeys. */
const KEY_REPORTS_ON = `${CSI}>5u${CSI}>4;2m`;
const KEY_REPORTS_OFF = `${CSI}<u${CSI}>4m`;
const CURSOR_SHAPES: Readonly<Record<CursorShape, number>> = { block: 2, underline: 4, bar: 6 };

function modes(numbers: readonly number[], on: boolean): string {
  return numbers.map((mode: number): string => `${CSI}?${mode}${on ? "h" : "l"}`).join("");
}

/** Takes the screen over. Wrapping is off so that a glyph of unexpected width spoils one row. */
export function enterScreen({ xtermLike }: Abilities): string {
  return modes([ALTERNATE_SCREEN, BRACKETED_PASTE, FOCUS_REPORTS], true) +
    modes([AUTO_WRAP], false) + (xtermLike ? KEY_REPORTS_ON : "");
}

/** Undoes `enterScreen` and whatever frames have set since. */
export function leaveScreen({ xtermLike }: Abilities): string {
  return (xtermLike ? `${KEY_REPORTS_OFF}${CSI}0 q${cursorColor(undefined)}` : "") + RESET_STYLE +
    SHOW_CURSOR +
    modes([AUTO_WRAP], true) +
    modes([...MOUSE_REPORTS, FOCUS_REPORTS, BRACKETED_PASTE, ALTERNATE_SCREEN], false);
}

export function mouseReports(on: boolean): string {
  return modes(MOUSE_REPORTS, on);
}

export function cursorShape(shape: CursorShape): string {
  return `${CSI}${CURSOR_SHAPES[shape]} q`;
}

/** Sets the cursor to 0xRRGGBB, or back to the user's own colour. */
export function cursorColor(rgb: number | undefined): string {
  return rgb === undefined ? "\x1b]112\x07" : `\x1b]12;#${rgb.toString(16).padStart(6, "0")}\x07`;
}

/** The terminal keeps a stack of titles. */
export const SAVE_TITLE = `${CSI}22;2t`;
export const RESTORE_TITLE = `${CSI}23;2t`;
const LONGEST_TITLE = 250;

/** Takes any text: no character of it can end the sequence. */
export function setTitle(title: string): string {
  return `\x1b]2;${title.slice(0, LONGEST_TITLE).replace(/[\p{Cc}\p{Cs}]/gu, "?")}\x07`;
}

export function moveTo(row: number, column: number): string {
  return cursor.to(column, row);
}

/** One row down and `back` columns left, as from one line number to the next. */
export function moveDown(back: number): string {
  return "\x1bD" + "\b".repeat(back);
}

export function moveToColumn(column: number): string {
  return cursor.to(column);
}

/** Blanks cells from the cursor on, without moving it. */
export function eraseCells(count: number): string {
  return `${CSI}${count}X`;
}

/** Moves rows `top` to `bottom` (exclusive) up by `distance`, or down if that is negative. */
export function scrollRows(top: number, bottom: number, distance: number): string {
  const shift = distance > 0 ? `${CSI}${distance}M` : `${CSI}${-distance}L`;
  return `${CSI}${top + 1};${bottom}r${moveTo(top, 0)}${shift}${CSI}r`;
}

export function selectStyle(parameters: readonly string[]): string {
  return parameters.length === 0 ? "" : `${CSI}${parameters.join(";")}m`;
}

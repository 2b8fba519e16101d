/** How graphemes look on the screen. A tab is `^I` here: only `columns.ts` knows where it stands. */
import { unitsOf } from "../rope/utf16.ts";
import { rawByteOf } from "../rope/utf8.ts";
import { cellsOf, isFlagLetter, isUnprintable, ZERO_WIDTH_JOINER } from "./code_points.ts";
import { graphemeEnd } from "./grapheme.ts";

const FIRST_PICTOGRAPH = 0x2600;

function codeGlyph(code: number): string {
  if (code < 0x80) return "^" + String.fromCharCode(code ^ 0x40);
  const byte = code < 0x100 ? code : rawByteOf(code);
  return `<${byte < 0 ? code.toString(16).padStart(4, "0") : byte.toString(16)}>`;
}

function isSkinTone(code: number): boolean {
  return code >= 0x1f3fb && code <= 0x1f3ff;
}

/** What is drawn for a grapheme: itself, or `^[`, `<ff>`, `<200b>`. It never holds a control. */
export function glyphOf(grapheme: string): string {
  const code = grapheme.codePointAt(0);
  if (code === undefined) return "";
  if (isUnprintable(code)) return codeGlyph(code);
  // A mark with nothing to sit on would merge into the cell before it.
  return cellsOf(code) === 0 ? " " + grapheme : grapheme;
}

/** The cells that a code point takes when it is a grapheme of its own. */
export function codePointWidth(code: number): number {
  if (isUnprintable(code)) return code < 0x80 ? 2 : codeGlyph(code).length;
  return cellsOf(code) || 1;
}

/** The cells that `glyphOf(grapheme)` takes. */
export function widthOf(grapheme: string): number {
  const first = grapheme.codePointAt(0);
  if (first === undefined) return 0;
  let width = codePointWidth(first);
  for (let at = unitsOf(first); at < grapheme.length;) {
    const code = grapheme.codePointAt(at)!;
    // A terminal draws a sequence of emoji as one picture.
    if (code === ZERO_WIDTH_JOINER || isFlagLetter(code)) return 2;
    if (isSkinTone(code) && first >= FIRST_PICTOGRAPH) return 2;
    width += cellsOf(code);
    at += unitsOf(code);
  }
  return width;
}

export function graphemesOf(text: string): string[] {
  const graphemes: string[] = [];
  for (let at = 0; at < text.length;) graphemes.push(text.slice(at, at = graphemeEnd(text, at)));
  return graphemes;
}

export function stringWidth(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (let at = 0; at < text.length;) width += widthOf(text.slice(at, at = graphemeEnd(text, at)));
  return width;
}

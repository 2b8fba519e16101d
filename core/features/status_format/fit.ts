/** Lays the items of a 'statusline' out in a number of cells. */
import { graphemesOf, widthOf } from "../../base/text/cells.ts";
import type { BarPiece } from "../../layout/status.ts";

/** What `%-0{min}.{max}` asks of an item. */
export interface Size {
  readonly min: number;
  readonly max: number;
  readonly isLeft: boolean;
  readonly isZeroed: boolean;
}

export type Token =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "item"; readonly text: string; readonly size: Size; readonly isFlag?: boolean }
  | { readonly kind: "open"; readonly size: Size }
  | { readonly kind: "role"; readonly role: string | undefined }
  | { readonly kind: "tab"; readonly tab: number }
  | { readonly kind: "close" | "fill" | "cut" };

/** One character; or with a `mark`, the place of a `%=` or `%<`. */
interface Glyph extends BarPiece {
  readonly mark?: "fill" | "cut";
}

function cellsOf({ text }: Glyph): number {
  return text === "" ? 0 : widthOf(text);
}

function total(glyphs: readonly Glyph[]): number {
  return glyphs.reduce((cells, glyph) => cells + cellsOf(glyph), 0);
}

/** Drops glyphs from `at` on until the rest fits behind a `<`. */
function cutAt(glyphs: readonly Glyph[], at: number, width: number): Glyph[] {
  let [excess, end] = [total(glyphs) - width + 1, at];
  while (excess > 0 && end < glyphs.length) excess -= cellsOf(glyphs[end++]);
  if (excess <= 0) {
    return [
      ...glyphs.slice(0, at),
      { ...glyphs[at], text: "<", mark: undefined },
      ...glyphs.slice(end),
    ];
  }
  while (excess > 0 && at > 0) excess -= cellsOf(glyphs[--at]);
  return [...glyphs.slice(0, at), { ...glyphs[at], text: ">", mark: undefined }];
}

function sized(glyphs: Glyph[], { min, max, isLeft, isZeroed }: Size, blank: Glyph): Glyph[] {
  const kept = total(glyphs) > max ? cutAt(glyphs, 0, max) : glyphs;
  const padding = Array<Glyph>(Math.max(0, min - total(kept))).fill(
    isZeroed && !isLeft ? { ...blank, text: "0" } : blank,
  );
  return isLeft ? [...kept, ...padding] : [...padding, ...kept];
}

interface OpenGroup {
  readonly before: Glyph[];
  readonly size: Size;
  /** A group whose items are all empty goes, with its text. */
  hasValue: boolean;
}

function glyphsOf(tokens: readonly Token[], fill: string): Glyph[] {
  const open: OpenGroup[] = [];
  let glyphs: Glyph[] = [], look: Omit<Glyph, "text"> = {}, followsItem = false, followsFlag = true;
  const styled = (text: string): Glyph[] => graphemesOf(text).map((text) => ({ ...look, text }));
  for (const token of tokens) {
    if (token.kind === "role") look = { ...look, role: token.role };
    else if (token.kind === "tab") look = { ...look, tab: token.tab };
    else if (token.kind === "fill" || token.kind === "cut") {
      glyphs.push({ ...look, text: "", mark: token.kind });
    } else if (token.kind === "text") {
      glyphs.push(...styled(token.text));
      followsItem = followsFlag = false;
    } else if (token.kind === "open") {
      open.push({ before: glyphs, size: token.size, hasValue: false });
      glyphs = [];
    } else if (token.kind === "item") {
      // A flag loses its comma after plain text, and its space after another flag.
      const [first, second] = token.text;
      const isTrimmed = token.isFlag && second &&
        (first === "," ? !followsItem : first === " " && followsFlag);
      glyphs.push(
        ...sized(styled(token.text.slice(isTrimmed ? 1 : 0)), token.size, { ...look, text: " " }),
      );
      if (token.text === "") continue;
      [followsItem, followsFlag] = [true, token.isFlag === true];
      for (const group of open) group.hasValue = true;
    } else if (open.length > 0) {
      const { before, size, hasValue } = open.pop()!;
      glyphs = [...before, ...sized(hasValue ? glyphs : [], size, { ...look, text: fill })];
    }
  }
  return [...open.flatMap(({ before }) => before), ...glyphs];
}

/** The room that is left goes to the `%=` items in equal parts, or else to the end. */
function filled(glyphs: readonly Glyph[], width: number, fill: string): Glyph[] {
  const gaps = glyphs.filter(({ mark }) => mark === "fill").length;
  if (gaps === 0) {
    return filled([...glyphs, { role: glyphs.at(-1)?.role, text: "", mark: "fill" }], width, fill);
  }
  const room = width - total(glyphs), each = Math.floor(room / gaps);
  const last = glyphs.findLastIndex(({ mark }) => mark === "fill");
  return glyphs.map((glyph, index) =>
    glyph.mark === "fill"
      ? { ...glyph, text: fill.repeat(index === last ? room - each * (gaps - 1) : each) }
      : glyph
  );
}

export function fitted(tokens: readonly Token[], width: number, fill: string): BarPiece[] {
  const whole = glyphsOf(tokens, fill);
  const cut = Math.max(0, whole.findIndex(({ mark }) => mark === "cut"));
  const pieces: BarPiece[] = [];
  for (
    const { text, role, tab } of total(whole) > width
      ? cutAt(whole, cut, width)
      : filled(whole, width, fill)
  ) {
    const last = pieces.at(-1);
    if (last && last.role === role && last.tab === tab) {
      pieces[pieces.length - 1] = { ...last, text: last.text + text };
    } else if (text !== "") pieces.push({ text, role, tab });
  }
  return pieces;
}

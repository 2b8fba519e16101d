/** Sorts the features' decorations into the rows that they show in. */
import type { State } from "../../core/engine/state.ts";
import type { Decoration, Styled } from "../../core/engine/decoration.ts";
import { type Inlay, shownInlays } from "../../core/layout/inlays.ts";
import type { Layout } from "../../core/layout/layout.ts";
import type { ScreenRow } from "../../core/layout/rows.ts";
import type { Palette, StyleId } from "../theme/palette.ts";
import { isDue } from "../../core/engine/dependency.ts";

type Cover = Extract<Decoration, { kind: "cover" }>;
type Sign = Extract<Decoration, { kind: "sign" }>;

/** All that decides how a row looks, so that a row with the same look need not be painted again. */
export interface RowLook {
  readonly row: ScreenRow;
  readonly text: string;
  base: StyleId;
  /** Triples of start, end and style, as indexes into `text`, in the order of painting. */
  readonly spans: number[];
  /** Pairs of column and style. */
  readonly guides: number[];
  sign: Sign | undefined;
  changeSign: Sign | undefined;
  numberRole: string | undefined;
  foldMarks: string;
  /** Shown in place of `text`. */
  label: string | undefined;
  /** The cell of the text area that 'cursorcolumn' tints, or -1. */
  cursorColumn: number;
  covers: readonly Cover[];
  notes: readonly Styled[];
  inlays: readonly Inlay[];
}

/** Features decorate the text between two rows too, unless it is longer than this. */
const LONGEST_GAP = 2000;
const NONE: readonly never[] = [];

/** The rows' looks before decoration. */
export function bareLooks(layout: Layout, rows: readonly ScreenRow[], base: StyleId): RowLook[] {
  const looks: RowLook[] = [];
  for (const row of rows) {
    const text = layout.text.sliceString(row.from, row.to);
    const notes = row.kind === "fold" ? [foldNote(layout, row.line)] : NONE;
    looks.push({
      row,
      text,
      base,
      spans: [],
      guides: [],
      sign: undefined,
      changeSign: undefined,
      numberRole: undefined,
      foldMarks: "",
      label: undefined,
      cursorColumn: -1,
      covers: NONE,
      notes,
      inlays: NONE,
    });
  }
  return looks;
}

function foldNote(layout: Layout, line: number): Styled {
  return { text: `⋯ ${layout.next(line) - line} lines`, role: "ui.virtual" };
}

/** Asks each feature about each unbroken stretch of what shows, so never about a huge line whole. */
export function decorate(state: State, layout: Layout, looks: RowLook[], palette: Palette): void {
  const { window, buffer } = layout;
  for (const stretch of stretches(looks)) {
    const view = { window, buffer, from: stretch[0].row.from, to: stretch.at(-1)!.row.to };
    for (const source of state.registry.routines("decorate")) {
      if (!isDue(source, state, window, buffer)) continue;
      for (const decoration of source.run(state, view)) {
        if (decoration.kind !== "highlight") addToLines(stretch, decoration, palette);
        else addSpan(stretch, decoration.from, decoration.to, palette.role(decoration.role));
      }
    }
  }
  for (const look of looks) {
    if (look.inlays.length > 0) look.inlays = shownInlays(layout, look.row, look.inlays);
  }
}

function stretches(looks: readonly RowLook[]): RowLook[][] {
  const found: RowLook[][] = [];
  let end = -Infinity;
  for (const look of looks) {
    if (look.row.kind === "filler") continue;
    if (look.row.from - end > LONGEST_GAP) found.push([]);
    found[found.length - 1].push(look);
    end = look.row.to;
  }
  return found;
}

/** The first row that ends after `offset`. */
function rowIndexAt(looks: readonly RowLook[], offset: number): number {
  let low = 0;
  for (let high = looks.length; low < high;) {
    const middle = (low + high) >> 1;
    if (looks[middle].row.to <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function addSpan(looks: readonly RowLook[], from: number, to: number, style: StyleId): void {
  if (style === 0) return;
  for (let index = rowIndexAt(looks, from); index < looks.length; index++) {
    const { row, spans } = looks[index];
    if (row.from >= to) return;
    spans.push(Math.max(from, row.from) - row.from, Math.min(to, row.to) - row.from, style);
  }
}

function addToLines(
  looks: readonly RowLook[],
  decoration: Exclude<Decoration, { kind: "highlight" }>,
  palette: Palette,
): void {
  if (decoration.kind === "inlay" || decoration.kind === "cover") {
    const look = looks[rowIndexAt(looks, decoration.at)];
    if (look === undefined) return;
    if (decoration.kind === "inlay") look.inlays = [...look.inlays, decoration];
    else look.covers = [...look.covers, decoration];
    return;
  }
  const first = decoration.kind === "guide" ? decoration.firstLine : decoration.line;
  const last = decoration.kind === "guide" ? decoration.lastLine : decoration.line;
  for (const look of looks) {
    if (look.row.line < first) continue;
    if (look.row.line > last) return;
    switch (decoration.kind) {
      case "line":
        look.base = palette.with(look.base, decoration.role);
        break;
      case "number":
        look.numberRole = decoration.role;
        break;
      case "guide":
        look.guides.push(decoration.column, palette.role(decoration.role));
        break;
      case "sign": {
        const lane = decoration.lane ? "changeSign" : "sign";
        if (decoration.priority >= (look[lane]?.priority ?? -Infinity)) look[lane] = decoration;
        break;
      }
      case "fold":
        look.label = decoration.text;
        break;
      case "note":
        look.notes = [...look.notes, decoration];
    }
  }
}

/** Whether the text areas of two rows look alike. The gutter is not compared. */
export function looksAlike(a: RowLook, b: RowLook): boolean {
  return a.text === b.text && a.label === b.label && a.base === b.base &&
    a.row.kind === b.row.kind &&
    a.row.column === b.row.column && a.row.left === b.row.left && a.row.right === b.row.right &&
    a.row.lead === b.row.lead && a.cursorColumn === b.cursorColumn && a.covers === b.covers &&
    a.row.hasGap === b.row.hasGap && sameNumbers(a.spans, b.spans) &&
    sameNumbers(a.guides, b.guides) &&
    (a.notes === b.notes || samePieces(a.notes, b.notes)) &&
    (a.inlays === b.inlays || sameInlays(a, b));
}

export function signsAlike(a: RowLook, b: RowLook): boolean {
  return a.numberRole === b.numberRole && a.foldMarks === b.foldMarks &&
    a.sign?.text === b.sign?.text &&
    a.sign?.role === b.sign?.role &&
    a.changeSign?.text === b.changeSign?.text && a.changeSign?.role === b.changeSign?.role;
}

function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function samePieces(a: readonly Styled[], b: readonly Styled[]): boolean {
  return a.length === b.length &&
    a.every(({ text, role }: Styled, index: number): boolean =>
      text === b[index].text && role === b[index].role
    );
}

function sameInlays(a: RowLook, b: RowLook): boolean {
  return samePieces(a.inlays, b.inlays) &&
    a.inlays.every(({ at }: Inlay, index: number): boolean =>
      at - a.row.from === b.inlays[index].at - b.row.from
    );
}

import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import type { Shape } from "../../engine/state.ts";
import type { Operator, Region, Selected, Span } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { seekColumn } from "../../base/text/columns.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import {
  indentEnd,
  isLineEnd,
  isLineStart,
  onCharacter,
  skipBlanks,
} from "../../base/text/lines.ts";
import { closedFoldAt } from "../../layout/folds.ts";
import { cellsAt } from "./block.ts";

/** The characters from `from` up to `to`. */
export function charRegion(text: Rope, from: number, to: number): Region {
  return {
    shape: "char",
    from,
    to,
    firstLine: text.lineAt(from),
    lastLine: text.lineAt(Math.min(to, text.length - 1)),
    left: 0,
    right: Infinity,
    start: from,
    end: Math.max(from, to - 1),
    origin: from,
    visual: false,
    numbered: false,
    inclusive: false,
    pulledBack: false,
  };
}

/** The whole lines from the one that holds `start` to the one that holds `end`. */
export function lineRegion(text: Rope, start: number, end: number): Region {
  const region = charRegion(text, start, end);
  const [from, to] = [text.lineStart(region.firstLine), text.lineEnd(region.lastLine) + 1];
  return { ...region, shape: "line", from, to, end };
}

export function regionOfLines(text: Rope, first: number, last: number): Region {
  return lineRegion(text, text.lineStart(first), text.lineStart(last));
}

/** The block with these corners. `width` overrides the one that they give. */
export function blockRegion(buffer: Buffer, start: number, end: number, width?: number): Region {
  const { text, options: { tabstop } } = buffer;
  const [top, bottom] = [cellsAt(text, start, tabstop), cellsAt(text, end, tabstop)];
  const left = Math.min(top.left, bottom.left);
  const right = width === undefined ? Math.max(top.right, bottom.right) : left + width;
  const lines = lineRegion(text, start, end);
  const corner = seekColumn(text, lines.from, left, tabstop).offset;
  return { ...lines, shape: "block", left, right, start: corner };
}

/** The offset after the character at `offset`. A line break is never taken in. */
export function including(text: Rope, offset: number): number {
  return isLineEnd(text, offset) ? offset : nextGrapheme(text, offset);
}

/** What an operator takes when a motion or text object has covered `selected`. */
export function motionRegion(
  state: State,
  selected: Selected,
  operator: Operator,
  forced: Shape | undefined,
): Region {
  const { text } = state.buffer;
  const span = forcedSpan(selected.span, forced);
  const [start, end] = overFolds(state, selected, span);
  if (span === "linewise") return lineRegion(text, start, end);

  const inclusive = span === "inclusive";
  const region = { ...charRegion(text, start, inclusive ? including(text, end) : end), inclusive };
  if (region.firstLine === region.lastLine) return region;
  const startsInIndent = start <= indentEnd(text, region.firstLine);
  // `:help exclusive-linewise`
  const pulledBack = span === "exclusive" && !selected.exact && isLineStart(text, end);
  if (pulledBack && startsInIndent) return { ...lineRegion(text, start, end - 1), pulledBack };
  const trimmed = pulledBack ? { ...charRegion(text, start, end - 1), pulledBack } : region;
  // `:help d-special`
  const leavesBlanks = operator.role === "delete" && !forced && startsInIndent &&
    isLineEnd(text, skipBlanks(text, trimmed.to));
  return leavesBlanks ? lineRegion(text, start, trimmed.to) : trimmed;
}

/** `:help o_v` */
function forcedSpan(span: Span, forced: Shape | undefined): Span {
  if (forced === "line") return "linewise";
  if (forced !== "char") return span;
  return span === "exclusive" ? "inclusive" : "exclusive";
}

/** The two ends in order, moved out so that a closed fold is taken whole. */
function overFolds(state: State, selected: Selected, span: Span): [number, number] {
  const { text } = state.buffer;
  const start = Math.min(selected.start, selected.end);
  const end = Math.max(selected.start, selected.end);
  const top = closedFoldAt(state, text.lineAt(start));
  const bottom = closedFoldAt(state, text.lineAt(end));
  const reaches = bottom && (span !== "exclusive" || !isLineStart(text, end));
  const foldEnd = reaches ? text.lineEnd(bottom.last) : undefined;
  return [
    top ? text.lineStart(top.first) : start,
    foldEnd === undefined ? end : span === "inclusive" ? onCharacter(text, foldEnd) : foldEnd,
  ];
}

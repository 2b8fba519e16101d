import type { Rope } from "../rope/rope.ts";
import { graphemeStart, previousGrapheme } from "./grapheme.ts";

// Everything here is for a buffer's text, in which every line ends with "\n".

export const NEWLINE = 10;
export const TAB_CODE = 9;
export const SPACE = 32;

/** A place that keeps its column while its line is edited, as Vim's marks do. */
export interface Position {
  /** For a mark: how far into a tab, or past the end of the line (`:help 'virtualedit'`). */
  readonly cells?: number;
  readonly line: number;
  /** In UTF-16 units. It may lie past the end of the line. */
  readonly column: number;
}

export function lastLine(text: Rope): number {
  return text.lineCount - 2;
}

export function clampLine(text: Rope, line: number): number {
  return Math.max(0, Math.min(line, lastLine(text)));
}

/** The start of the line that holds `offset`. */
export function startOfLine(text: Rope, offset: number): number {
  return text.lineStart(text.lineAt(offset));
}

/** The offset of the break of the line that holds `offset`. */
export function endOfLine(text: Rope, offset: number): number {
  return text.lineEnd(text.lineAt(offset));
}

/** A line without its break. It costs the line's length: not for paths that run on each key. */
export function lineText(text: Rope, line: number): string {
  return text.sliceString(text.lineStart(line), text.lineEnd(line));
}

export function isLineEnd(text: Rope, offset: number): boolean {
  return text.charCodeAt(offset) === NEWLINE;
}

export function isLineStart(text: Rope, offset: number): boolean {
  return offset === 0 || text.charCodeAt(offset - 1) === NEWLINE;
}

export function isEmptyLine(text: Rope, line: number): boolean {
  return isLineEnd(text, text.lineStart(line));
}

export function isBlank(code: number): boolean {
  return code === SPACE || code === TAB_CODE;
}

/** The first offset from `offset` on that is no space or tab. It stops at the end of the line. */
export function skipBlanks(text: Rope, offset: number): number {
  while (isBlank(text.charCodeAt(offset))) offset++;
  return offset;
}

/** The start of the run of spaces and tabs that ends at `offset`. */
export function skipBlanksBack(text: Rope, offset: number): number {
  while (offset > 0 && isBlank(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Where the line's indent ends. */
export function indentEnd(text: Rope, line: number): number {
  return skipBlanks(text, text.lineStart(line));
}

/** Where `^` goes: the end of the indent, or the last blank of a line that has nothing else. */
export function firstNonBlank(text: Rope, line: number): number {
  return onCharacter(text, indentEnd(text, line));
}

/** Steps back from the end of a line that is not empty, where Normal mode's cursor cannot rest. */
export function onCharacter(text: Rope, offset: number): number {
  const pastEnd = isLineEnd(text, offset) && !isLineStart(text, offset);
  return pastEnd ? previousGrapheme(text, offset) : offset;
}

export function positionAt(text: Rope, offset: number): Position {
  const line = text.lineAt(offset);
  return { line, column: offset - text.lineStart(line) };
}

/** The offset nearest to `position` that exists and splits no grapheme. */
export function offsetAt(text: Rope, position: Position): number {
  const line = clampLine(text, position.line);
  return graphemeStart(text, Math.min(text.lineStart(line) + position.column, text.lineEnd(line)));
}

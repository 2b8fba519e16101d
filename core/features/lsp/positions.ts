import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
} from "vscode-languageserver-protocol";
import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";

export interface Extent {
  readonly from: number;
  readonly to: number;
}

/**
 * Text as servers see it, unit for unit. An invalid byte has no JSON form that all of them read, and
 * they would take a stray CR for a line break, so each has a stand-in.
 */
export function wireText(text: string | Rope): string {
  return text.toString().toWellFormed().replaceAll("\r", " ");
}

export function toPosition(text: Rope, offset: number): Position {
  const line = text.lineAt(offset);
  return { line, character: offset - text.lineStart(line) };
}

export function toRange(text: Rope, from: number, to: number): Range {
  return { start: toPosition(text, from), end: toPosition(text, to) };
}

/** Clamped to the line and the text, and never inside a surrogate pair. */
export function toOffset(text: Rope, { line, character }: Position): number {
  if (!(line >= 0)) return 0;
  if (line >= text.lineCount - 1) return text.length;
  const start = text.lineStart(Math.floor(line));
  const offset = Math.min(
    start + Math.max(0, Math.floor(character) || 0),
    text.lineEnd(Math.floor(line)),
  );
  return offset > start && text.codePointAt(offset - 1) > 0xffff ? offset - 1 : offset;
}

export function toExtent(text: Rope, { start, end }: Range): Extent {
  const from = toOffset(text, start);
  return { from, to: Math.max(from, toOffset(text, end)) };
}

/** Last first, so that each range is right both in `before` and when the server comes to it. */
export function contentChanges(change: ChangeSet, before: Rope): TextDocumentContentChangeEvent[] {
  return Array.from({ length: change.size }, (_, index) => ({
    range: toRange(before, change.from(index), change.to(index)),
    text: wireText(change.inserted(index)),
  })).reverse();
}

export function toUri(path: string): string {
  const encoded = path.toWellFormed().split("/").map(encodeURIComponent).join("/");
  if (path.startsWith("//")) return `file:${encoded}`;
  return `file://${encoded.replace(/^([A-Za-z])%3A/, "/$1:")}`;
}

/** Gives `undefined` for anything but a well-formed `file:` URI. */
export function toPath(uri: string): string | undefined {
  const [, host, path] = /^file:(?:\/\/([^/]*))?(\/.*)$/i.exec(uri) ?? [];
  if (path === undefined) return undefined;
  try {
    const decoded = decodeURIComponent(path);
    if (host && host !== "localhost") return `//${host}${decoded}`;
    return decoded.replace(/^\/[a-z]:/i, (drive) => drive.slice(1).toUpperCase());
  } catch {
    return undefined;
  }
}

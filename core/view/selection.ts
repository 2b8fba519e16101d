import type { VisibleText } from "../engine/feature.ts";
import type { State, VisualMode } from "../engine/state.ts";
import type { Rope } from "../rope/rope.ts";
import { columnAt, seekColumn, widthAt } from "../text/columns.ts";
import { nextGrapheme } from "../text/grapheme.ts";
import { endOfLine, isLineEnd, startOfLine } from "../text/lines.ts";
import type { ExtraCursor } from "../windows/window.ts";
import type { Decoration } from "./decoration.ts";

/** The Visual selections and the extra cursors, which only the focused window shows. */
export function decorateSelection(state: State, view: VisibleText): Decoration[] {
  const { mode, window } = state;
  if (view.window.id !== window.id) return [];
  const found: Decoration[] = [];
  if (mode.kind === "visual") {
    const main = { offset: window.cursor, anchor: mode.anchor, goal: window.goal };
    for (const cursor of [main, ...window.extraCursors]) select(found, mode, cursor, view);
  }
  for (const { offset } of window.extraCursors) {
    if (offset < view.from || offset >= view.to) continue;
    const to = nextGrapheme(view.buffer.text, offset);
    found.push({ kind: "highlight", from: offset, to, role: "ui.cursor" });
  }
  return found;
}

function select(
  found: Decoration[],
  mode: VisualMode,
  cursor: ExtraCursor,
  view: VisibleText,
): void {
  const { text } = view.buffer;
  const start = Math.min(cursor.offset, cursor.anchor);
  const end = Math.max(cursor.offset, cursor.anchor);
  if (mode.shape === "block") return selectBlock(found, cursor, view);
  if (mode.shape === "line") {
    found.push(selected(startOfLine(text, start), endOfLine(text, end) + 1));
  } else if (start < view.to && end >= view.from) {
    found.push(selected(start, nextGrapheme(text, end)));
  }
}

function selectBlock(found: Decoration[], cursor: ExtraCursor, view: VisibleText): void {
  const { text, options: { tabstop } } = view.buffer;
  const corners = [cursor.offset, cursor.anchor];
  const [a, b] = corners.map((offset: number): number[] => cellsAt(text, offset, tabstop));
  const left = Math.min(a[0], b[0]);
  const right = cursor.goal === Infinity ? Infinity : Math.max(a[1], b[1]);
  const first = text.lineAt(Math.max(view.from, Math.min(...corners)));
  const last = text.lineAt(Math.min(view.to - 1, Math.max(...corners)));
  for (let line = first; line <= last; line++) {
    const start = text.lineStart(line);
    const from = seekColumn(text, start, left, tabstop).offset;
    const end = right === Infinity
      ? text.lineEnd(line)
      : seekColumn(text, start, right - 1, tabstop).offset;
    found.push(selected(from, isLineEnd(text, end) ? end : nextGrapheme(text, end)));
  }
}

/** The first column of a character, and the one after its last. */
function cellsAt(text: Rope, offset: number, tabstop: number): number[] {
  const column = columnAt(text, offset, tabstop);
  return [column, column + widthAt(text, offset, column, tabstop)];
}

function selected(from: number, to: number): Decoration {
  return { kind: "highlight", from, to, role: "ui.selection" };
}

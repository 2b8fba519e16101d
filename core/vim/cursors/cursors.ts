import type { Mode, State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { onCharacter } from "../../base/text/lines.ts";
import type { ExtraCursor } from "../../engine/window/window.ts";

export interface Cursor extends ExtraCursor {
  /** The one that the window follows, and that stays when the others go. */
  readonly main: boolean;
}

export function anchorOf(mode: Mode, cursor: number): number {
  return mode.kind === "visual" ? mode.anchor : mode.kind === "insert" ? mode.start : cursor;
}

export function withAnchor(mode: Mode, anchor: number): Mode {
  return mode.kind === "visual"
    ? { ...mode, anchor }
    : mode.kind === "insert"
    ? { ...mode, start: anchor }
    : mode;
}

/** In the order of the text. */
export function allCursors({ window: { cursor, goal, extraCursors }, mode }: State): Cursor[] {
  const cursors = extraCursors.map(({ offset, anchor, goal }) => ({
    offset,
    anchor,
    goal,
    main: false,
  }));
  cursors.push({ offset: cursor, anchor: anchorOf(mode, cursor), goal, main: true });
  return cursors.sort((a, b) => a.offset - b.offset);
}

/** Makes these the window's cursors. Those that meet, or whose selections overlap, become one. */
export function placeCursors(state: State, cursors: readonly Cursor[]): State {
  const { mode, buffer: { text } } = state;
  const selecting = mode.kind === "visual";
  const low = ({ offset, anchor }: Cursor): number => selecting ? Math.min(offset, anchor) : offset;
  const high = ({ offset, anchor }: Cursor): number =>
    selecting ? Math.max(offset, anchor) : offset;
  const settled = mode.kind === "normal" && !mode.suspended
    ? cursors.map((cursor) => ({ ...cursor, offset: onCharacter(text, cursor.offset) }))
    : cursors;
  const merged: Cursor[] = [];
  for (const cursor of settled.toSorted((a, b) => low(a) - low(b))) {
    const last = merged.at(-1);
    if (!last || low(cursor) > high(last)) merged.push(cursor);
    else {
      const ends = selecting
        ? { anchor: low(last), offset: Math.max(high(last), high(cursor)) }
        : {};
      merged[merged.length - 1] = { ...last, ...ends, main: last.main || cursor.main };
    }
  }
  const main = merged.find((cursor) => cursor.main) ?? merged.at(-1);
  if (!main) return state;
  const extraCursors = merged.filter((cursor) => cursor !== main);
  const window = { ...state.window, cursor: main.offset, goal: main.goal, extraCursors };
  return { ...state, window, mode: withAnchor(mode, main.anchor) };
}

const MAX_CURSORS = 100_000;

export function checkCursorCount(count: number): void {
  if (count > MAX_CURSORS) throw new UserError(`Too many cursors: the limit is ${MAX_CURSORS}`);
}

/** The last one added becomes the main cursor, so that it shows. */
export function addCursors(state: State, added: readonly ExtraCursor[]): State {
  const cursors = [...allCursors(state), ...added];
  checkCursorCount(cursors.length);
  const last = cursors.length - 1;
  return placeCursors(state, cursors.map((cursor, index) => ({ ...cursor, main: index === last })));
}

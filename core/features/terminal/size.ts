import type { State } from "../../engine/state.ts";
import { visibleWindows, type Window } from "../../engine/window/window.ts";
import { asSeen } from "../../engine/buffer/buffer_list.ts";
import { textHeight } from "../../layout/layout.ts";
import type { Size } from "./requests.ts";

export function sizeOf(state: State, window: Window): Size {
  return { rows: Math.max(1, textHeight(state, window)), columns: Math.max(2, window.rect.width) };
}

/** As in Vim, a terminal has the size of the smallest window that shows it. */
export function shownSize(state: State, buffer: number): Size | undefined {
  const sizes = visibleWindows(asSeen(state))
    .filter((window) => window.buffer === buffer && window.rect.height > 0)
    .map((window) => sizeOf(state, window));
  if (sizes.length === 0) return undefined;
  return {
    rows: Math.min(...sizes.map(({ rows }) => rows)),
    columns: Math.min(...sizes.map(({ columns }) => columns)),
  };
}

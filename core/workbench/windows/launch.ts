import { bufferWithPath, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { forEach, sequence } from "../../engine/tasks.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { type Launch, launch } from "../../engine/launch.ts";
import { loadBuffer } from "../files/open.ts";
import { listedBuffers } from "./buffers.ts";
import { closeOtherWindows } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { rulesFor, screenSize } from "../../layout/windows/page_frame.ts";
import { equalizeWindows } from "../../layout/windows/resize.ts";
import { openTabPage, placing, splitWindow } from "../../layout/windows/split.ts";

type Spread = NonNullable<Launch["layout"]>;

/** `-o`, `-O` and `-p`. */
export function layOutFiles(state: State): State {
  const { layout, files } = launch.get(state);
  if (layout === undefined) return state;
  const others = files.slice(1)
    .flatMap(({ path }) => path === undefined ? [] : bufferWithPath(state, path)?.id ?? []);
  return spread(state, others, layout);
}

/** `:ball`: the first `limit` listed buffers take the place of the tab page's windows. */
export function showAllBuffers(state: State, limit?: number): State {
  const [first, ...others] = listedBuffers(state).slice(0, limit).map(({ id }) => id);
  if (first === undefined) return state;
  const { tab, vertical } = placing.get(state);
  const layout = tab !== undefined ? "tabs" : vertical ? "columns" : "rows";
  return during(state, placing, {}, (state) =>
    sequence(
      state,
      (state) => forEach(state, [first, ...others], loadBuffer),
      closeOtherWindows,
      (state) => showBuffer(state, first),
      (state) => spread(state, others, layout),
    ));
}

/** Adds a window for each buffer, as far as there is room. The focus stays. */
function spread(state: State, others: readonly number[], layout: Spread): State {
  const first = state.window.id;
  if (layout === "tabs") {
    return focusWindow(others.reduce((state, id) => openTabPage(state, id), state), first);
  }
  const vertical = layout === "columns";
  const axis = vertical ? "width" : "height";
  const least = Math.max(2, rulesFor(state, axis).least);
  const room = Math.max(0, Math.floor(screenSize(state)[axis] / least) - 1);
  for (const buffer of others.slice(0, room)) {
    state = splitWindow(state, { buffer, vertical, side: "after" });
  }
  state = equalizeWindows(focusWindow(state, first), axis);
  if (others.length <= room) return state;
  return tell(state, "Not enough room for a window on each file: :ls lists them all", "warning");
}

import { bufferWithPath, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { numberFor } from "../../engine/buffer/unloaded.ts";
import { tell } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { forEach, sequence } from "../../engine/tasks.ts";
import { argumentsOf } from "../../engine/window/argument_lists.ts";
import { updateWindow } from "../../engine/window/window.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { type Launch, launch } from "../../engine/launch.ts";
import { isReusable, loadBuffer } from "../files/open.ts";
import { closeOtherWindows } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { rulesFor, screenSize } from "../../layout/windows/page_frame.ts";
import { equalizeWindows } from "../../layout/windows/resize.ts";
import { openTabPage, placing, splitWindow } from "../../layout/windows/split.ts";
import { windowOn } from "./buffers.ts";

type Spread = NonNullable<Launch["layout"]>;

/** `-o`, `-O` and `-p`. */
export function layOutFiles(state: State): State {
  const { layout, files } = launch.get(state);
  if (layout === undefined) return state;
  const others = files.slice(1)
    .flatMap(({ path }) => path === undefined ? [] : bufferWithPath(state, path)?.id ?? []);
  return spread(state, others, layout);
}

/** `:ball` and `:unhide`: the buffers take the place of the tab page's windows. */
export function showBuffers(state: State, ids: readonly number[], keepsWindows = false): State {
  const [first, ...others] = ids;
  if (first === undefined) return state;
  const { tab, vertical } = placing.get(state);
  const layout = tab !== undefined ? "tabs" : vertical ? "columns" : "rows";
  const shown = layout === "tabs" ? ids : [first, ...others.slice(0, roomFor(state, layout))];
  const start: Transition = (state) => {
    const open = windowOn(state, first, layout === "tabs");
    if (open) return focusWindow(state, open.id);
    return layout === "tabs" && !isReusable(state)
      ? openTabPage(state, first)
      : showBuffer(state, first);
  };
  return during(state, placing, {}, (state) =>
    sequence(
      state,
      (state) => forEach(state, shown, loadBuffer),
      start,
      (state) => keepsWindows ? state : closeOtherWindows(state),
      (state) => spread(state, others, layout),
    ));
}

/** `:all` */
export function showFiles(state: State, paths: readonly string[], keepsWindows = false): State {
  const ids = paths.map((path) => {
    const [numbered, id] = numberFor(state, path, true);
    state = numbered;
    return id;
  });
  return showBuffers(state, [...new Set(ids)], keepsWindows);
}

/** How many more windows fit beside the first. */
function roomFor(state: State, layout: Spread): number {
  const axis = layout === "columns" ? "width" : "height";
  const least = Math.max(2, rulesFor(state, axis).least);
  return Math.max(0, Math.floor(screenSize(state)[axis] / least) - 1);
}

/** A window on one of the arguments has its place in the list there. */
function followArguments(state: State): State {
  const argumentIndex = argumentsOf(state).indexOf(state.buffer.path ?? "");
  return argumentIndex < 0 ? state : updateWindow(state, { argumentIndex });
}

/** Adds a window for each buffer, as far as there is room. The focus stays. */
function spread(state: State, others: readonly number[], layout: Spread): State {
  const first = state.window.id;
  state = followArguments(state);
  if (layout === "tabs") {
    const open = (state: State, id: number): State =>
      windowOn(state, id, true) ? state : followArguments(openTabPage(state, id));
    return focusWindow(others.reduce(open, state), first);
  }
  const vertical = layout === "columns";
  const room = roomFor(state, layout);
  for (const buffer of others.slice(0, room)) {
    state = followArguments(splitWindow(state, { buffer, vertical, side: "after" }));
  }
  state = equalizeWindows(focusWindow(state, first), vertical ? "width" : "height");
  if (others.length <= room) return state;
  return tell(state, "Not enough room for a window on each file: :ls lists them all", "warning");
}

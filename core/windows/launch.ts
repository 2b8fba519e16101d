import { bufferWithPath } from "../buffer/buffer_list.ts";
import { tell } from "../engine/message.ts";
import type { State } from "../engine/state.ts";
import { launch } from "../files/launch.ts";
import { focusWindow } from "./focus.ts";
import { SMALLEST } from "./frame.ts";
import { screenSize } from "./pages.ts";
import { equalizeWindows } from "./resize.ts";
import { openTabPage, splitWindow } from "./split.ts";

/** `-o`, `-O` and `-p`: a window for each file, as far as there is room, and the focus on the first. */
export function layOutFiles(state: State): State {
  const { layout, files } = launch.get(state);
  if (layout === undefined) return state;
  const first = state.window.id;
  const others = files.slice(1)
    .flatMap(({ path }) => path === undefined ? [] : bufferWithPath(state, path)?.id ?? []);
  if (layout === "tabs") {
    return focusWindow(others.reduce((state, id) => openTabPage(state, id), state), first);
  }
  const vertical = layout === "columns";
  const axis = vertical ? "width" : "height";
  const room = Math.max(0, Math.floor(screenSize(state)[axis] / SMALLEST) - 1);
  for (const buffer of others.slice(0, room)) {
    state = splitWindow(state, { buffer, vertical, side: "after" });
  }
  state = equalizeWindows(focusWindow(state, first), axis);
  if (others.length <= room) return state;
  return tell(state, "Not enough room for a window on each file: :ls lists them all", "warning");
}

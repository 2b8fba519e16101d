/** Scrolls the preview. A long text is fetched and coloured only as far as it has been scrolled. */
import type { State } from "../../engine/state.ts";
import { FRAME_HEIGHT, largePlacement } from "../../layout/popup_place.ts";
import { openedPicker, type OpenPicker, type Preview, updatePicker } from "./picker.ts";

/** How many lines a preview must have on each side of the one that it is about. */
export function previewReach(state: State): number {
  const { rows } = state.world;
  const scrolled = Math.abs(openedPicker.get(state)?.scrolled ?? 0);
  let reach = 2 * rows;
  while (reach < scrolled + 2 * rows) reach *= 4;
  return reach;
}

/** The first row that shows before any scrolling, and the last that can come first. */
function tops(state: State, preview: Preview): { start: number; last: number } {
  const height = (largePlacement(state, { preview }).preview?.height ?? 0) - FRAME_HEIGHT;
  const last = Math.max(0, preview.rows.length - (preview.wrap ? 1 : height));
  return { start: Math.max(0, Math.min((preview.focus ?? 0) - (height >> 1), last)), last };
}

export function scrolledPreview(state: State, { preview, scrolled }: OpenPicker): Preview {
  if (!preview || scrolled === 0) return preview ?? { rows: [] };
  return { ...preview, scroll: tops(state, preview).start + scrolled };
}

export function scrollPreview(state: State, open: OpenPicker, rows: number): State {
  if (!open.preview) return state;
  const { start, last } = tops(state, open.preview);
  const scrolled = Math.max(-start, Math.min(open.scrolled + rows, last - start));
  return updatePicker(state, { scrolled });
}

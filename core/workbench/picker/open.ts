import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { OVERLAY } from "./keys.ts";
import { closePicker, openedPicker, type Picker, updatePicker } from "./picker.ts";
import { lastPicker } from "./recall.ts";

export function openPicker<T>(state: State, picker: Picker<T>): State {
  const text = picker.query ?? "";
  return openedPicker.set({ ...closePicker(state), overlay: OVERLAY, message: undefined }, {
    picker: picker as Picker<unknown>,
    line: { text, cursor: text.length },
    selected: picker.selected ?? 0,
    results: { query: undefined, since: 0, matches: [] },
    asked: undefined,
    previewed: undefined,
    preview: undefined,
    scrolled: 0,
    reach: 0,
    marked: new Map(),
    recalled: undefined,
  });
}

export function resumePicker(state: State): State {
  const last = lastPicker.get(state);
  if (!last) return fail(state, "No picker has been open yet");
  const { picker, ...place } = last;
  return sequence(
    state,
    picker.again ?? ((state) => openPicker(state, picker)),
    (state) => updatePicker(state, place),
  );
}

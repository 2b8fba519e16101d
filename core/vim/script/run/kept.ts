/** A function leaves `.` and the last search as it found them (`:help function-search-undo`). */
import type { State } from "../../../engine/state.ts";
import { earlierChange, lastChange } from "../../memory/last_change.ts";
import { readRegister, registerOf, setRegister } from "../../memory/registers.ts";
import { memory } from "../../search/memory.ts";
import type { Frame } from "./frame.ts";

export interface Kept {
  readonly change: ReturnType<typeof lastChange.get>;
  readonly earlier: ReturnType<typeof earlierChange.get>;
  readonly search: ReturnType<typeof memory.get>;
  readonly register: ReturnType<typeof readRegister>;
}

function searchOf(state: State): Pick<Kept, "search" | "register"> {
  return { search: memory.get(state), register: readRegister(state, "/") };
}

/** Due before a script first lets the editor act, so that functions that never do pay nothing. */
export function keep(state: State, frame: Frame | undefined): void {
  let kept: Kept | undefined;
  for (; frame && !frame.kept && frame.depth > 0; frame = frame.parent) {
    kept ??= {
      change: lastChange.get(state),
      earlier: earlierChange.get(state),
      ...searchOf(state),
    };
    frame.touch().kept = kept;
  }
}

/** For `:let @/`, which outlasts the functions that are running. */
export function keepSearch(state: State, frame: Frame | undefined): void {
  for (; frame; frame = frame.parent) {
    if (frame.kept) frame.touch().kept = { ...frame.kept, ...searchOf(state) };
  }
}

export function restoreKept(state: State, { kept, depth }: Frame): State {
  if (!kept) return state;
  state = earlierChange.set(lastChange.set(state, kept.change), kept.earlier);
  // Only the outermost function puts the search back.
  if (depth > 1 || memory.get(state) === kept.search) return state;
  const { tilde } = memory.get(state);
  return memory.set(setRegister(state, "/", kept.register ?? registerOf("")), {
    ...kept.search,
    tilde,
  });
}

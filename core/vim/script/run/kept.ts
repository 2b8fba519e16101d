/** A function leaves `.` and the last search as it found them (`:help function-search-undo`). */
import { stateField } from "../../../engine/field.ts";
import type { State, Transition } from "../../../engine/state.ts";
import { ensure } from "../../../engine/tasks.ts";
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

/** What the latest `:let @/` has set. */
const assignedSearch = stateField<Pick<Kept, "search" | "register"> | undefined>(undefined);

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
export function keepSearch(state: State, frame: Frame | undefined): State {
  for (; frame; frame = frame.parent) {
    if (frame.kept) frame.touch().kept = { ...frame.kept, ...searchOf(state) };
  }
  return assignedSearch.set(state, searchOf(state));
}

/** Autocommands are held to the same rule. */
export function keepingChangeAndSearch(state: State, body: Transition): State {
  const kept = {
    change: lastChange.get(state),
    earlier: earlierChange.get(state),
    ...searchOf(state),
  };
  const assigned = assignedSearch.get(state);
  return ensure(state, body, (state) => {
    const later = assignedSearch.get(state);
    return restoreKept(state, {
      kept: later === assigned ? kept : { ...kept, ...later },
      depth: 1,
    });
  });
}

export function restoreKept(state: State, { kept, depth }: Pick<Frame, "kept" | "depth">): State {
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

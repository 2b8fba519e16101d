/** `:help arglist` */
import { stateField } from "../field.ts";
import { launch } from "../launch.ts";
import type { State } from "../state.ts";
import { updateWindow } from "./window.ts";

/** The paths of each list. The global one, the first, starts as the files on the command line. */
const lists = stateField<readonly (readonly string[] | undefined)[]>([undefined]);

export function argumentsIn(state: State, list: number): readonly string[] {
  return lists.get(state)[list] ?? launch.get(state).files.flatMap(({ path }) => path ?? []);
}

export function argumentsOf(state: State): readonly string[] {
  return argumentsIn(state, state.window.argumentList);
}

/** Changes the focused window's list, and its place there, which may lie past the end. */
export function setArguments(state: State, paths: readonly string[], index: number): State {
  const argumentIndex = Math.max(0, index);
  const changed = lists.update(state, (all) => all.with(state.window.argumentList, paths));
  return updateWindow(changed, { argumentIndex });
}

/** Gives the focused window a copy of the global list, unless it has a list of its own. */
export function makeArgumentsLocal(state: State): State {
  const { argumentList: own } = state.window;
  if (own !== 0 && state.otherWindows.values().every(({ argumentList }) => argumentList !== own)) {
    return state;
  }
  const added = lists.update(state, (all) => [...all, argumentsIn(state, 0)]);
  return updateWindow(added, { argumentList: lists.get(state).length });
}

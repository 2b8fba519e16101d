/** When folds are found again, and what follows from their options. */
import type { OptionChange } from "../../engine/events.ts";
import { asSeen, bufferOf } from "../../engine/buffer/buffer_list.ts";
import { setForBuffer } from "../../engine/options/window_local.ts";
import type { State, Transition } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import {
  cursorLine,
  updateWindow,
  visibleWindows,
  type Window,
} from "../../engine/window/window.ts";
import {
  type Fold,
  foldSetOf,
  foldsOf,
  setFolds,
  settleFolds,
  storeFoldSet,
} from "../../layout/folds.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { refreshDiffs } from "../diff/diff_windows.ts";
import {
  applyLevel,
  findFolds,
  foldsShow,
  forgetReadings,
  needsFinding,
  treeStanding,
  withFolds,
} from "./finding.ts";
import { markersOf } from "./levels.ts";

export function refreshFolds(state: State): State {
  state = settleFolds(state);
  return foldsShow(state) ? findFolds(state) : state;
}

function foldsByItself({ options: { foldmethod } }: Window): boolean {
  return foldmethod !== "manual" && foldmethod !== "syntax";
}

/** The other windows whose folds open and close with those of the focused one (`:help fold-diff`). */
export function boundWindows(state: State): Window[] {
  const isBound = ({ options }: Window): boolean =>
    options.foldmethod === "diff" && options.scrollbind;
  if (!isBound(state.window) || asSeen(state) !== state) return [];
  return visibleWindows(state).filter((window) => window !== state.window && isBound(window));
}

function mirror(state: State, window: Window): State {
  const model = foldsOf(state);
  const { folds } = foldSetOf(bufferOf(state, window), window);
  if (folds.length !== model.length) return state;
  if (folds.every(({ closed }, index) => closed === model[index].closed)) return state;
  const alike = folds.map((fold, at) => ({ ...fold, closed: model[at].closed, chosen: true }));
  return inWindow(state, window.id, (state) => setFolds(state, alike));
}

/** What is typed must be seen, and so must the folds that it makes inside those round the cursor. */
function keepOpen(state: State): State {
  const folds = foldsOf(state);
  if (folds.length === 0 || !state.window.options.foldenable) return state;
  const line = cursorLine(state);
  const isDue = ({ first, last, closed, chosen }: Fold): boolean =>
    first <= line && line <= last && (closed || !chosen);
  if (!folds.some(isDue)) return state;
  return setFolds(
    state,
    folds.map((fold) => isDue(fold) ? { ...fold, closed: false, chosen: true } : fold),
  );
}

export function refreshVisible(state: State): State {
  state = refreshFolds(refreshDiffs(state));
  if (state.mode.kind === "insert") state = keepOpen(state);
  if (state.otherWindows.size === 0 || asSeen(state) !== state) return state;
  for (const window of state.otherWindows.values()) {
    if (window.tab !== state.window.tab || !foldsByItself(window)) continue;
    const inside = { ...state, window, buffer: bufferOf(state, window) };
    if (needsFinding(inside)) state = inWindow(state, window.id, refreshFolds);
  }
  return boundWindows(state).reduce(mirror, state);
}

/** The folds of a tree need the parser, so they are found unasked only where they would show. */
export function betweenKeys(state: State): State {
  state = refreshVisible(state);
  const { window: { options }, buffer, mode } = state;
  if (options.foldmethod !== "syntax" || mode.kind !== "normal" || !foldsShow(state)) return state;
  const standing = treeStanding(state);
  const isDue = standing === "unknown" || (standing === "stale" && options.foldcolumn > 0);
  const isResting = !state.tasks && !state.typeahead && buffer.loading === undefined;
  return isDue && isResting ? later(state, (state) => withFolds(state, (state) => state)) : state;
}

/** On the way to `manual`, the folds of the method before stay, as though made by hand. */
function changeMethod(state: State, before: string): State {
  const { options } = state.window;
  if (before === options.foldmethod) return forgetReadings(state);
  if (options.foldmethod !== "manual") {
    const own = before === "manual" && options.foldmethod !== "syntax" ? [] : foldsOf(state);
    const folds = own.filter(({ manual }) => manual);
    return foldsOf(state).length === 0 && before === "manual"
      ? state
      : storeFoldSet(state, { folds });
  }
  const found = findFolds(updateWindow(state, { options: { ...options, foldmethod: before } }));
  const folds = foldsOf(found).map((fold) => ({ ...fold, manual: true }));
  return storeFoldSet(updateWindow(found, { options }), { folds });
}

export function followOption(state: State, { name, before, reach }: OptionChange): State {
  if (name === "foldmarker") {
    markersOf((reach === "global" ? state : state.window).options.foldmarker);
  }
  if (reach === "global") return state;
  const followers: Readonly<Record<string, Transition | undefined>> = {
    foldlevel: applyLevel,
    foldexpr: forgetReadings,
    foldmethod: (state) => changeMethod(state, String(before)),
  };
  return Object.hasOwn(followers, name) ? followers[name]!(state) : state;
}

export function startLevel(state: State): State {
  const { foldlevelstart: foldlevel } = state.options;
  return foldlevel < 0 ? state : setForBuffer(state, { foldlevel });
}

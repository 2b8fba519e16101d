/** Opening, closing, making and deleting folds. */
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import type { Binding, KeyTable, Operator } from "../../engine/keys/entry.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { nested } from "../../layout/fold_edits.ts";
import {
  closedFoldAt,
  type Fold,
  foldsOf,
  type LineRange,
  setFolds,
  touching,
  unfoldCursor,
} from "../../layout/folds.ts";
import { Layout } from "../../layout/layout.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { leaveVisual, selectionRegion } from "../../vim/regions/selection.ts";
import { runOnEachLine } from "../../vim/search/global/command.ts";
import { applyLevel, findFolds, forgetReadings, withFolds } from "./finding.ts";
import { depthsOf, openLevels } from "./fold_set.ts";
import { boundWindows } from "./following.ts";
import { addMarkers, removeMarkers } from "./markers.ts";
import {
  type Change,
  close,
  closeDeep,
  holds,
  innermost,
  isClosed,
  open,
  openDeep,
  setClosed,
  toggle,
  toggling,
  unhidden,
  within,
} from "./changes.ts";

/** Sets an option here, and in the windows of the same diff. */
function setBound(state: State, name: "foldenable" | "foldlevel", value: boolean | number): State {
  const set = (state: State): State => setOption(state, name, value, "local");
  return boundWindows(state).reduce((state, { id }) => inWindow(state, id, set), set(state));
}

function enabled(state: State, on: boolean = true): State {
  return state.window.options.foldenable === on ? state : setBound(state, "foldenable", on);
}

function foldsAt(state: State, lines: LineRange): Fold[] {
  const touched = touching(foldsOf(state), lines);
  if (touched.length === 0) throw new UserError("There is no fold here", 490);
  return touched;
}

export function changeFolds(
  state: State,
  lines: LineRange,
  change: Change,
  times: number = 1,
): State {
  return withFolds(state, (state) => {
    const all = foldsOf(state);
    let changed = all;
    for (let left = Math.min(times, foldsAt(state, lines).length); left > 0; left--) {
      changed = change(changed, touching(changed, lines), state.window);
    }
    const closes = changed.filter(isClosed).length > all.filter(isClosed).length;
    return setFolds(closes ? enabled(state) : state, changed);
  });
}

/** A command on the cursor's line, or those of the selection. */
function onLines(
  help: string,
  run: (state: State, lines: LineRange, count: number) => State,
): Binding {
  return {
    help,
    run(state, { count }): State {
      const region = selectionRegion(state);
      const line = cursorLine(state);
      const lines = { first: region?.firstLine ?? line, last: region?.lastLine ?? line };
      return run(leaveVisual(state), lines, count);
    },
  };
}

function here(help: string, change: Change, counted: boolean = false): Binding {
  return onLines(
    help,
    (state, lines, count) => changeFolds(state, lines, change, counted ? count : 1),
  );
}

function hasMarkers(state: State): boolean {
  return state.window.options.foldmethod === "marker";
}

/** Those that a method has found cannot go, apart from markers. */
function remove(state: State, some: readonly Fold[]): State {
  const gone = new Set(some.filter(({ manual }) => manual));
  const rest = setFolds(state, foldsOf(state).filter((fold) => !gone.has(fold)));
  return hasMarkers(state) ? removeMarkers(rest, some.filter(({ manual }) => !manual)) : rest;
}

function deleting(help: string, deep: boolean): Binding {
  return onLines(help, (state, lines) =>
    withFolds(state, (state) => {
      const own = unhidden(foldsAt(state, lines), state.window)
        .filter(({ manual }) => manual || hasMarkers(state));
      if (own.length === 0) throw new UserError("Cannot delete a fold of this 'foldmethod'", 351);
      return remove(state, deep ? within(foldsOf(state), innermost(own)) : innermost(own));
    }));
}

/** Sets 'foldlevel' to what `level` makes of the present and the deepest one. */
function toLevel(state: State, level: (present: number, deepest: number) => number): State {
  return withFolds(state, (state) => {
    const deepest = depthsOf(foldsOf(state)).reduce((a, b) => Math.max(a, b), 0);
    const present = openLevels(state.window);
    return setBound(state, "foldlevel", Math.max(0, level(Math.min(present, deepest), deepest)));
  });
}

/** The folds of a tree need not be found to be open. */
function openAll(state: State): State {
  if (state.window.options.foldmethod === "syntax") return setBound(state, "foldlevel", -1);
  return toLevel(state, (_, deepest) => deepest);
}

function reapply(state: State, next: (state: State) => State): State {
  return withFolds(forgetReadings(enabled(state)), (state) => next(applyLevel(state)));
}

/** Makes a closed fold. It takes in the folds that it would cut through. */
function create(state: State, first: number, last: number): State {
  const own = (fold: Fold): boolean => fold.first === first && fold.last === last;
  if (hasMarkers(state)) {
    const marked = findFolds(addMarkers(enabled(state), { first, last }));
    const folds = foldsOf(marked);
    return setFolds(marked, setClosed(folds, folds.filter(own).slice(0, 1), true));
  }
  const folds = foldsOf(state);
  for (const fold of touching(folds, { first, last })) {
    if (holds(fold, { first, last })) continue;
    [first, last] = [Math.min(first, fold.first), Math.max(last, fold.last)];
  }
  const made = { first, last, closed: true, chosen: true, manual: true };
  return setFolds(enabled(state), nested([made, ...folds]));
}

export const creating: Operator = {
  help: "Make a fold",
  unrepeatable: true,
  apply: (state, { firstLine, lastLine }) => create(state, firstLine, lastLine),
};

export const keysOnFolds: KeyTable = {
  zo: here("Open a fold", open, true),
  zc: here("Close a fold", close, true),
  za: here("Open or close a fold", toggle),
  zO: here("Open a fold and all in it", openDeep),
  zC: here("Close all the folds round the cursor", closeDeep),
  zA: here("Open or close all the folds at the cursor", toggling(openDeep, closeDeep)),
  zd: deleting("Delete a fold made with `zf`", false),
  zD: deleting("Delete a fold made with `zf`, and all in it", true),
};

export const keysOnWindow: KeyTable = {
  zR: { help: "Open all folds", run: openAll },
  zM: { help: "Close all folds", run: (state) => toLevel(enabled(state), () => 0) },
  zr: {
    help: "Open one more level of folds",
    run: (state, { count }) => toLevel(state, (level, deepest) => Math.min(deepest, level + count)),
  },
  zm: {
    help: "Close one more level of folds",
    run: (state, { count }) => toLevel(enabled(state), (level) => level - count),
  },
  zX: {
    help: "Undo the opening and closing of single folds",
    run: (state) => reapply(state, (state) => state),
  },
  zx: {
    help: "As `zX`, but keep the cursor's line in view",
    run: (state) => reapply(state, unfoldCursor),
  },
  zv: { help: "Open the folds that hide the cursor", run: unfoldCursor },
  zE: {
    help: "Delete all folds made with `zf`",
    run: (state) => remove(findFolds(state), foldsOf(findFolds(state))),
  },
  zF: {
    help: "Make a fold of as many lines as the count",
    run(state, { count }): State {
      const layout = new Layout(state);
      const last = layout.next(layout.step(layout.cursorLine, count - 1)) - 1;
      return create(state, layout.cursorLine, last);
    },
  },
  zn: { help: "Show all folds open", run: (state) => enabled(state, false) },
  zN: { help: "Show folds as they were before `zn`", run: (state) => enabled(state) },
  zi: {
    help: "Switch between `zn` and `zN`",
    run: (state) => enabled(state, !state.window.options.foldenable),
  },
};

function onRange(help: string, once: Change, closed: boolean): ExCommand {
  const deep: Change = (all, touched) => setClosed(all, touched, closed);
  return {
    help,
    range: "line",
    bang: true,
    run: (state, { first, last, bang }) => changeFolds(state, { first, last }, bang ? deep : once),
  };
}

function onEachLine(help: string, closed: boolean): ExCommand {
  const run = (state: State, { first, last, argument }: ExCall): State => {
    const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const wanted = lines.filter((line) => (closedFoldAt(state, line) !== undefined) === closed);
    return runOnEachLine(state, wanted, argument);
  };
  return { help, range: "all", argument: "rest", complete: "command", run };
}

export const foldCommands: ExTable = {
  "fo[ld]": {
    help: "Make a fold",
    range: "line",
    run: (state, { first, last }) => create(state, first, last),
  },
  "foldo[pen]": onRange("Open a level of folds, or with `!` all", open, false),
  "foldc[lose]": onRange("Close a level of folds, or with `!` all", close, true),
  "foldd[oopen]": onEachLine("Run a command on each line that is in no closed fold", false),
  "folddoc[losed]": onEachLine("Run a command on each line in a closed fold", true),
};

import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { fail, later } from "../../engine/tasks.ts";
import type { ExCommand } from "../../engine/command.ts";
import type { Binding, KeyTable, Operator } from "../../engine/keys/entry.ts";
import { setOption } from "../../engine/options/access.ts";
import { type LineRange, resumeFolds, unfoldCursor } from "../../layout/folds.ts";
import { Layout } from "../../layout/layout.ts";
import { leaveVisual, selectionRegion } from "../../vim/regions/selection.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { type LineFold, sorted, storedFolds, storeFolds, withFolds } from "./fold_set.ts";

/** Gives the folds after a command, from all folds and those among them that touch its lines. */
type Change = (all: readonly LineFold[], touched: readonly LineFold[]) => readonly LineFold[];

/** How many levels of folds `zm` and `zr` leave open, once one of their family is used. */
const openLevels = bufferField<number | undefined>(undefined);

function holds(outer: LineRange, inner: LineRange): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

function setClosed(
  all: readonly LineFold[],
  some: readonly LineFold[],
  closed: boolean,
): LineFold[] {
  const chosen = new Set(some);
  return all.map((fold) => chosen.has(fold) ? { ...fold, closed } : fold);
}

/** Those that lie in no closed fold. */
export function unhidden(all: readonly LineFold[]): LineFold[] {
  let hiddenTo = -1;
  return all.filter(({ first, last, closed }) => {
    if (first <= hiddenTo) return false;
    if (closed) hiddenTo = last;
    return true;
  });
}

function innermost(some: readonly LineFold[]): LineFold[] {
  return some.filter((fold, index) => index === some.length - 1 || !holds(fold, some[index + 1]));
}

function touching(all: readonly LineFold[], { first, last }: LineRange): LineFold[] {
  return all.filter((fold) => fold.first <= last && first <= fold.last);
}

function within(all: readonly LineFold[], outers: readonly LineFold[]): LineFold[] {
  return all.filter((fold) => outers.some((outer) => holds(outer, fold)));
}

const isClosed = (fold: LineFold): boolean => fold.closed;

const open: Change = (all, touched) => setClosed(all, unhidden(touched), false);
const close: Change = (all, touched) =>
  setClosed(all, innermost(unhidden(touched).filter((fold) => !fold.closed)), true);
const openDeep: Change = (all, touched) =>
  setClosed(all, within(all, unhidden(touched).filter(isClosed)), false);
const closeDeep: Change = (all, touched) => setClosed(all, touched, true);

function toggling(opening: Change, closing: Change): Change {
  return (all, touched) => (touched.some(isClosed) ? opening : closing)(all, touched);
}

function deleting(deep: boolean): Change {
  return (all, touched) => {
    const chosen = innermost(unhidden(touched).filter((fold) => fold.manual));
    const gone = new Set(deep ? within(all, chosen) : chosen);
    return all.filter((fold) => !gone.has(fold));
  };
}

function enabled(state: State, on: boolean = true): State {
  return state.buffer.options.foldenable === on
    ? state
    : setOption(state, "foldenable", on, "local");
}

function changeFolds(state: State, lines: LineRange, change: Change, times: number): State {
  return withFolds(state, (state, all) => {
    const touched = touching(all, lines);
    if (touched.length === 0) return fail(state, "There is no fold here");
    let changed: readonly LineFold[] = all;
    for (let done = 0; done < Math.min(times, touched.length); done++) {
      changed = change(changed, touching(changed, lines));
    }
    const closes = changed.filter(isClosed).length > all.filter(isClosed).length;
    return storeFolds(closes ? enabled(state) : state, changed);
  });
}

/** A command on the folds at the cursor, or in the selection. */
function here(help: string, change: Change, counted: boolean = false): Binding {
  return {
    help,
    run(state, { count }): State {
      const region = selectionRegion(state);
      const line = cursorLine(state);
      const lines = { first: region?.firstLine ?? line, last: region?.lastLine ?? line };
      return changeFolds(leaveVisual(state), lines, change, counted ? count : 1);
    },
  };
}

/** Closes the folds that lie deeper than `level` says, given the present and the deepest level. */
function toLevel(state: State, level: (present: number, deepest: number) => number): State {
  return withFolds(state, (state, all) => {
    const ends: number[] = [];
    const depths = all.map(({ first, last }) => {
      while (ends.length > 0 && ends[ends.length - 1] < first) ends.pop();
      return ends.push(last);
    });
    const deepest = depths.reduce((a, b) => Math.max(a, b), 0);
    // Folds that are found start open; those made by hand start closed, as in Vim.
    const initial = state.buffer.options.foldmethod === "manual" ? 0 : deepest;
    const present = Math.min(deepest, openLevels.get(state.buffer) ?? initial);
    const wanted = Math.max(0, level(present, deepest));
    const noted = openLevels.set(enabled(state), wanted);
    return storeFolds(
      noted,
      all.map((fold, index) => ({ ...fold, closed: depths[index] > wanted })),
    );
  });
}

function openAll(state: State): State {
  const opened = storedFolds(state.buffer).map((fold) => ({ ...fold, closed: false }));
  return storeFolds(openLevels.set(state, Infinity), opened);
}

/** Makes a closed fold. It takes in the folds that it would cut through. */
function create(state: State, first: number, last: number): State {
  const stored = storedFolds(state.buffer);
  for (const fold of touching(stored, { first, last })) {
    if (holds(fold, { first, last })) continue;
    [first, last] = [Math.min(first, fold.first), Math.max(last, fold.last)];
  }
  if (first === last) return state;
  return storeFolds(
    enabled(state),
    sorted([{ first, last, closed: true, manual: true }, ...stored]),
  );
}

const creating: Operator = {
  help: "Make a fold",
  unrepeatable: true,
  apply: (state, { firstLine, lastLine }) => create(state, firstLine, lastLine),
};

const onFolds: KeyTable = {
  zo: here("Open a fold", open, true),
  zc: here("Close a fold", close, true),
  za: here("Open or close a fold", toggling(open, close)),
  zO: here("Open a fold and all in it", openDeep),
  zC: here("Close all the folds round the cursor", closeDeep),
  zA: here("Open or close all the folds at the cursor", toggling(openDeep, closeDeep)),
  zd: here("Delete a fold made with `zf`", deleting(false)),
  zD: here("Delete a fold made with `zf`, and all in it", deleting(true)),
};

const onBuffer: KeyTable = {
  zR: { help: "Open all folds", run: openAll },
  zM: { help: "Close all folds", run: (state) => toLevel(state, () => 0) },
  zr: {
    help: "Open one more level of folds",
    run: (state, { count }) => toLevel(state, (level) => level + count),
  },
  zm: {
    help: "Close one more level of folds",
    run: (state, { count }) => toLevel(state, (level) => level - count),
  },
  zX: {
    help: "Undo the opening and closing of single folds",
    run: (state) => toLevel(state, (level) => level),
  },
  zx: {
    help: "As `zX`, but keep the cursor's line in view",
    run: (state) => toLevel(later(state, unfoldCursor), (level) => level),
  },
  zv: { help: "Open the folds that hide the cursor", run: unfoldCursor },
  zE: {
    help: "Delete all folds made with `zf`",
    run: (state) => storeFolds(state, storedFolds(state.buffer).filter((fold) => !fold.manual)),
  },
  zF: {
    help: "Make a fold of as many lines as the count",
    run(state, { count }): State {
      const layout = new Layout(state);
      return create(
        state,
        layout.cursorLine,
        layout.next(layout.step(layout.cursorLine, count - 1)) - 1,
      );
    },
  },
  zn: { help: "Show all folds open", run: (state) => enabled(state, false) },
  zN: { help: "Show folds as they were before `zn`", run: (state) => enabled(state) },
  zi: {
    help: "Switch between `zn` and `zN`",
    run: (state) => enabled(state, !state.buffer.options.foldenable),
  },
};

function onRange(help: string, once: Change, closed: boolean): ExCommand {
  const deep: Change = (all, touched) => setClosed(all, touched, closed);
  return {
    help,
    range: "line",
    bang: true,
    run: (state, { first, last, bang }) =>
      changeFolds(state, { first, last }, bang ? deep : once, 1),
  };
}

export const foldCommands: Feature = {
  id: "foldCommands",
  normal: { ...onFolds, ...onBuffer },
  visual: onFolds,
  operators: { zf: creating },
  commands: {
    "fo[ld]": {
      help: "Make a fold",
      range: "line",
      run: (state, { first, last }) => create(state, first, last),
    },
    "foldo[pen]": onRange("Open a level of folds, or with `!` all", open, false),
    "foldc[lose]": onRange("Close a level of folds, or with `!` all", close, true),
  },
  hooks: {
    BetweenKeys(state): State {
      // The window may be back on a buffer that it left while it had no focus.
      const resumed = resumeFolds(state);
      // What is typed must be seen.
      return state.mode.kind === "insert" ? unfoldCursor(resumed) : resumed;
    },
  },
};

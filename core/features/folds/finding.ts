/** Keeps a window's folds what its 'foldmethod' makes of the text. */
import { lastLine } from "../../base/text/lines.ts";
import type { State, Transition } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { nested } from "../../layout/fold_edits.ts";
import { type FoldSet, foldSetOf, type LineRange, storeFoldSet } from "../../layout/folds.ts";
import { equalRuns, refreshDiffs } from "../diff/diff_windows.ts";
import { askTree } from "../syntax/tree.ts";
import { isEvaluating } from "./expression.ts";
import { atLevel, depthsOf, openLevels, renewed, renewedRound } from "./fold_set.ts";
import { foldsFrom, type Reading } from "./levels.ts";
import { outline } from "./outline.ts";
import { readLines } from "./reading.ts";

interface Source {
  /** The options that the folds were found under. */
  readonly rules: string;
  /** The 'foldlevel' that they were last opened and closed by. */
  readonly level: number;
  readonly readings?: readonly Reading[];
  /** Of a diff, the folds as they were found. */
  readonly ranges?: readonly LineRange[];
}

function sourceOf(set: FoldSet): Source | undefined {
  return set.source as Source | undefined;
}

function rulesOf({ window, buffer }: State): string {
  const { foldmethod, foldexpr, foldmarker, foldignore, foldnestmax } = window.options;
  const { tabstop, shiftwidth, filetype } = buffer.options;
  const by: Readonly<Record<string, unknown[]>> = {
    indent: [foldignore, foldnestmax, tabstop, shiftwidth],
    syntax: [filetype, foldnestmax],
    marker: [foldmarker],
    expr: [foldexpr],
  };
  return `${foldmethod} ${by[foldmethod]}`;
}

/** Whether folds could show. While none can, they are found only when a command asks. */
export function foldsShow({ buffer, window }: State): boolean {
  const { foldenable, foldcolumn, foldmethod, foldnestmax } = window.options;
  if (!foldenable || foldmethod === "manual") return false;
  return foldcolumn > 0 || openLevels(window) < foldnestmax ||
    foldSetOf(buffer, window).folds.some(({ closed, manual }) => closed && !manual);
}

/** Whether `findFolds` would do anything that shows. It looks at one window and buffer alone. */
export function needsFinding(state: State): boolean {
  if (!foldsShow(state)) return false;
  const { window, buffer } = state;
  const set = foldSetOf(buffer, window);
  const source = sourceOf(set);
  if (!source || set.stale || source.rules !== rulesOf(state)) return true;
  return source.level !== openLevels(window) ||
    (window.options.foldmethod === "diff"
      ? source.ranges !== equalRuns(state, window)
      : !source.readings);
}

/** Brings the focused window's folds up to date at once, unless they are those of a tree. */
export function findFolds(state: State): State {
  const { window, buffer } = state;
  const method = window.options.foldmethod;
  if (method === "manual" || method === "syntax" || buffer.loading !== undefined) return state;
  if (isEvaluating(state)) return state;
  if (method === "diff") state = refreshDiffs(state);
  const set = foldSetOf(buffer, window);
  const rules = rulesOf(state);
  const old = sourceOf(set)?.rules === rules ? sourceOf(set) : undefined;
  if (method === "diff") {
    const runs = equalRuns(state, window);
    return old?.ranges === runs && !set.stale ? leveled(state) : keep(state, runs);
  }
  const isWhole = old?.readings?.length === lastLine(buffer.text) + 1;
  if (isWhole && !set.stale) return leveled(state);
  const { state: read, readings, changed } = readLines(state, old?.readings, set.stale);
  if (!old?.readings || set.folds.some(({ manual }) => manual)) {
    return keep(read, foldsFrom(readings).ranges, readings);
  }
  const folds = readings === old.readings && !set.hasMoved
    ? set.folds
    : renewedRound(set.folds, readings, changed, old.level);
  return leveled(storeFoldSet(read, { folds, source: { ...old, readings } }));
}

/** Gives `next` the state in which all the folds of the focused window are known. It may wait. */
export function withFolds(state: State, next: Transition): State {
  const { foldmethod } = state.window.options;
  if (foldmethod === "manual") return next(state);
  return whenLoaded(state, (state) => {
    if (foldmethod !== "syntax") return next(findFolds(state));
    if (treeStanding(state) === "fresh") return next(leveled(state));
    return askTree(state, "folds", "all", (state, found) => {
      const { foldnestmax } = state.window.options;
      const all = nested(found ?? outline(state.buffer)).filter(({ first, last }) => first < last);
      const depths = depthsOf(all);
      return next(keep(state, all.filter((_, index) => depths[index] <= foldnestmax)));
    });
  });
}

export function treeStanding(state: State): "unknown" | "stale" | "fresh" {
  const set = foldSetOf(state.buffer, state.window);
  return sourceOf(set)?.rules !== rulesOf(state) ? "unknown" : set.stale ? "stale" : "fresh";
}

function keep(state: State, ranges: readonly LineRange[], readings?: readonly Reading[]): State {
  const { window } = state;
  const set = foldSetOf(state.buffer, window);
  const [rules, level] = [rulesOf(state), openLevels(window)];
  const old = sourceOf(set);
  const isSameMethod = old?.rules.split(" ")[0] === window.options.foldmethod;
  // The folds of a tree are found long after an edit, when new code has been in view for a while.
  const isLate = window.options.foldmethod === "syntax" && old?.rules === rules;
  const known = isSameMethod ? set.folds : set.folds.filter(({ manual }) => manual);
  const folds = isLate
    ? renewed(known.map((fold) => ({ ...fold, chosen: true })), ranges, Infinity)
    : renewed(known, ranges, level);
  const source: Source = {
    ...readings ? { readings } : { ranges },
    rules,
    level: isSameMethod ? old.level : level,
  };
  return leveled(storeFoldSet(state, { folds, source }));
}

/** Follows a change of 'foldlevel' that no command has made, as when another buffer had its own. */
function leveled(state: State): State {
  const source = sourceOf(foldSetOf(state.buffer, state.window));
  return !source || source.level === openLevels(state.window) ? state : applyLevel(state);
}

/** Opens and closes all folds as 'foldlevel' says. */
export function applyLevel(state: State): State {
  const set = foldSetOf(state.buffer, state.window);
  const [old, level] = [sourceOf(set), openLevels(state.window)];
  if (!old && set.folds.length === 0) return state;
  const source = old && { ...old, level };
  return storeFoldSet(state, { ...set, source, folds: atLevel(set.folds, level) });
}

/** Makes the next look at the folds read all lines again. */
export function forgetReadings(state: State): State {
  const set = foldSetOf(state.buffer, state.window);
  const source = sourceOf(set);
  return source?.readings
    ? storeFoldSet(state, { ...set, source: { ...source, readings: undefined } })
    : state;
}

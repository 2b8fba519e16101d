/** Which folds are open, as 'foldlevel' decides it and as it carries over when they are found again. */
import type { Window } from "../../engine/window/window.ts";
import { nested } from "../../layout/fold_edits.ts";
import type { Fold, LineRange } from "../../layout/folds.ts";
import { foldsFrom, type Reading } from "./levels.ts";

/** How many levels are open. */
export function openLevels({ options: { foldlevel, foldmethod } }: Window): number {
  if (foldlevel >= 0) return foldlevel;
  return foldmethod === "syntax" || foldmethod === "indent" ? Infinity : 0;
}

/** For each of some nested ranges, the index of the one that holds it, or -1. */
function parentsOf(all: readonly LineRange[]): number[] {
  const open: number[] = [];
  return all.map(({ first }, index) => {
    while (open.length > 0 && all[open[open.length - 1]].last < first) open.pop();
    const parent = open.at(-1) ?? -1;
    open.push(index);
    return parent;
  });
}

/** Counted from 1. */
export function depthsOf(all: readonly LineRange[]): number[] {
  const depths: number[] = [];
  for (const parent of parentsOf(all)) depths.push((depths[parent] ?? 0) + 1);
  return depths;
}

export function atLevel(all: readonly Fold[], level: number): Fold[] {
  const depths = depthsOf(all);
  return all.map((fold, index) => ({ ...fold, closed: depths[index] > level, chosen: false }));
}

/**
 * `ranges` as folds, among those of `old` that were made by hand. One is as open as the old fold that
 * it overlaps; a new one as the fold before it, or the one round it.
 */
export function renewed(old: readonly Fold[], ranges: readonly LineRange[], level: number): Fold[] {
  const earlier = old.filter(({ manual }) => !manual);
  const earlierDepths = depthsOf(earlier);
  const byDepth = Map.groupBy(earlier, (_, index) => earlierDepths[index]);
  const passed: number[] = [];
  const [parents, depths] = [parentsOf(ranges), depthsOf(ranges)];
  const lastChildren = new Map<number, Fold>();
  const folds: Fold[] = [];
  ranges.forEach(({ first, last }, index) => {
    const [parent, depth] = [parents[index], depths[index]];
    const peers = byDepth.get(depth) ?? [];
    let at = passed[depth] ?? 0;
    while (at < peers.length && peers[at].last < first) at++;
    passed[depth] = at;
    const same = peers[at]?.first <= last ? peers[at] : undefined;
    const outer: Fold | undefined = folds[parent];
    const model = same ??
      (outer?.chosen && !outer.closed ? outer : lastChildren.get(parent) ?? outer);
    const chosen = model?.chosen ?? false;
    // Closing one fold leaves those in it as 'foldlevel' has them.
    const inherits = chosen && (model === same || !model!.closed);
    const closed = inherits ? model!.closed : depth > level;
    folds.push({ first, last, closed, chosen: inherits, manual: false });
    lastChildren.set(parent, folds[index]);
  });
  return earlier.length === old.length
    ? folds
    : nested([...old.filter(({ manual }) => manual), ...folds]);
}

/** As `renewed`, for only those outermost folds that the `changed` lines can have touched. */
export function renewedRound(
  old: readonly Fold[],
  readings: readonly Reading[],
  changed: LineRange,
  level: number,
): Fold[] {
  let [from, to, reach] = [-1, 0, -1];
  const passUntil = (line: number): void => {
    for (; to < old.length && old[to].first < line; to++) {
      if (old[to].first > reach && old[to].first < changed.first) from = to;
      reach = Math.max(reach, old[to].last);
    }
  };
  const startedThere = (line: number): boolean => {
    passUntil(line);
    return line > changed.last && reach < line && old[to]?.first === line;
  };
  passUntil(changed.first);
  const { ranges, end } = foldsFrom(readings, old[from]?.first ?? 0, startedThere);
  passUntil(end);
  const start = Math.max(0, from);
  return old.slice(0, start).concat(renewed(old.slice(start, to), ranges, level), old.slice(to));
}

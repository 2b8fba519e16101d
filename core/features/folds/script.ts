import type { State } from "../../engine/state.ts";
import { type Fold, foldsOf } from "../../layout/folds.ts";

/** A line of a fold that is in no open fold inside it, since `:foldclose` would close that one. */
function ownLine(folds: readonly Fold[], index: number): number {
  let line = folds[index].first;
  for (let at = index + 1; at < folds.length && folds[at].first <= line; at++) {
    if (!folds[at].closed) line = Math.max(line, folds[at].last + 1);
  }
  return Math.min(line, folds[index].last);
}

/** The Ex commands that give a window with the same options the focused one's folds, for a view. */
export function foldScript(state: State): string[] {
  const folds = foldsOf(state);
  const manual = folds.filter(({ manual }) => manual);
  const make = manual.toReversed().map(({ first, last }) =>
    `${first + 1},${last + 1}fold | ${last + 1}foldopen!`
  );
  if (manual.length === 0 && !folds.some(({ chosen }) => chosen)) return [];
  const close = folds.flatMap((fold, index) =>
    fold.closed ? `silent! ${ownLine(folds, index) + 1}foldclose` : []
  ).toReversed();
  const enabled = `setlocal ${state.window.options.foldenable ? "" : "no"}foldenable`;
  const erase = manual.length > 0 && state.window.options.foldmethod !== "marker"
    ? ["normal! zE"]
    : [];
  return [...erase, ...make, "silent! %foldopen!", ...close, enabled];
}

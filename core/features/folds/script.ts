import type { State } from "../../engine/state.ts";
import { foldsOf } from "../../layout/folds.ts";

/** The Ex commands that give a window with the same options the focused one's folds, for a view. */
export function foldScript(state: State): string[] {
  const folds = foldsOf(state);
  const manual = folds.filter(({ manual }) => manual);
  const make = manual.toReversed().map(({ first, last }) =>
    `${first + 1},${last + 1}fold | ${last + 1}foldopen!`
  );
  if (manual.length === 0 && !folds.some(({ chosen }) => chosen)) return [];
  const close = folds.filter(({ closed }) => closed).toReversed()
    .map(({ first }) => `silent! ${first + 1}foldclose`);
  const enabled = `setlocal ${state.window.options.foldenable ? "" : "no"}foldenable`;
  const erase = manual.length > 0 && state.window.options.foldmethod !== "marker"
    ? ["normal! zE"]
    : [];
  return [...erase, ...make, "silent! %foldopen!", ...close, enabled];
}

/** Which folds a command opens or closes. */
import type { Window } from "../../engine/window/window.ts";
import { type Fold, isShut, type LineRange } from "../../layout/folds.ts";

/** Gives the folds after a command, from all folds and those among them that touch its lines. */
export type Change = (
  all: readonly Fold[],
  touched: readonly Fold[],
  window: Window,
) => readonly Fold[];

export function holds(outer: LineRange, inner: LineRange): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

export function setClosed(all: readonly Fold[], some: readonly Fold[], closed: boolean): Fold[] {
  const chosen = new Set(some);
  return all.map((fold) => chosen.has(fold) ? { ...fold, closed, chosen: true } : fold);
}

/** Those that lie in no closed fold. */
export function unhidden(all: readonly Fold[], window: Window): Fold[] {
  let hiddenTo = -1;
  return all.filter((fold) => {
    if (fold.first <= hiddenTo) return false;
    if (isShut(fold, window)) hiddenTo = fold.last;
    return true;
  });
}

export function innermost(some: readonly Fold[]): Fold[] {
  return some.filter((fold, index) => index === some.length - 1 || !holds(fold, some[index + 1]));
}

export function within(all: readonly Fold[], outers: readonly Fold[]): Fold[] {
  return all.filter((fold) => outers.some((outer) => holds(outer, fold)));
}

export const isClosed = (fold: Fold): boolean => fold.closed;

export const open: Change = (all, touched, window) =>
  setClosed(all, unhidden(touched, window), false);

/** It passes over a fold that is too small to look closed. */
export const close: Change = (all, touched, window) => {
  const closable = unhidden(touched, window)
    .filter((fold) => !fold.closed && isShut({ ...fold, closed: true }, window));
  return setClosed(all, innermost(closable), true);
};

export const openDeep: Change = (all, touched, window) =>
  setClosed(all, within(all, unhidden(touched, window).filter(isClosed)), false);
export const closeDeep: Change = (all, touched) => setClosed(all, touched, true);

export function toggling(opening: Change, closing: Change): Change {
  return (all, touched, window) =>
    (touched.some((fold) => isShut(fold, window)) ? opening : closing)(all, touched, window);
}

export const toggle = toggling(open, close);

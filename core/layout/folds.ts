/** The folds that each window has in a buffer, and which lines they hide. */
import type { Rope } from "../base/rope/rope.ts";
import type { ChangeSet } from "../base/change/change_set.ts";
import type { Buffer } from "../engine/buffer/buffer.ts";
import { bufferField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { findWindow } from "../engine/window/pages.ts";
import type { Window } from "../engine/window/window.ts";
import { editedLines, followEdit, followMove } from "./fold_edits.ts";

export interface LineRange {
  readonly first: number;
  readonly last: number;
}

export interface Fold extends LineRange {
  readonly closed: boolean;
  /** It was opened or closed by itself, and not by 'foldlevel'. */
  readonly chosen: boolean;
  /** Made with `zf`, and not found by 'foldmethod'. */
  readonly manual: boolean;
}

export interface FoldSet {
  /** Sorted by their first lines, an outer fold before those in it. */
  readonly folds: readonly Fold[];
  /** What they were found from; the feature that finds them looks further into it. */
  readonly source?: unknown;
  /** The lines that have been edited since then. */
  readonly stale?: LineRange;
  /** Those edits have changed the lines of folds. */
  readonly hasMoved?: boolean;
}

interface Stored {
  /** That the lines are numbered by. */
  readonly text: Rope | undefined;
  /** By the id of a window. */
  readonly sets: ReadonlyMap<number, FoldSet>;
  /** What a window takes that is new to the buffer. */
  readonly latest: FoldSet;
}

const NO_FOLDS: FoldSet = { folds: [] };

const stored = bufferField<Stored>({ text: undefined, sets: new Map(), latest: NO_FOLDS }, follow);

function follow(old: Stored, change: ChangeSet, text: Rope): Stored {
  const edit = { change, before: old.text!, after: text };
  const moved = new Map<FoldSet, FoldSet>();
  const move = (set: FoldSet): FoldSet => {
    if (moved.has(set)) return moved.get(set)!;
    const folds = followEdit(set.folds, edit);
    const hasMoved = set.hasMoved || folds !== set.folds;
    return moved.set(set, { ...set, folds, hasMoved, stale: editedLines(set.stale, edit) }).get(
      set,
    )!;
  };
  if (change.isEmpty) return old;
  const sets = new Map([...old.sets].map(([id, set]) => [id, move(set)]));
  return { text, sets, latest: move(old.latest) };
}

export function foldSetOf(buffer: Buffer, window: Window): FoldSet {
  const { sets, latest } = stored.get(buffer);
  return sets.get(window.id) ?? latest;
}

/** For the focused window. The others that show its buffer keep what they have. */
export function storeFoldSet(state: State, set: FoldSet): State {
  const { buffer, window, otherWindows } = state;
  const old = stored.get(buffer);
  const sets = new Map([...old.sets].filter(([id]) => findWindow(state, id)));
  for (const other of otherWindows.values()) {
    if (other.buffer === buffer.id && !sets.has(other.id)) sets.set(other.id, old.latest);
  }
  return stored.set(state, { text: buffer.text, sets: sets.set(window.id, set), latest: set });
}

export function foldsOf({ buffer, window }: State): readonly Fold[] {
  return foldSetOf(buffer, window).folds;
}

/** Has 'foldmethod' catch up with the edits of the running command or script. */
export function freshFolds(state: State): State {
  return state.registry.hooks("FoldsNeeded").reduce((state, hook) => hook(state, undefined), state);
}

export function setFolds(state: State, folds: readonly Fold[]): State {
  return storeFoldSet(state, { ...foldSetOf(state.buffer, state.window), folds });
}

/** Makes the focused window's folds those that the next new window takes, as a split does. */
export function offerFolds(state: State): State {
  const set = foldSetOf(state.buffer, state.window);
  return set === stored.get(state.buffer).latest ? state : storeFoldSet(state, set);
}

/** Follows the latest edits once, so that each look at the folds need not. */
export function settleFolds(state: State): State {
  const { buffer } = state;
  const now = stored.get(buffer);
  return now.text === undefined || now === stored.get(buffer) ? state : stored.set(state, now);
}

/** To an edit, lines that `:move` took to below `below` were deleted; their folds go with them. */
export function carryFolds(before: State, after: State, lines: LineRange, below: number): State {
  const old = stored.get(before.buffer);
  if (!old.text) return after;
  const now = stored.get(after.buffer);
  const span = { first: Math.min(lines.first, below + 1), last: Math.max(lines.last, below) };
  const carry = (from: FoldSet, to: FoldSet): FoldSet => {
    // A fold that the move has cut short must be found again as far as it reached.
    const { first, last: edited } = to.stale ?? span;
    const last = touching(from.folds, span).reduce((end, fold) => Math.max(end, fold.last), edited);
    return {
      ...to,
      hasMoved: true,
      stale: { first, last },
      folds: followMove(from.folds, lines, below),
    };
  };
  const sets = new Map([...now.sets].map(([id, set]) => [id, carry(old.sets.get(id)!, set)]));
  return stored.set(after, { ...now, sets, latest: carry(old.latest, now.latest) });
}

/** Whether the fold shows as one row, unless another hides it (`:help 'foldminlines'`). */
export function isShut({ closed, first, last }: Fold, { options }: Window): boolean {
  return closed && last - first >= options.foldminlines;
}

const outermost = new WeakMap<readonly Fold[], { least: number; shut: readonly LineRange[] }>();

/** The lines of the closed folds that no other hides. They are disjoint. */
export function shutFolds(buffer: Buffer, window: Window): readonly LineRange[] {
  const { folds } = foldSetOf(buffer, window);
  const { foldenable, foldminlines: least } = window.options;
  if (folds.length === 0 || !foldenable) return NO_FOLDS.folds;
  const known = outermost.get(folds);
  if (known?.least === least) return known.shut;
  const shut: LineRange[] = [];
  for (const fold of folds) {
    if (fold.first > (shut.at(-1)?.last ?? -1) && isShut(fold, window)) shut.push(fold);
  }
  outermost.set(folds, { least, shut });
  return shut;
}

/** The one of some disjoint, sorted ranges that holds `line`. O(log n). */
export function rangeAt(ranges: readonly LineRange[], line: number): LineRange | undefined {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle].last < line) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low].first <= line ? ranges[low] : undefined;
}

/** The lines of the outermost closed fold that holds `line` in the focused window. */
export function closedFoldAt({ buffer, window }: State, line: number): LineRange | undefined {
  return rangeAt(shutFolds(buffer, window), line);
}

export function touching<T extends LineRange>(all: readonly T[], { first, last }: LineRange): T[] {
  return all.filter((fold) => fold.first <= last && first <= fold.last);
}

/** Opens the folds that hide the cursor's line (`:help zv`). */
export function unfoldCursor(state: State): State {
  const { buffer, window } = state;
  const shut = shutFolds(buffer, window);
  if (shut.length === 0) return state;
  const line = buffer.text.lineAt(window.cursor);
  if (!rangeAt(shut, line)) return state;
  const open = (fold: Fold): Fold =>
    fold.first <= line && line <= fold.last ? { ...fold, closed: false, chosen: true } : fold;
  return setFolds(state, foldsOf(state).map(open));
}

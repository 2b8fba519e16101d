import type { Buffer } from "../engine/buffer/buffer.ts";
import type { ChangeSet } from "../base/change/change_set.ts";
import { bufferField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";

/** A fold runs from the line break that ends its first line to the one that ends its last. */
export interface Fold {
  readonly from: number;
  readonly to: number;
  readonly closed: boolean;
  /** Made with `zf`. Other folds are found again when needed, so they are kept only while closed. */
  readonly manual: boolean;
}

export interface LineRange {
  readonly first: number;
  readonly last: number;
}

const NO_FOLDS: readonly Fold[] = [];

/** Those of the window that had the focus last. Sorted by `from`, an outer fold before its inner. */
export const folds = bufferField(NO_FOLDS, mapFolds);

const NONE_PARKED: ReadonlyMap<number, readonly Fold[]> = new Map();

/** By window, the folds that it had when it lost the focus. */
const parked = bufferField(
  NONE_PARKED,
  (all, change) => new Map([...all].map(([id, own]) => [id, mapFolds(own, change)])),
);

function mapFolds(folds: readonly Fold[], change: ChangeSet): readonly Fold[] {
  const mapped: Fold[] = [];
  for (const fold of folds) {
    const moved = fold.to < change.from(0) ? fold : mapFold(fold, change);
    if (moved.from < moved.to) mapped.push(moved);
  }
  return mapped;
}

function mapFold({ from, to, closed, manual }: Fold, change: ChangeSet): Fold {
  // When its last lines are deleted, a fold ends at the break before them.
  const index = change.indexAt(to + 1);
  const lost = index < change.size && change.from(index) <= to;
  const end = lost ? change.newTo(index) - 1 : change.map(to, 1);
  return { from: change.map(from, 1), to: end, closed, manual };
}

export function setFolds(state: State, all: readonly Fold[]): State {
  const kept = all.filter((fold) => fold.closed || fold.manual);
  return folds.set(state, kept.length > 0 ? kept : NO_FOLDS);
}

/** Sets the focused window's folds aside, out of the reach of other windows' commands. */
export function parkFolds(state: State): State {
  const { buffer, window, otherWindows } = state;
  const open = [...parked.get(buffer)].filter(([id]) => otherWindows.get(id));
  return parked.set(state, new Map(open).set(window.id, folds.get(buffer)));
}

/** Gives the focused window its folds back. One that is new to the buffer keeps the last used. */
export function resumeFolds(state: State): State {
  const own = parked.get(state.buffer).get(state.window.id);
  if (!own) return state;
  const rest = new Map(parked.get(state.buffer));
  rest.delete(state.window.id);
  return setFolds(parked.set(state, rest.size > 0 ? rest : NONE_PARKED), own);
}

const outermost = new WeakMap<readonly Fold[], readonly Fold[]>();

/** The closed folds that no other closed fold hides. They are disjoint. */
function shownClosed(buffer: Buffer, window: number | undefined): readonly Fold[] {
  const all = (window === undefined ? undefined : parked.get(buffer).get(window)) ??
    folds.get(buffer);
  if (all.length === 0 || !buffer.options.foldenable) return NO_FOLDS;
  const known = outermost.get(all);
  if (known) return known;
  const shown: Fold[] = [];
  for (const fold of all) {
    if (fold.closed && fold.from > (shown.at(-1)?.to ?? -1)) shown.push(fold);
  }
  outermost.set(all, shown);
  return shown;
}

/** In the focused window, unless the id of another is given. */
export function hasClosedFolds(buffer: Buffer, window?: number): boolean {
  return shownClosed(buffer, window).length > 0;
}

/** The lines of the outermost closed fold that holds `line`. O(log n). */
export function closedFoldAt(buffer: Buffer, line: number, window?: number): LineRange | undefined {
  const shown = shownClosed(buffer, window);
  if (shown.length === 0) return undefined;
  const { text } = buffer;
  const start = text.lineStart(line);
  let [low, high] = [0, shown.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (shown[middle].to < start) low = middle + 1;
    else high = middle;
  }
  if (low === shown.length || shown[low].from > text.lineEnd(line)) return undefined;
  return { first: text.lineAt(shown[low].from), last: text.lineAt(shown[low].to) };
}

/** Opens the folds that hide the cursor's line (`:help zv`). */
export function unfoldCursor(state: State): State {
  const { buffer, window: { cursor } } = state;
  if (!hasClosedFolds(buffer)) return state;
  const line = buffer.text.lineAt(cursor);
  if (!closedFoldAt(buffer, line)) return state;
  const [start, end] = [buffer.text.lineStart(line), buffer.text.lineEnd(line)];
  const open = (fold: Fold): Fold =>
    fold.from <= end && fold.to >= start ? { ...fold, closed: false } : fold;
  return setFolds(state, folds.get(buffer).map(open));
}

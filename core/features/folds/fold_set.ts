import type { Buffer } from "../../engine/buffer/buffer.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { lastLine } from "../../base/text/lines.ts";
import { folds, type LineRange, setFolds } from "../../layout/folds.ts";
import { BLANK, depthOfLine } from "../syntax/guides.ts";
import { askTree } from "../syntax/tree.ts";

/** A fold as the commands see it. Lists of them are sorted, an outer fold before those inside it. */
export interface LineFold extends LineRange {
  readonly closed: boolean;
  readonly manual: boolean;
}

interface Found {
  readonly version: number;
  /** The options that they were found under. */
  readonly options: Buffer["options"];
  readonly ranges: readonly LineRange[];
}

/** The folds of the syntax or the indent, for as long as the text stays the same. */
const lastFound = bufferField<Found | undefined>(undefined);

export function storedFolds(buffer: Buffer): LineFold[] {
  const { text } = buffer;
  return folds.get(buffer).map(({ from, to, closed, manual }) => (
    { first: text.lineAt(from), last: text.lineAt(to), closed, manual }
  ));
}

export function storeFolds(state: State, all: readonly LineFold[]): State {
  const { text } = state.buffer;
  const kept = all.filter(({ closed, manual }) => closed || manual);
  return setFolds(
    state,
    kept.map(({ first, last, closed, manual }) => (
      { from: text.lineEnd(first), to: text.lineEnd(last), closed, manual }
    )),
  );
}

export function sorted(all: readonly LineFold[]): LineFold[] {
  return all.toSorted((a, b) => a.first - b.first || b.last - a.last);
}

/** Gives `next` every fold of the buffer, open ones too. It may wait for the tree. */
export function withFolds(state: State, next: (state: State, all: LineFold[]) => State): State {
  const { options, version } = state.buffer;
  if (options.foldmethod === "manual") return next(state, storedFolds(state.buffer));
  const known = lastFound.get(state.buffer);
  if (known?.version === version && known.options === options) {
    return next(state, merged(storedFolds(state.buffer), known.ranges));
  }
  const keep = (state: State, found: readonly LineRange[] | undefined): State => {
    const { buffer } = state;
    const ranges = nested(found ?? indentFolds(buffer, options.foldmethod === "syntax"));
    return withFolds(
      lastFound.set(state, { version: buffer.version, options: buffer.options, ranges }),
      next,
    );
  };
  return whenLoaded(
    state,
    (state) =>
      options.foldmethod === "indent"
        ? keep(state, undefined)
        : askTree(state, "folds", "all", keep),
  );
}

/** A found fold is closed if one that started on the same line was. */
function merged(stored: readonly LineFold[], found: readonly LineRange[]): LineFold[] {
  const closed = new Set(stored.filter((fold) => !fold.manual).map((fold) => fold.first));
  const starts = new Set(found.map(({ first }) => first));
  return sorted([
    ...stored.filter(({ first, manual }) => manual || !starts.has(first)),
    ...found.map(({ first, last }) => ({ first, last, closed: closed.has(first), manual: false })),
  ]);
}

/** Where one fold ends on the line that starts another, as at `}, {`, the first gives way. */
function nested(ranges: readonly LineRange[]): LineRange[] {
  const all = ranges.map((range) => ({ ...range }));
  const open: typeof all = [];
  for (const range of all) {
    for (let outer = open.at(-1); outer && outer.last < range.last; outer = open.at(-1)) {
      outer.last = Math.min(outer.last, range.first - 1);
      open.pop();
    }
    open.push(range);
  }
  return all.filter(({ first, last }) => first < last);
}

/** Each run of indented lines; `headed`, with the line above it, where Vim would leave that out. */
function indentFolds({ text, options }: Buffer, headed: boolean): LineRange[] {
  const found: { first: number; last: number }[] = [];
  const open: { depth: number; fold: { last: number } }[] = [];
  let [above, aboveDepth] = [-1, 0];
  const reach = (depth: number): void => {
    for (; open.length > 0 && open[open.length - 1].depth >= depth; open.pop()) {
      open[open.length - 1].fold.last = above;
    }
  };
  for (let line = 0; line <= lastLine(text); line++) {
    const depth = depthOfLine(text, line, options.tabstop);
    if (depth === BLANK) continue;
    reach(depth);
    if (depth > aboveDepth) {
      const fold = { first: headed && above >= 0 ? above : line, last: line };
      found.push(fold);
      open.push({ depth: aboveDepth, fold });
    }
    [above, aboveDepth] = [line, depth];
  }
  reach(0);
  return found;
}

import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Row, Styled } from "../../engine/decoration.ts";
import type { Range } from "./requests.ts";

/** Coloured stretches of a text: sorted, disjoint, and packed so that they are cheap to send. */
export interface Spans {
  /** For each span its start, end and role's index. A typed array would be far slower to allocate. */
  readonly data: readonly number[];
  readonly roles: readonly string[];
}

export const STRIDE = 3;
export const NO_SPANS: Spans = { data: [], roles: [] };

/** The index in `data` of the first span that ends after `offset`. */
export function spanIndex({ data }: Spans, offset: number): number {
  let [low, high] = [0, data.length / STRIDE];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (data[middle * STRIDE + 1] <= offset) low = middle + 1;
    else high = middle;
  }
  return low * STRIDE;
}

export function roleAt(spans: Spans, offset: number): string | undefined {
  const index = spanIndex(spans, offset);
  return spans.data[index] <= offset ? spans.roles[spans.data[index + 2]] : undefined;
}

/** Keeps each colour on its text. What is typed at the end of a word or comment takes its colour. */
export function mapSpans(spans: Spans, change: ChangeSet): Spans {
  if (change.size === 0 || spans.data.length === 0) return spans;
  const { roles } = spans;
  const data = spans.data.slice();
  const end = change.to(change.size - 1);
  let kept = spanIndex(spans, change.from(0) - 1);
  let index = kept;
  for (; index < data.length && data[index] <= end; index += STRIDE) {
    const role = data[index + 2];
    const from = Math.max(mapStart(change, data[index]), kept > 0 ? data[kept - 2] : 0);
    const to = mapEnd(change, data[index + 1], roles[role]);
    if (from >= to) continue;
    data[kept++] = from;
    data[kept++] = to;
    data[kept++] = role;
  }
  if (kept < index) data.splice(kept, index - kept);
  shiftFrom(data, kept, change.newLength - change.oldLength);
  return { data, roles };
}

function shiftFrom(data: number[], start: number, shift: number): void {
  for (let index = start; index < data.length; index += STRIDE) {
    data[index] += shift;
    data[index + 1] += shift;
  }
}

function mapStart(change: ChangeSet, offset: number): number {
  const index = change.indexAt(offset);
  const replaced = index < change.size && change.from(index) <= offset;
  return replaced ? change.newTo(index) : change.map(offset);
}

function mapEnd(change: ChangeSet, offset: number, role: string): number {
  const index = change.indexAt(offset);
  if (index === change.size || change.from(index) > offset) return change.map(offset);
  const inserted = change.inserted(index);
  const continuation = role.startsWith("comment") ? /^.*$/ : /^\w*$/;
  const grows = typeof inserted === "string" && change.to(index) === offset &&
    !role.startsWith("punctuation") && continuation.test(inserted);
  return grows ? change.newTo(index) : change.newFrom(index);
}

/** `fresh` inside `ranges`, which are sorted and hold all of it, and `old` elsewhere. */
export function patchSpans(old: Spans, fresh: Spans, ranges: readonly Range[]): Spans {
  const data: number[] = [];
  const copy = (source: Spans, from: number, to: number): void => {
    for (let at = spanIndex(source, from); from < to && source.data[at] < to; at += STRIDE) {
      const end = source.data[at + 1];
      data.push(Math.max(from, source.data[at]), end < to ? end : to, source.data[at + 2]);
    }
  };
  let done = 0;
  for (const { from, to } of ranges) {
    copy(old, done, from);
    copy(fresh, from, to);
    done = to;
  }
  copy(old, done, Infinity);
  return { data, roles: fresh.roles };
}

/** Whether two sets of spans colour a range alike. */
export function sameSpans(a: Spans, b: Spans, { from, to }: Range): boolean {
  let [i, j] = [spanIndex(a, from), spanIndex(b, from)];
  for (; a.data[i] < to && b.data[j] < to; i += STRIDE, j += STRIDE) {
    const alike = Math.max(from, a.data[i]) === Math.max(from, b.data[j]) &&
      Math.min(to, a.data[i + 1]) === Math.min(to, b.data[j + 1]) &&
      a.roles[a.data[i + 2]] === b.roles[b.data[j + 2]];
    if (!alike) return false;
  }
  return !(a.data[i] < to) && !(b.data[j] < to);
}

/** The lines of `text` in their colours. */
export function styledRows(text: string, spans: Spans): Row[] {
  const rows: Styled[][] = [[]];
  const add = (from: number, to: number, role?: string): void => {
    text.slice(from, to).split("\n").forEach((piece, index) => {
      if (index > 0) rows.push([]);
      if (piece !== "") rows[rows.length - 1].push(role ? { text: piece, role } : { text: piece });
    });
  };
  let done = 0;
  for (let index = 0; index < spans.data.length; index += STRIDE) {
    const [from, to, role] = spans.data.slice(index, index + STRIDE);
    add(done, from);
    add(from, to, spans.roles[role]);
    done = to;
  }
  add(done, text.length);
  return rows;
}

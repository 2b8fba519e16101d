/** The quickfix list, and where its entries are after edits. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, bufferWithPath, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { type ChangeLog, latestChanges, logChange } from "../../engine/buffer/change_log.ts";
import { lineShift } from "../../engine/buffer/line_shift.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine, lastLine, offsetAt, type Position, positionAt } from "../../base/text/lines.ts";

export interface QuickfixEntry {
  /** Missing for a line of a program's output that names no place. */
  readonly path: string | undefined;
  readonly position: Position;
  readonly text: string;
}

export interface QuickfixList {
  readonly title: string;
  /** Their positions are as they were found: `presentEntries` gives them as they are now. */
  readonly entries: readonly QuickfixEntry[];
  readonly index: number;
}

export const quickfixList = stateField<QuickfixList>({ title: "", entries: [], index: 0 });

/** The edits to a buffer since its entries were found. Typing only adds to the log. */
interface Drift {
  readonly base: Rope;
  readonly log: ChangeLog;
}

const drift = bufferField<Drift | undefined>(
  undefined,
  (old, change) => old && { base: old.base, log: logChange(old.log, change) },
);

function tracked(buffer: Buffer, isListed: boolean): Buffer {
  return drift.setIn(buffer, isListed ? { base: buffer.text, log: undefined } : undefined);
}

export function replaceList(state: State, title: string, entries: readonly QuickfixEntry[]): State {
  const paths = new Set(entries.map(({ path }) => path));
  for (const { id, path } of allBuffers(state)) {
    const isListed = path !== undefined && paths.has(path);
    state = changeBuffer(state, id, (buffer) => tracked(buffer, isListed));
  }
  const index = Math.max(0, entries.findIndex(({ path }) => path !== undefined));
  return quickfixList.set(state, { title, entries, index });
}

/** Starts to follow the edits to a buffer that has just been opened. */
export function trackBuffer(state: State): State {
  const { buffer } = state;
  const isListed = buffer.path !== undefined &&
    quickfixList.get(state).entries.some(({ path }) => path === buffer.path);
  return isListed ? { ...state, buffer: tracked(buffer, true) } : state;
}

/** Keeps where the entries of a closing buffer are in its file, if that has been saved. */
export function releaseBuffer(state: State): State {
  const { buffer } = state;
  if (!drift.get(buffer) || !buffer.text.equals(buffer.saved.text)) return state;
  const { entries, ...rest } = quickfixList.get(state);
  const follow = follower(buffer);
  const kept = entries.map((entry) => entry.path === buffer.path ? follow(entry) : entry);
  return quickfixList.set(state, { ...rest, entries: kept });
}

/** Joins the logged edits of the focused buffer, so that the next look-up starts from there. */
export function compactDrift(state: State): State {
  const { base, log } = drift.get(state.buffer) ?? {};
  if (!base || !log?.earlier) return state;
  const change = ChangeSet.composeAll(latestChanges(log));
  return drift.set(state, { base, log: logChange(undefined, change) });
}

type Follow = (entry: QuickfixEntry) => QuickfixEntry;

/** An entry stays with its text; where that was replaced, with its line, as a mark would. */
function follower(buffer: Buffer | undefined): Follow {
  const { base, log } = (buffer && drift.get(buffer)) ?? {};
  const change = log && ChangeSet.composeAll(latestChanges(log));
  if (!buffer || !base || !change || change.isEmpty) return (entry) => entry;
  const shift = lineShift(change, base, buffer.text);
  return (entry) => {
    // The line may be in the part of a large file that came later.
    if (entry.position.line > lastLine(base)) return entry;
    const offset = mapOffset(base, offsetAt(base, entry.position), change, buffer.text);
    if (offset !== undefined) return { ...entry, position: positionAt(buffer.text, offset) };
    const { line, column } = shift?.(entry.position) ?? entry.position;
    return { ...entry, position: { line, column } };
  };
}

/** How much of a line is compared to tell that it has come back. */
const COMPARED = 200;

/** Gives `undefined` if the text at `offset` is gone with the end of its line. */
function mapOffset(base: Rope, offset: number, change: ChangeSet, text: Rope): number | undefined {
  const index = change.indexAt(offset + 1);
  if (index === change.size || change.from(index) > offset) {
    return Math.min(change.map(offset, 1), text.length - 1);
  }
  const end = endOfLine(base, offset);
  if (change.to(index) <= end) return change.newFrom(index);
  // An edit and its undoing add up to a replacement that ends with the same text.
  const back = change.newTo(index) - (change.to(index) - offset);
  const rest = base.sliceString(offset, Math.min(end + 1, offset + COMPARED));
  const isBack = back >= change.newFrom(index) &&
    text.sliceString(back, back + rest.length) === rest;
  return isBack ? back : undefined;
}

export function presentEntries(state: State, entries: readonly QuickfixEntry[]): QuickfixEntry[] {
  const followers = new Map<string, Follow>();
  return entries.map((entry) => {
    const { path } = entry;
    if (path === undefined) return entry;
    const follow = followers.get(path) ?? follower(bufferWithPath(state, path));
    followers.set(path, follow);
    return follow(entry);
  });
}

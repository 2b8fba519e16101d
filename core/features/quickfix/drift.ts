/** Where the entries of lists are after edits. */
import { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine, lastLine } from "../../base/text/lines.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { type ChangeLog, latestChanges, logChange } from "../../engine/buffer/change_log.ts";
import { lineShift } from "../../engine/buffer/line_shift.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import {
  bufferFor,
  fileOf,
  fileOfBuffer,
  isPlace,
  NOWHERE,
  offsetOf,
  positionIn,
  type QuickfixEntry,
} from "./entry.ts";
import { allLists, mapAllEntries, type Owner, type QuickfixList, storeList } from "./list.ts";

/** The edits to a buffer since a list's entries were found. Typing only adds to the log. */
interface Drift {
  readonly epoch: number;
  readonly base: Rope;
  readonly log: ChangeLog;
}

const NO_DRIFTS: readonly Drift[] = [];

const drifts = bufferField(
  NO_DRIFTS,
  (all, change) => all.map((drift) => ({ ...drift, log: logChange(drift.log, change) })),
);

const lastEpoch = stateField(0);

function withDrifts(buffer: Buffer, all: readonly Drift[]): Buffer {
  return drifts.setIn(buffer, all.length > 0 ? all : NO_DRIFTS);
}

/** Stores `list` with entries whose positions are true now, and follows the edits from here on. */
export function storeEntries(
  state: State,
  owner: Owner,
  list: QuickfixList,
  entries: readonly QuickfixEntry[],
): State {
  const epoch = lastEpoch.get(state) + 1;
  const keepsIndex = list.entries.some(isPlace);
  const index = keepsIndex ? list.index : Math.max(0, entries.findIndex(isPlace));
  state = storeList(lastEpoch.set(state, epoch), owner, { ...list, entries, epoch, index });
  const files = new Set(entries.map(fileOf));
  const used = new Set(allLists(state).map(({ epoch }) => epoch));
  const track = (buffer: Buffer): Buffer =>
    withDrifts(buffer, [
      ...drifts.get(buffer).filter(({ epoch }) => used.has(epoch)),
      ...files.has(fileOfBuffer(buffer)) ? [{ epoch, base: buffer.text, log: undefined }] : [],
    ]);
  return allBuffers(state).reduce((state, { id }) => changeBuffer(state, id, track), state);
}

/** Starts to follow the edits to a buffer that has just been opened. */
export function trackBuffer(state: State): State {
  const { buffer } = state;
  const listing = allLists(state)
    .filter(({ entries }) => entries.some((entry) => fileOf(entry) === fileOfBuffer(buffer)));
  if (listing.length === 0) return state;
  const all = listing.map(({ epoch }) => ({ epoch, base: buffer.text, log: undefined }));
  return drifts.set(state, all);
}

/** Keeps where the entries of a closing buffer are in its file, if that has been saved. */
export function releaseBuffer(state: State): State {
  const { buffer } = state;
  if (drifts.get(buffer) === NO_DRIFTS || !buffer.text.equals(buffer.saved.text)) return state;
  return mapAllEntries(drifts.set(state, NO_DRIFTS), ({ entries, epoch }) => {
    const follow = follower(buffer, epoch);
    return entries.map((entry) => fileOf(entry) === fileOfBuffer(buffer) ? follow(entry) : entry);
  });
}

/** Joins the logged edits of the focused buffer, so that the next look-up starts from there. */
export function compactDrift(state: State): State {
  const all = drifts.get(state.buffer);
  if (!all.some(({ log }) => log?.earlier)) return state;
  const joined = (log: ChangeLog): ChangeLog =>
    log && logChange(undefined, ChangeSet.composeAll(latestChanges(log)));
  return drifts.set(state, all.map((drift) => ({ ...drift, log: joined(drift.log) })));
}

type Follow = (entry: QuickfixEntry) => QuickfixEntry;

/** An entry stays with its text; where that was replaced, with its line, as a mark would. */
function follower(buffer: Buffer | undefined, epoch: number): Follow {
  const { base, log } = (buffer && drifts.get(buffer).find((one) => one.epoch === epoch)) ?? {};
  const change = log && ChangeSet.composeAll(latestChanges(log));
  if (!buffer || !base || !change || change.isEmpty) return (entry) => entry;
  const shift = lineShift(change, base, buffer.text);
  return (entry) => {
    const { position: old, end = NOWHERE } = entry;
    // The line may be in the part of a large file that came later.
    if (old.line < 0 || old.line > lastLine(base)) return entry;
    const offset = mapOffset(base, offsetOf(base, entry), change, buffer.text);
    const { line, column } = offset === undefined
      ? shift?.(old) ?? old
      : positionIn(buffer.text, offset, entry.unit);
    return {
      ...entry,
      position: { line, column: old.column < 0 ? -1 : column },
      ...end.line >= 0 && { end: { ...end, line: end.line + line - old.line } },
    };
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

/** Some or all of a list's entries, with the positions that they have now. */
export function presentEntries(
  state: State,
  list: QuickfixList,
  entries: readonly QuickfixEntry[] = list.entries,
): QuickfixEntry[] {
  const followers = new Map<string | number, Follow>();
  return entries.map((entry) => {
    const file = fileOf(entry);
    if (file === undefined) return entry;
    const follow = followers.get(file) ?? follower(bufferFor(state, file), list.epoch);
    followers.set(file, follow);
    return follow(entry);
  });
}

/** The quickfix list and each window's location list, each with its history. */
import { bufferIndex } from "../../engine/buffer/buffer_index.ts";
import type { Funcref, Value } from "../../base/values/value.ts";
import { UserError } from "../../base/user_error.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { bufferField, stateField, windowField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { findWindow } from "../../engine/window/pages.ts";
import { allWindows, type Window } from "../../engine/window/window.ts";
import type { QuickfixEntry } from "./entry.ts";
import type { Reading } from "./output.ts";

export interface QuickfixList {
  readonly id: number;
  readonly title: string;
  /** Their positions are as they were found: `presentEntries` gives them as they are now. */
  readonly entries: readonly QuickfixEntry[];
  /** Names the moment at which the positions were true. */
  readonly epoch: number;
  readonly index: number;
  /** How often it has been changed. */
  readonly changes: number;
  /** How far the parsing of output had come, for more of it. */
  readonly reading?: Reading;
  /** A script's own data, and its function to write the window's lines. */
  readonly context?: Value;
  readonly textFunction?: string | Funcref;
}

export interface History {
  /** The oldest first. */
  readonly lists: readonly QuickfixList[];
  readonly current: number;
}

/** Whose lists: the id of a window for its location lists, or `QUICKFIX`. */
export type Owner = number;
export const QUICKFIX: Owner = -1;

export const NO_HISTORY: History = { lists: [], current: 0 };

const quickfixHistory = stateField(NO_HISTORY);
const locationHistory = windowField(NO_HISTORY);

/** Of a buffer that shows lists. It has their history too, which thus outlives a closed owner. */
export const shownLists = bufferField<{ owner: Owner; history: History } | undefined>(undefined);

const listBuffers = bufferIndex((buffer) => shownLists.get(buffer) && true);

export function listBuffer(state: State, owner: Owner): Buffer | undefined {
  return listBuffers(state, true).find((buffer) => shownLists.get(buffer)?.owner === owner);
}

/** In the window of a location list, the commands are about the list that it shows. */
export function locationOwner(state: State, window: Window = state.window): Owner {
  const buffer = window === state.window ? state.buffer : state.otherBuffers.get(window.buffer);
  const shown = shownLists.get(buffer ?? state.buffer)?.owner;
  return shown === undefined || shown === QUICKFIX ? window.id : shown;
}

export function historyOf(state: State, owner: Owner): History {
  if (owner === QUICKFIX) return quickfixHistory.get(state);
  const window = findWindow(state, owner);
  if (window) return locationHistory.get(window);
  const buffer = listBuffer(state, owner);
  return (buffer && shownLists.get(buffer)?.history) ?? NO_HISTORY;
}

export function setHistory(state: State, owner: Owner, history: History): State {
  if (owner === QUICKFIX) return quickfixHistory.set(state, history);
  state = locationHistory.set(state, history, owner);
  const id = listBuffer(state, owner)?.id;
  if (id === undefined) return state;
  // A window that is split off the list's own takes the list along.
  for (const window of allWindows(state).filter(({ buffer }) => buffer === id)) {
    state = locationHistory.set(state, history, window.id);
  }
  return changeBuffer(state, id, (buffer) => shownLists.setIn(buffer, { owner, history }));
}

export function allOwners(state: State): Owner[] {
  const shown = listBuffers(state, true).map((one) => shownLists.get(one)!.owner);
  return [...new Set([QUICKFIX, ...allWindows(state).map(({ id }) => id), ...shown])];
}

export function allLists(state: State): QuickfixList[] {
  return allOwners(state).flatMap((owner) => historyOf(state, owner).lists);
}

export function currentList(state: State, owner: Owner): QuickfixList | undefined {
  const { lists, current } = historyOf(state, owner);
  return lists[current];
}

export function listName(owner: Owner): string {
  return owner === QUICKFIX ? "quickfix list" : "location list";
}

/** Throws for a window that never had a location list. */
export function knownHistory(state: State, owner: Owner): History {
  const history = historyOf(state, owner);
  if (owner === QUICKFIX || history.lists.length > 0 || listBuffer(state, owner)) return history;
  throw new UserError("This window has no location list", 776);
}

export function filledList(state: State, owner: Owner): QuickfixList {
  const { lists, current } = knownHistory(state, owner);
  if (lists[current]?.entries.length > 0) return lists[current];
  throw new UserError(`The ${listName(owner)} is empty`, 42);
}

/** Puts `list` in the place of the one with its id. */
export function storeList(state: State, owner: Owner, list: QuickfixList): State {
  const { lists, current } = historyOf(state, owner);
  const stored = lists.map((old) => old.id === list.id ? list : old);
  return setHistory(state, owner, { lists: stored, current });
}

/** Changes the entries of every list, as when files have moved. */
export function mapAllEntries(
  state: State,
  change: (list: QuickfixList) => readonly QuickfixEntry[],
): State {
  return allOwners(state).reduce((state, owner) => {
    const { lists, current } = historyOf(state, owner);
    if (lists.length === 0) return state;
    const changed = lists.map((list) => ({ ...list, entries: change(list) }));
    return setHistory(state, owner, { lists: changed, current });
  }, state);
}

const KEPT_LISTS = 10;
const lastId = stateField(0);

/** Adds an empty list after the current one, in place of any newer ones (`:help :colder`). */
export function addList(state: State, owner: Owner, title: string): State {
  const id = lastId.get(state) + 1;
  const { lists: old, current } = historyOf(state, owner);
  const list = { id, title, entries: [], epoch: 0, index: 0, changes: 0 };
  const lists = [...old.slice(0, current + 1), list].slice(-KEPT_LISTS);
  return setHistory(lastId.set(state, id), owner, { lists, current: lists.length - 1 });
}

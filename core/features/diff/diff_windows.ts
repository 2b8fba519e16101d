/** Which windows are in diff mode, and the comparison that each tab page shows. */
import { IntMap } from "../../base/collections/int_map.ts";
import { UserError } from "../../base/user_error.ts";
import { asSeen, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { fire } from "../../engine/fire.ts";
import type { WindowOptions } from "../../engine/options/table.ts";
import { cover } from "../../engine/options/window_local.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { findWindow } from "../../engine/window/pages.ts";
import { allWindows, visibleWindows, type Window } from "../../engine/window/window.ts";
import { fillers } from "../../layout/fillers.ts";
import { foldsOf, type LineRange, storeFoldSet } from "../../layout/folds.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { setWindowOptions } from "../../workbench/windows/scroll_bind.ts";
import { type Differ, differ, withDiffer } from "./differ.ts";
import { compareAll, equalRunsOf, fillersOf, type Group } from "./group.ts";
import { diffSettings } from "./settings.ts";

/** In UTF-16 units. */
const LARGEST_TEXT = 64 << 20;
export const MOST_BUFFERS = 8;

const BINDINGS = { diff: true, scrollbind: true, cursorbind: true };

/** One side of a comparison, as a window shows it. */
export interface DiffView {
  readonly group: Group;
  readonly side: number;
  readonly equalRuns: readonly LineRange[];
}

interface Member {
  readonly buffer: number;
  /** What the window goes back to, for as long as it shows that buffer. */
  readonly before: Partial<WindowOptions>;
  /** Missing until a second buffer joins on its tab page. */
  readonly view: DiffView | undefined;
}

/** By window id. */
export const members = stateField<IntMap<Member>>(IntMap.empty);

/** Without `hiddenoff`, a buffer stays compared on the page of the window that has left it. */
const hidden = stateField<readonly { window: number; buffer: number }[]>([]);

export function diffViewOf(state: State, window: Window): DiffView | undefined {
  const member = members.get(state).get(window.id);
  return member?.buffer === window.buffer ? member.view : undefined;
}

const NO_RUNS: readonly LineRange[] = [];

/** What the 'foldmethod' `diff` folds. */
export function equalRuns(state: State, window: Window): readonly LineRange[] {
  return diffViewOf(state, window)?.equalRuns ?? NO_RUNS;
}

function isMember(state: State, window: Window): boolean {
  return members.get(state).get(window.id)?.buffer === window.buffer;
}

/** The side on the left, or above, counts as the old one. */
function comparedOn(state: State, tab: number): number[] {
  const shown = allWindows(state).filter((window) => window.tab === tab && isMember(state, window))
    .sort(({ rect: a }, { rect: b }) => a.row - b.row || a.column - b.column);
  const left = hidden.get(state)
    .filter(({ window, buffer }) =>
      findWindow(state, window)?.tab === tab && findBuffer(state, buffer)
    );
  return [...new Set([...shown, ...left].map(({ buffer }) => buffer))];
}

/** Throws unless the focused tab page has room for one more compared buffer. */
export function checkVacancy(state: State, newcomer?: number): void {
  if (comparedOn(state, state.window.tab).filter((id) => id !== newcomer).length < MOST_BUFFERS) {
    return;
  }
  throw new UserError(`A tab page compares ${MOST_BUFFERS} buffers at most`, 96);
}

/** `:diffthis`. It may wait. */
export function startDiff(state: State): State {
  return whenLoaded(state, (state) => withDiffer(state, join));
}

function join(state: State): State {
  state = refreshDiffs(state);
  const { window, buffer } = state;
  if (isMember(state, window)) return state;
  checkVacancy(state, buffer.id);
  if (buffer.text.length > LARGEST_TEXT) {
    throw new UserError(`Cannot compare more than ${LARGEST_TEXT >> 20} MB of text`);
  }
  const { followwrap, foldcolumn } = diffSettings(state.options.diffopt);
  const folding = { foldmethod: "diff", foldenable: true, foldlevel: 0, foldcolumn };
  const looks = followwrap ? folding : { ...folding, wrap: false };
  const own = Object.entries(window.options).filter(([name]) => name in looks || name in BINDINGS);
  const before = { ...Object.fromEntries(own), diff: false };
  state = members.update(
    state,
    (all) => all.set(window.id, { buffer: buffer.id, before, view: undefined }),
  );
  state = dropFoundFolds({ ...state, window: cover(window, looks) });
  return announce(refreshDiffs(setWindowOptions(state, window.id, BINDINGS)));
}

function announce(state: State): State {
  return diffViewOf(state, state.window) ? fire(state, "DiffUpdated") : state;
}

function dropFoundFolds(state: State): State {
  return storeFoldSet(state, { folds: foldsOf(state).filter(({ manual }) => manual) });
}

/** Takes the diff's settings off a window. With another buffer, it has that one's looks already. */
function restore(state: State, id: number, { buffer, before }: Member): State {
  const { diff, scrollbind, cursorbind } = before;
  if (findWindow(state, id)?.buffer !== buffer) {
    return setWindowOptions(state, id, { diff, scrollbind, cursorbind });
  }
  return inWindow(setWindowOptions(state, id, before), id, dropFoundFolds);
}

/** Takes a window out of diff mode, or forgets one that is closed. */
export function leaveDiff(state: State, id: number): State {
  const member = members.get(state).get(id);
  if (!member) return state;
  state = fillers.update(members.update(state, (all) => all.delete(id)), (all) => all.delete(id));
  return restore(state, id, member);
}

/** `:diffoff!` */
export function endComparison(state: State): State {
  const ids = visibleWindows(state).map(({ id }) => id);
  const left = ids.reduce(leaveDiff, refreshDiffs(state));
  return hidden.update(left, (all) => all.filter(({ window }) => !ids.includes(window)));
}

/** The windows that were in diff mode at the last refresh, to notice those that have closed. */
const lastSeen = stateField<readonly number[]>([]);

/** Brings every comparison up to the present windows and texts. Cheap when nothing has changed. */
export function refreshDiffs(state: State): State {
  if (members.get(state).size === 0) return state;
  const tool = differ.get(state);
  if (!tool || asSeen(state) !== state) return state;
  state = allWindows(state).reduce(adoptCopy, state);
  state = lastSeen.get(state).reduce(dropStray, state);
  const windows = allWindows(state).filter((window) => isMember(state, window));
  for (const page of Map.groupBy(windows, ({ tab }) => tab).values()) {
    state = refreshPage(state, tool, page);
  }
  const ids = windows.map(({ id }) => id);
  return ids.join() === lastSeen.get(state).join() ? state : lastSeen.set(state, ids);
}

/** A split copies the settings of its window. It is in diff mode if it shows the same buffer. */
function adoptCopy(state: State, window: Window): State {
  const known = members.get(state);
  if (!window.options.diff || known.get(window.id)) return state;
  const twin = visibleTwin(state, window);
  const source = known.values().find(({ buffer }) => buffer === window.buffer) ?? known.values()[0];
  return twin
    ? members.set(state, known.set(window.id, { ...twin, view: undefined }))
    : restore(state, window.id, source);
}

function visibleTwin(state: State, { tab, buffer }: Window): Member | undefined {
  const twin = allWindows(state)
    .find((other) => other.tab === tab && other.buffer === buffer && isMember(state, other));
  return twin && members.get(state).get(twin.id);
}

function dropStray(state: State, id: number): State {
  const [window, member] = [findWindow(state, id), members.get(state).get(id)];
  if (!member || (window?.options.diff && isMember(state, window))) return state;
  if (window?.options.diff && !diffSettings(state.options.diffopt).hiddenoff) {
    const { buffer } = member;
    state = hidden.update(
      state,
      (all) => [...all.filter((one) => one.buffer !== buffer), { window: id, buffer }],
    );
  }
  return leaveDiff(state, id);
}

function refreshPage(state: State, tool: Differ, windows: readonly Window[]): State {
  const settings = diffSettings(state.options.diffopt);
  const ids = comparedOn(state, windows[0].tab);
  const old = windows.map((window) => diffViewOf(state, window)).find(Boolean)?.group;
  // When one side has gone, so has the reason for the other's settings.
  if (ids.length < 2 && old && settings.closeoff) {
    return windows.map(({ id }) => id).reduce(leaveDiff, state);
  }
  const buffers = ids.map((id) => findBuffer(state, id)!);
  const group = ids.length < 2 ? undefined : compareAll(tool, settings, buffers, old);
  return windows.reduce(
    (state, { id, buffer }) => show(state, id, group, ids.indexOf(buffer)),
    state,
  );
}

function show(state: State, id: number, group: Group | undefined, side: number): State {
  const member = members.get(state).get(id)!;
  if (member.view?.group === group) return state;
  const view = group && { group, side, equalRuns: equalRunsOf(group, side) };
  state = members.update(state, (all) => all.set(id, { ...member, view }));
  return fillers.update(
    state,
    (all) => group ? all.set(id, fillersOf(group, side)) : all.delete(id),
  );
}

/** `:diffupdate`: compares the whole texts, not only what lies round the edits. */
export function compareAfresh(state: State): State {
  const forget = (state: State, { id }: Window): State =>
    members.get(state).get(id) ? show(state, id, undefined, 0) : state;
  return announce(refreshDiffs(visibleWindows(state).reduce(forget, refreshDiffs(state))));
}

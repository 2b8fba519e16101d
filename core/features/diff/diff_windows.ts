/** Which windows are in diff mode, and the comparison that each tab page shows. */
import { asSeen, bufferOf } from "../../engine/buffer/buffer_list.ts";
import { IntMap } from "../../base/collections/int_map.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { WindowOptions } from "../../engine/options/table.ts";
import { cover } from "../../engine/options/window_local.ts";
import { fillers } from "../../layout/fillers.ts";
import { findWindow } from "../../engine/window/pages.ts";
import { setWindowOptions } from "../../workbench/windows/scroll_bind.ts";
import { allWindows, visibleWindows, type Window } from "../../engine/window/window.ts";
import { compare, type Comparison, fillersOf, followEdits } from "./comparison.ts";
import { type Differ, differ, withDiffer } from "./differ.ts";
import type { Side } from "./hunks.ts";

/** In UTF-16 units. */
const LARGEST_TEXT = 64 << 20;

type Settings = Pick<WindowOptions, "diff" | "wrap" | "scrollbind" | "cursorbind">;

const DIFF_SETTINGS: Settings = { diff: true, wrap: false, scrollbind: true, cursorbind: true };

/** One side of a comparison, as a window shows it. */
export interface DiffView {
  readonly comparison: Comparison;
  readonly side: Side;
}

interface Member {
  readonly buffer: number;
  /** What the window goes back to. */
  readonly before: Settings;
  /** Missing until a second buffer joins on its tab page. */
  readonly view: DiffView | undefined;
}

/** By window id. */
const members = stateField<IntMap<Member>>(IntMap.empty);

export function diffViewOf(state: State, window: Window): DiffView | undefined {
  const member = members.get(state).get(window.id);
  return member?.buffer === window.buffer ? member.view : undefined;
}

function isMember(state: State, window: Window): boolean {
  return members.get(state).get(window.id)?.buffer === window.buffer;
}

function buffersIn(windows: readonly Window[]): number[] {
  return [...new Set(windows.map(({ buffer }) => buffer))];
}

/** Throws unless the focused tab page has room for one more compared buffer. */
export function checkVacancy(state: State, newcomer?: number): void {
  const compared = buffersIn(visibleWindows(state).filter((window) => isMember(state, window)));
  if (compared.filter((id) => id !== newcomer).length < 2) return;
  throw new UserError("A tab page compares two buffers at most: :diffoff! ends this comparison");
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
  const { wrap, scrollbind, cursorbind } = window.options;
  const before = { diff: false, wrap, scrollbind, cursorbind };
  state = members.update(
    state,
    (all) => all.set(window.id, { buffer: buffer.id, before, view: undefined }),
  );
  const covering = { ...state, window: cover(window, { wrap }) };
  return refreshDiffs(setWindowOptions(covering, window.id, DIFF_SETTINGS));
}

/** Takes the diff's settings off a window. With another buffer, it has that one's 'wrap' already. */
function restore(state: State, id: number, { buffer, before }: Member): State {
  const { wrap: _, ...bindings } = before;
  return setWindowOptions(state, id, findWindow(state, id)?.buffer === buffer ? before : bindings);
}

/** Takes a window out of diff mode, or forgets one that is closed. */
export function leaveDiff(state: State, id: number): State {
  const member = members.get(state).get(id);
  if (!member) return state;
  state = fillers.update(members.update(state, (all) => all.delete(id)), (all) => all.delete(id));
  return restore(state, id, member);
}

/** The windows that were in diff mode at the last refresh, to notice those that have closed. */
const lastSeen = stateField<readonly number[]>([]);

/** Brings every comparison up to the present windows and texts. Cheap when nothing has changed. */
export function refreshDiffs(state: State): State {
  if (members.get(state).size === 0) return state;
  const tool = differ.get(state);
  if (!tool || asSeen(state) !== state) return state;
  state = allWindows(state).reduce(adoptCopy, state);
  state = dropStrays(state);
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

function dropStrays(state: State): State {
  const windows = allWindows(state);
  const stays = (id: number): boolean =>
    windows.some((window) => window.id === id && window.options.diff && isMember(state, window));
  return lastSeen.get(state).filter((id) => !stays(id)).reduce(leaveDiff, state);
}

function refreshPage(state: State, tool: Differ, windows: readonly Window[]): State {
  // The side on the left, or above, counts as the old one.
  const ids = buffersIn(
    windows.toSorted(({ rect: a }, { rect: b }) => a.column - b.column || a.row - b.row),
  );
  const views = windows.flatMap((window) => diffViewOf(state, window) ?? []);
  // When one side has gone, so has the reason for the other's settings (:help 'diffopt', closeoff).
  if (ids.length < 2) {
    return views.length === 0 ? state : windows.map(({ id }) => id).reduce(leaveDiff, state);
  }
  const [first, second] = ids.map((id) =>
    bufferOf(state, windows.find(({ buffer }) => buffer === id)!)
  );
  const old = views.find(({ comparison: { sides } }) =>
    sides[0].id === first.id && sides[1].id === second.id
  )?.comparison;
  const comparison = old
    ? followEdits(tool, followEdits(tool, old, 0, first), 1, second)
    : compare(tool, first, second);
  return windows.reduce(
    (state, window) =>
      show(state, window, { comparison, side: window.buffer === first.id ? 0 : 1 }),
    state,
  );
}

function show(state: State, { id }: Window, view: DiffView): State {
  const member = members.get(state).get(id)!;
  if (member.view?.comparison === view.comparison) return state;
  state = members.update(state, (all) => all.set(id, { ...member, view }));
  return fillers.update(state, (all) => all.set(id, fillersOf(view.comparison, view.side)));
}

/** `:diffupdate`: compares the whole texts, not only what lies round the edits. */
export function compareAfresh(state: State): State {
  const forget = (all: IntMap<Member>, { id }: Window): IntMap<Member> => {
    const member = all.get(id);
    return member ? all.set(id, { ...member, view: undefined }) : all;
  };
  state = refreshDiffs(state);
  return refreshDiffs(members.set(state, visibleWindows(state).reduce(forget, members.get(state))));
}

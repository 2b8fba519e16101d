/** Opens windows and tab pages. */
import { showBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { offerFolds } from "../folds.ts";
import { hasStatusLine } from "../layout.ts";
import { arrange, inWindow, setFrame } from "./arrange.ts";
import { focusWindow, onScreen } from "./focus.ts";
import {
  type Axis,
  depthOf,
  type Frame,
  frameAt,
  isLeaf,
  joined,
  parentAt,
  type Path,
  pathTo,
  replaceAt,
} from "../../engine/window/frame.ts";
import { fittedFrame, rulesFor, screenSize } from "./page_frame.ts";
import { currentPage, pages, pageWith, updatePage } from "../../engine/window/pages.ts";
import { equalizeWindows, staysEqual } from "./resize.ts";
import { needed, resizedAt, type Rules, smallest, stretched } from "./sizing.ts";
import { updateWindow } from "../../engine/window/window.ts";

/** Where a new window goes. */
export interface Placing {
  /** Side by side. */
  readonly vertical?: boolean;
  readonly horizontal?: boolean;
  /** Above or left, or below or right. By default 'splitbelow' and 'splitright' say. */
  readonly side?: "before" | "after";
  /** At the edge of the screen, across all of it. */
  readonly full?: boolean;
  /** On a new tab page, with this many before it. */
  readonly tab?: number;
}

export interface NewWindow extends Placing {
  /** The number of the buffer to show; by default the focused one. */
  readonly buffer?: number;
  /** Rows of text, or columns. */
  readonly size?: number;
  /** It keeps that size while other windows come and go. */
  readonly fixed?: boolean;
}

/** What `:vertical`, `:botright`, `:tab` and their kin ask of the running command. */
export const placing = stateField<Placing>({});

export const lastWindowId = stateField(1);

/** Copies the focused window. The copy's id is then `lastWindowId`; it still needs a place on a page. */
export function addWindow(state: State): State {
  state = offerFolds(state);
  const id = lastWindowId.get(state) + 1;
  const options = {
    ...state.window.options,
    winfixheight: false,
    winfixwidth: false,
    previewwindow: false,
  };
  const window = { ...state.window, id, extraCursors: [], options };
  return lastWindowId.set({ ...state, otherWindows: state.otherWindows.set(id, window) }, id);
}

/** Opens a window and focuses it, at once. Modifiers such as `:vertical` overrule `wanted`. */
export function splitWindow(state: State, wanted: NewWindow = {}): State {
  state = onScreen(state);
  const how = { ...wanted, ...placing.get(state) };
  state = addWindow(state);
  const id = lastWindowId.get(state);
  state = how.tab === undefined ? divide(state, id, how) : addPage(state, id, how.tab);
  return how.buffer === undefined ? state : showBuffer(state, how.buffer);
}

/** Opens a tab page after this one, on the focused buffer or the one given. */
export function openTabPage(state: State, buffer?: number): State {
  return splitWindow(state, { tab: state.window.tab, buffer });
}

function addPage(state: State, id: number, index: number): State {
  const page = { ...pageWith(id), folder: currentPage(state).folder };
  const added = pages.update(state, (all) => all.toSpliced(index, 0, page));
  return focusWindow(arrange(added), id);
}

function divide(state: State, id: number, how: NewWindow): State {
  const { options: { splitright, splitbelow }, window: from } = state;
  const axis: Axis = how.vertical ? "width" : "height";
  const side = how.side ?? ((how.vertical ? splitright : splitbelow) ? "after" : "before");
  const size = how.size ? how.size + 1 : undefined;
  let root = fittedFrame(state);
  const path = how.full ? [] : pathTo(root, from.id);
  const rules = rulesFor(state, axis);
  const own = frameAt(root, path)[axis];
  // A window of fixed size keeps it: the room comes from the others.
  const borrows = !how.full && rules.keepsSize(from.id) && depthOf(root, axis) > 1;
  const share = Math.max(rules.least, 2, (own + 1) >> 1);
  if (borrows) root = resizedAt(root, path, own + (size ?? share), rules);
  // At the bottom it may need no row for a status line.
  const isBare = axis === "height" && side === "after" && state.options.laststatus === 0 &&
    !hasStatusLine(state, from);
  const room = size ?? (borrows ? share : isBare ? own >> 1 : undefined);
  const frame = withWindow(root, path, { window: id, side, size: room }, rules);
  checkRoom(state, frame);
  const fix = (state: State, fixed: boolean): State =>
    inWindow(state, id, (state) => {
      const option = how.vertical ? "winfixwidth" : "winfixheight";
      return updateWindow(state, { options: { ...state.window.options, [option]: fixed } });
    });
  const isTight = (size ?? rules.least) + rules.least > frameAt(root, path)[axis];
  const equalizes = how.full || isTight || borrows ||
    (size === undefined && isLopsided(root, path, axis));
  state = setFrame(updatePage(state, from.tab, { focus: id, previous: from.id }), frame);
  if (staysEqual(state, axis) && equalizes) {
    state = equalizeWindows(fix(state, size !== undefined), axis, from.tab, true);
  }
  return fix(focusWindow(fix(state, size !== undefined), id), how.fixed === true);
}

/** As in Vim, a split leaves small neighbours such as side bars alone, for all 'equalalways' says. */
function isLopsided(root: Frame, path: Path, axis: Axis): boolean {
  const own = frameAt(root, path);
  const siblings = parentAt(root, path)?.children ?? [];
  return siblings.some((other) => other !== own && isLeaf(other) && other[axis] > own[axis] >> 1);
}

export function checkRoom(state: State, frame: Frame): void {
  const size = screenSize(state);
  const lacks = (axis: Axis): boolean => smallest(frame, rulesFor(state, axis)) > size[axis];
  if (lacks("height") || lacks("width")) {
    throw new UserError("Not enough room for another window", 36);
  }
}

interface Newcomer {
  readonly window: number;
  readonly side: "before" | "after";
  /** With its border; by default half of the room. */
  readonly size?: number;
}

/** Gives a part of the frame at `path` to a window. With too little room, the root grows. */
export function withWindow(root: Frame, path: Path, newcomer: Newcomer, rules: Rules): Frame {
  const { window, side, size: wanted } = newcomer;
  const { axis } = rules;
  const least = smallest(frameAt(root, path), rules);
  // The newcomer gets the focus, and so a row or column of text.
  const own = Math.max(2, rules.least);
  const both = least + Math.max(own, wanted ?? 0);
  if (frameAt(root, path)[axis] < both) root = resizedAt(root, path, both, rules);
  const target = frameAt(root, path);
  const total = Math.max(target[axis], least + own);
  const spare = total - needed(target, rules);
  const half = Math.min((total + 1) >> 1, spare >= own ? spare : total);
  const size = Math.min(Math.max(own, wanted ?? half), total - least);
  const added = { window, height: target.height, width: target.width, [axis]: size };
  const rest = stretched(target, total - size, rules, side === "before" ? "start" : "end");
  return replaceAt(root, path, joined(axis, side === "before" ? [added, rest] : [rest, added]));
}

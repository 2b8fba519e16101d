/** The window that shows a list, one entry a line. */
import { Rope } from "../../base/rope/rope.ts";
import { clampLine, lineText } from "../../base/text/lines.ts";
import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import {
  allBuffers,
  changeBuffer,
  inBuffer,
  lastBufferId,
} from "../../engine/buffer/buffer_list.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { fire } from "../../engine/fire.ts";
import { beingRead, visitWindow } from "../../engine/focus_events.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { setOption } from "../../engine/options/access.ts";
import { setForBuffer } from "../../engine/options/window_local.ts";
import type { State } from "../../engine/state.ts";
import { ensure, forEach, sequence } from "../../engine/tasks.ts";
import { findWindow } from "../../engine/window/pages.ts";
import { allWindows, moveCursor, visibleWindows, type Window } from "../../engine/window/window.ts";
import { followCursor } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { closeWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { resizeWindow } from "../../layout/windows/resize.ts";
import { placing, splitWindow } from "../../layout/windows/split.ts";
import { setVariable } from "../../vim/script/variables.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { withLines } from "./lines.ts";
import {
  currentList,
  knownHistory,
  listBuffer,
  NO_HISTORY,
  type Owner,
  QUICKFIX,
  setHistory,
  shownLists,
} from "./list.ts";

const HEIGHT = 10;
const OPTIONS = { buftype: "quickfix", bufhidden: "hide" };
const PLAIN = {
  wrap: false,
  number: false,
  relativenumber: false,
  foldmethod: "manual",
  foldcolumn: 0,
};

/** Whose list a buffer shows, if any. */
export function shownOwner(buffer: Buffer): Owner | undefined {
  return shownLists.get(buffer)?.owner;
}

export function listWindow(state: State, owner: Owner): Window | undefined {
  const id = listBuffer(state, owner)?.id;
  return visibleWindows(state).find(({ buffer }) => buffer === id);
}

/** Schedules the writing of the current list into its buffer, if there is one. */
export function redrawList(state: State, owner: Owner): State {
  const buffer = listBuffer(state, owner);
  if (!buffer) return state;
  const list = currentList(state, owner);
  const title = `[${owner === QUICKFIX ? "Quickfix" : "Location List"}] ${list?.title ?? ""}`
    .trim();
  return withLines(state, owner, (state, lines) => {
    const text = Rope.from(lines.map((line) => line + "\n").join(""));
    const fill = (state: State): State => updateBuffer(resetText(state, text), { title });
    return sequence(
      state,
      (state) => inBuffer(state, buffer.id, fill),
      (state) => markEntry(nameWindow(state, owner), owner),
      (state) => announce(state, owner),
    );
  });
}

/** An autocommand that changes a list is not run again for that. */
const isAnnouncing = stateField(false);

/** As in Vim, autocommands hear of each filling as of reading a file called "quickfix". */
function announce(state: State, owner: Owner): State {
  const window = listWindow(state, owner);
  if (!window || isAnnouncing.get(state)) return state;
  const details = { reloaded: true };
  const tell = (state: State): State =>
    sequence(
      state,
      (state) => setOption(state, "filetype", "qf", "local"),
      (state) => fire(state, "BufReadPost", details),
      (state) => beingRead.get(state) === window.buffer ? state : fire(state, "BufWinEnter"),
    );
  return during(state, isAnnouncing, true, (state) => visitWindow(state, window.id, tell));
}

function nameWindow(state: State, owner: Owner): State {
  const [window, title] = [listWindow(state, owner), currentList(state, owner)?.title];
  if (!window || title === undefined) return state;
  return inWindow(state, window.id, (state) => setVariable(state, "w:quickfix_title", title));
}

/** Puts the cursor of the list's window on an entry, by default the current one. */
export function markEntry(state: State, owner: Owner, index?: number): State {
  const window = listWindow(state, owner);
  if (!window) return state;
  const line = index ?? currentList(state, owner)?.index ?? 0;
  return inWindow(state, window.id, (state) => {
    const { text } = state.buffer;
    return followCursor(moveCursor(state, text.lineStart(clampLine(text, line))));
  });
}

export function openList(state: State, owner: Owner, size?: number): State {
  const history = knownHistory(state, owner);
  const { vertical, side, tab } = placing.get(state);
  const window = tab === undefined ? listWindow(state, owner) : undefined;
  if (window) {
    state = focusWindow(state, window.id);
    if (size !== undefined) state = resizeWindow(state, vertical ? "width" : "height", size);
    return redrawList(state, owner);
  }
  const known = listBuffer(state, owner);
  if (!known) {
    state = addScratch(state, Rope.empty, {
      title: undefined,
      driver: { name: owner === QUICKFIX ? "quickfix" : "loclist" },
    }, OPTIONS);
  }
  const buffer = known?.id ?? lastBufferId.get(state);
  state = changeBuffer(state, buffer, (one) => shownLists.setIn(one, { owner, history }));
  const room = vertical ? state.world.columns - 2 : state.world.rows - 6;
  const full = owner === QUICKFIX && !vertical && side === undefined;
  const fitting = Math.max(1, Math.min(size ?? HEIGHT, room));
  // It is entered only once it has its lines.
  state = splitWindow(beingRead.set(state, buffer), {
    buffer,
    size: fitting,
    side: "after",
    full,
    fixed: true,
  });
  return sequence(
    setHistory(
      setForBuffer(state, PLAIN),
      state.window.id,
      owner === QUICKFIX ? NO_HISTORY : history,
    ),
    (state) =>
      ensure(
        state,
        (state) => redrawList(state, owner),
        (state) => beingRead.set(state, undefined),
      ),
    dropUnusedBuffers,
  );
}

/** Those of location lists that have neither an owner nor a window. */
function dropUnusedBuffers(state: State): State {
  const unused = allBuffers(state).filter((buffer) => {
    const owner = shownOwner(buffer) ?? QUICKFIX;
    return owner !== QUICKFIX && !findWindow(state, owner) &&
      allWindows(state).every((window) => window.buffer !== buffer.id);
  });
  return forEach(state, unused, (state, { id }) => deleteBuffer(state, id, true, "wipe"));
}

export function closeList(state: State, owner: Owner): State {
  const window = listWindow(state, owner);
  return window ? closeWindow(state, window.id) : state;
}

export function* decorateList(state: State, view: VisibleText): Iterable<Decoration> {
  const owner = shownOwner(view.buffer);
  if (owner === undefined || view.buffer.lineless) return;
  const { text } = view.buffer;
  yield { kind: "line", line: currentList(state, owner)?.index ?? 0, role: "ui.selection" };
  for (let line = text.lineAt(view.from); line <= text.lineAt(view.to); line++) {
    const [whole, name] = /^([^|]*)\|[^|]*\|/.exec(lineText(text, line)) ?? [];
    if (whole === undefined) continue;
    const from = text.lineStart(line);
    yield { kind: "highlight", from, to: from + whole.length, role: "ui.muted" };
    yield { kind: "highlight", from, to: from + name.length, role: "ui.accent" };
  }
}

/** The window that shows the quickfix list, one entry a line. */
import { type Buffer, shortPath, updateBuffer } from "../../engine/buffer/buffer.ts";
import { addBuffer, allBuffers, inBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { setForBuffer } from "../../engine/options/window_local.ts";
import { Rope } from "../../base/rope/rope.ts";
import { clampLine, lineText } from "../../base/text/lines.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { closeWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { moveCursor, visibleWindows, type Window } from "../../engine/window/window.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import { presentEntries, type QuickfixEntry, quickfixList, replaceList } from "./list.ts";

const DRIVER = { name: "quickfix" };
const HEIGHT = 10;

export function isQuickfix({ driver }: Buffer): boolean {
  return driver === DRIVER;
}

function listWindow(state: State): Window | undefined {
  const id = allBuffers(state).find(isQuickfix)?.id;
  return visibleWindows(state).find(({ buffer }) => buffer === id);
}

function lineOf(state: State, { path, position: { line, column }, text }: QuickfixEntry): string {
  const place = path === undefined
    ? "|"
    : `${shortPath(state, path)}|${line + 1} col ${column + 1}`;
  return onOneLine(`${place}| ${text.trimStart()}`) + "\n";
}

/** Schedules the writing of the list into its buffer, if there is one. */
export function redrawList(state: State): State {
  const buffer = allBuffers(state).find(isQuickfix);
  if (!buffer) return state;
  const { title, entries } = quickfixList.get(state);
  const text = Rope.from(presentEntries(state, entries).map((one) => lineOf(state, one)).join(""));
  const fill = (state: State): State =>
    updateBuffer(resetText(state, text), { title: `[Quickfix] ${title}`.trim() });
  return sequence(state, (state) => inBuffer(state, buffer.id, fill), markCurrent);
}

/** Makes a new list. It may wait: what must follow goes in a `sequence`. */
export function setQuickfix(state: State, title: string, entries: readonly QuickfixEntry[]): State {
  return redrawList(replaceList(state, title, entries));
}

/** Makes a new list and opens its window. */
export function showQuickfix(
  state: State,
  title: string,
  entries: readonly QuickfixEntry[],
): State {
  return openList(replaceList(state, title, entries));
}

/** Puts the cursor of the list's window on the current entry. */
export function markCurrent(state: State): State {
  const window = listWindow(state);
  if (!window) return state;
  const { index } = quickfixList.get(state);
  return inWindow(state, window.id, (state) => {
    const { text } = state.buffer;
    return moveCursor(state, text.lineStart(clampLine(text, index)));
  });
}

export function openList(state: State, height: number = HEIGHT): State {
  const window = listWindow(state);
  if (window) return redrawList(focusWindow(state, window.id));
  const known = allBuffers(state).find(isQuickfix);
  if (!known) state = addBuffer(state, Rope.empty, { driver: DRIVER, listed: false });
  const buffer = known?.id ?? lastBufferId.get(state);
  const size = Math.max(1, Math.min(height, state.world.rows - 6));
  state = splitWindow(state, { buffer, size, side: "after", full: true, fixed: true });
  state = updateBuffer(state, { options: { ...state.buffer.options, modifiable: false } });
  const plain = { wrap: false, number: false, relativenumber: false };
  return redrawList(setForBuffer(state, plain));
}

export function closeList(state: State): State {
  const window = listWindow(state);
  return window ? closeWindow(state, window.id) : state;
}

/** Leaves the list's window for one that suits `path`: one that shows it, or the nearest above. */
export function leaveList(state: State, path: string): State {
  if (!isQuickfix(state.buffer)) return state;
  const others = visibleWindows(state).filter(({ buffer }) => buffer !== state.buffer.id)
    .sort((a, b) => b.rect.row - a.rect.row);
  const shown = others.find(({ buffer }) => state.otherBuffers.get(buffer)?.path === path);
  const target = shown ?? others[0];
  return target ? focusWindow(state, target.id) : splitWindow(state, { side: "before" });
}

export function* decorateList(state: State, view: VisibleText): Iterable<Decoration> {
  if (!isQuickfix(view.buffer) || view.buffer.lineless) return;
  const { text } = view.buffer;
  yield { kind: "line", line: quickfixList.get(state).index, role: "ui.selection" };
  for (let line = text.lineAt(view.from); line <= text.lineAt(view.to); line++) {
    const [whole, name] = /^(.*?)\|(?:\d+ col \d+)?\|/s.exec(lineText(text, line)) ?? [];
    if (whole === undefined) continue;
    const from = text.lineStart(line);
    yield { kind: "highlight", from, to: from + whole.length, role: "ui.muted" };
    yield { kind: "highlight", from, to: from + name.length, role: "ui.accent" };
  }
}

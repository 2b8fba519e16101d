/** The debugger's windows: a column of panels at the right, and the program's output below. */
import { Rope } from "../../base/rope/rope.ts";
import { clampLine, positionAt } from "../../base/text/lines.ts";
import {
  changeBuffer,
  findBuffer,
  inBuffer,
  lastBufferId,
} from "../../engine/buffer/buffer_list.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { whenIdle } from "../../engine/idle.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { allWindows, moveCursor, updateWindow, type Window } from "../../engine/window/window.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { addLog, addToLog, clearLog } from "../../workbench/jobs/log.ts";
import { bottomPanel, PLAIN_WINDOW, showLog, windowShowing } from "../../workbench/jobs/panel.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { textOfRows } from "../../workbench/windows/styled_rows.ts";
import { type PanelRow, PANELS } from "./panel_rows.ts";
import { session } from "./session.ts";

const WIDEST = 50;
const WATCH_ROWS = 3;

export const panelRows = bufferField<readonly PanelRow[] | undefined>(undefined);

/** The buffers of `PANELS`, in its order. */
const panels = stateField<readonly number[]>([]);
const output = stateField(0);
/** The terminal that an adapter has asked for. It shows the output then. */
export const programTerminal = stateField(0);
/** Each opens by itself once in a session, so that a window stays closed when the user has closed it. */
const opened = stateField({ panels: false, output: false });

export function clearOutput(state: State): State {
  const terminal = findBuffer(state, programTerminal.get(state));
  if (terminal) {
    const forgotten = programTerminal.set(state, 0);
    return sequence(forgotten, (state) => deleteBuffer(state, terminal.id, true), clearOutput);
  }
  state = opened.set(state, { panels: false, output: false });
  if (findBuffer(state, output.get(state))) return clearLog(state, output.get(state));
  const added = addLog(state, "[Debug output]");
  return output.set(added, lastBufferId.get(added));
}

function openOutput(state: State): State {
  if (opened.get(state).output || !findBuffer(state, output.get(state))) return state;
  const how = { ...bottomPanel(state), size: Math.max(3, Math.floor(state.world.rows / 5)) };
  const marked = opened.update(state, (now) => ({ ...now, output: true }));
  return attempt(marked, (state) => showLog(state, output.get(state), how));
}

export function print(state: State, text: string): State {
  const shown = opened.get(state).output ? state : whenIdle(state, openOutput);
  return addToLog(shown, output.get(state), text);
}

/** Schedules new text for the panels. Their cursors keep their lines. */
export function refreshPanels(state: State): State {
  const fill = (state: State, rows: readonly PanelRow[]): State => {
    const { id, text: old } = state.buffer, text = textOfRows(rows.map(({ row }) => row));
    if (text.equals(old)) return panelRows.set(state, rows);
    const restore = (state: State, { id, cursor, scroll }: Window): State => {
      const kept = {
        cursor: text.lineStart(clampLine(text, positionAt(old, cursor).line)),
        scroll: { ...scroll, top: clampLine(text, scroll.top) },
      };
      return inWindow(state, id, (state) => updateWindow(state, kept));
    };
    return allWindows(state).filter(({ buffer }) => buffer === id).reduce(
      restore,
      panelRows.set(resetText(state, text), rows),
    );
  };
  return forEach(
    state,
    Object.values(PANELS).map((rowsOf, index) => ({ rowsOf, id: panels.get(state)[index] })),
    (state, { rowsOf, id }) =>
      id === undefined ? state : inBuffer(state, id, (state) => fill(state, rowsOf(state))),
  );
}

/** Scrolls the stack to the frame that is looked at, which may lie far below a library's. */
export function revealFrame(state: State): State {
  const frame = session.get(state)?.stop?.frame, id = panels.get(state).at(-1);
  const window = id === undefined ? undefined : windowShowing(state, id);
  if (!window || frame === undefined) return state;
  return inWindow(state, window.id, (state) => {
    const line = panelRows.get(state.buffer)?.findIndex((row) => row.frame === frame) ?? -1;
    return line < 0 ? state : revealCursor(moveCursor(state, state.buffer.text.lineStart(line)));
  });
}

function addPanel(state: State, title: string): State {
  const added = addScratch(state, Rope.empty, {
    title: `[${title}]`,
    driver: { name: "debugger" },
  });
  const id = lastBufferId.get(added), windowOptions = { ...PLAIN_WINDOW, wrap: false };
  return panels.update(
    changeBuffer(added, id, (buffer) => ({ ...buffer, windowOptions })),
    (all) => [...all, id],
  );
}

function layOut(state: State): State {
  const { window: { id: home }, mode } = state;
  state = Object.keys(PANELS).reduce(addPanel, panels.set(state, []));
  const [variables, watches, stack] = panels.get(state);
  const width = Math.min(WIDEST, Math.floor(state.world.columns * 0.38));
  state = splitWindow(state, {
    vertical: true,
    side: "after",
    full: true,
    size: width,
    fixed: true,
    buffer: variables,
  });
  const height = Math.max(1, Math.floor(state.window.rect.height / 3) - 1), top = state.window.id;
  state = splitWindow(state, { side: "after", size: height, fixed: true, buffer: stack });
  state = splitWindow(focusWindow(state, top), {
    side: "after",
    size: Math.min(height, WATCH_ROWS),
    fixed: true,
    buffer: watches,
  });
  return { ...focusWindow(state, home), mode };
}

function arePanelsShown(state: State): boolean {
  return panels.get(state).some((id) => windowShowing(state, id));
}

export function openPanels(state: State): State {
  if (opened.get(state).panels) return refreshPanels(state);
  state = opened.update(state, (now) => ({ ...now, panels: true }));
  const below = (state: State): State =>
    windowShowing(state, programTerminal.get(state)) ? state : openOutput(state);
  if (arePanelsShown(state)) return sequence(state, below, refreshPanels);
  return sequence(state, closePanels, below, (state) => attempt(state, layOut), refreshPanels);
}

export function closePanels(state: State): State {
  return forEach(
    panels.set(state, []),
    panels.get(state),
    (state, id) => deleteBuffer(state, id, true),
  );
}

export function togglePanels(state: State): State {
  return arePanelsShown(state)
    ? closePanels(state)
    : openPanels(opened.set(state, { panels: false, output: false }));
}

/** Normal mode in a terminal: the buffer gets the scrollback as its text (`:help Terminal-Normal`). */
import { clampLine, firstNonBlank } from "../../base/text/lines.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import { ask } from "../../engine/request.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import { allWindows, moveCursor } from "../../engine/window/window.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { readTranscript, type Transcript } from "./requests.ts";
import { updateTerminal } from "./terminal.ts";
import { textOfRows } from "../../workbench/windows/styled_rows.ts";

/** Makes a transcript the focused buffer's text, with each window's cursor where the program's was. */
export function showTranscript(state: State, { lines, cursorLine, cwd }: Transcript): State {
  const { id } = state.buffer;
  state = resetText(state, textOfRows(lines));
  state = updateTerminal(state, id, cwd === undefined ? { lines } : { lines, cwd });
  const { text } = state.buffer;
  const cursor = firstNonBlank(text, clampLine(text, cursorLine));
  const top = (rows: number): number => Math.max(0, lines.length - rows + 1);
  const place = (state: State): State => {
    const { window } = moveCursor(state, cursor);
    return revealCursor({
      ...state,
      window: { ...window, scroll: { top: top(window.rect.height), skip: 0, left: 0 } },
    });
  };
  return allWindows(state).filter(({ buffer }) => buffer === id)
    .reduce((state, window) => inWindow(state, window.id, place), state);
}

export function enterScrollback(state: State): State {
  const { id } = state.buffer;
  return ask(
    { ...state, mode: NORMAL },
    readTranscript,
    id,
    (state, transcript) =>
      transcript && state.buffer.id === id ? showTranscript(state, transcript) : state,
  );
}

export function leaveScrollback(state: State): State {
  return updateTerminal(state, state.buffer.id, { lines: undefined });
}

/** Normal mode in a terminal: the buffer gets the scrollback as its text (`:help Terminal-Normal`). */
import { Rope } from "../../base/rope/rope.ts";
import { clampLine, firstNonBlank } from "../../base/text/lines.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import type { Decoration, Row } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { ask } from "../../engine/request.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import { allWindows, moveCursor } from "../../engine/window/window.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { readTranscript, type Transcript } from "./requests.ts";
import { terminalOf, updateTerminal } from "./terminal.ts";

export function plainText(line: Row): string {
  return line.map(({ text }) => text).join("");
}

/** Makes a transcript the focused buffer's text, with each window's cursor where the program's was. */
export function showTranscript(state: State, { lines, cursorLine, cwd }: Transcript): State {
  const { id } = state.buffer;
  state = resetText(state, Rope.from(lines.map((line) => `${plainText(line)}\n`).join("")));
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

export function* colorScrollback(
  _state: State,
  { buffer, from, to }: VisibleText,
): Iterable<Decoration> {
  const lines = terminalOf.get(buffer)?.lines;
  // After `:set modifiable`, an edited text no longer has those colours.
  if (!lines || buffer.text !== buffer.saved.text) return;
  for (let line = buffer.text.lineAt(from); line <= buffer.text.lineAt(to); line++) {
    let at = buffer.text.lineStart(line);
    for (const { text, role } of lines[line] ?? []) {
      if (role) yield { kind: "highlight", from: at, to: at + text.length, role };
      at += text.length;
    }
  }
}

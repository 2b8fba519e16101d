/** A buffer that a program's output is added to. Windows that are at its end stay there. */
import { ChangeSet } from "../../base/change/change_set.ts";
import { Rope } from "../../base/rope/rope.ts";
import { lastLine } from "../../base/text/lines.ts";
import {
  changeBuffer,
  findBuffer,
  inBuffer,
  lastBufferId,
} from "../../engine/buffer/buffer_list.ts";
import { resetBy, resetText } from "../../engine/buffer/edit.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { allWindows, moveCursor } from "../../engine/window/window.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { addScratch } from "../windows/scratch.ts";
import { plainOutput } from "./output.ts";
import { PLAIN_WINDOW } from "./panel.ts";

/** A longer line is broken, so that output without line ends is bounded too. */
const LONGEST_LINE = 4096;
const TOO_LONG = new RegExp(`(?<=^|\\n)[^\\n]{${LONGEST_LINE + 1},}`, "g");
const PIECES = new RegExp(`.{1,${LONGEST_LINE}}`, "gsu");

/** The last line as the program wrote it, while it has no line end. */
const unfinished = bufferField<string | undefined>("");

/** Its number is then `lastBufferId`. */
export function addLog(state: State, title: string): State {
  const added = addScratch(state, Rope.empty, { title, driver: { name: "output" } });
  return changeBuffer(
    added,
    lastBufferId.get(added),
    (buffer) => ({ ...buffer, windowOptions: PLAIN_WINDOW }),
  );
}

export function clearLog(state: State, id: number): State {
  return inBuffer(state, id, (state) => unfinished.set(resetText(state, Rope.empty), ""));
}

/** Schedules the adding. Only the last 'termwinscroll' lines are kept. */
export function addToLog(state: State, id: number, output: string): State {
  if (output === "" || !findBuffer(state, id)) return state;
  return inBuffer(state, id, (state) => {
    const { text } = state.buffer;
    const end = text.lineStart(lastLine(text));
    const followers = allWindows(state).filter(({ buffer, cursor }) =>
      buffer === id && cursor >= end
    );
    const toEnd = (state: State): State => {
      const { text } = state.buffer;
      return revealCursor(moveCursor(state, text.lineStart(lastLine(text))));
    };
    return followers.reduce(
      (state, { id }) => inWindow(state, id, toEnd),
      trim(append(state, output)),
    );
  });
}

function append(state: State, output: string): State {
  const { text } = state.buffer, begun = unfinished.get(state.buffer);
  const written = ((begun ?? "") + output).replace(
    TOO_LONG,
    (line) => line.match(PIECES)!.join("\n"),
  );
  const rest = written.slice(written.lastIndexOf("\n") + 1);
  const from = begun === undefined ? text.length : text.lineStart(lastLine(text));
  const change = ChangeSet.single(
    from,
    text.length,
    plainOutput(written) + (rest && "\n"),
    text.length,
  );
  return unfinished.set(resetBy(state, change), rest || undefined);
}

function trim(state: State): State {
  const { text } = state.buffer, excess = lastLine(text) + 1 - state.options.termwinscroll;
  return excess > 0
    ? resetBy(state, ChangeSet.single(0, text.lineStart(excess), "", text.length))
    : state;
}

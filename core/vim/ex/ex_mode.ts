/** Ex mode: one command line after another, until `:visual` (`:help Ex-mode`). */
import { stackItems } from "../../base/collections/stack.ts";
import { lastLine } from "../../base/text/lines.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import type { Popup } from "../../engine/decoration.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { launch } from "../../engine/launch.ts";
import { remark } from "../../engine/message.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import { attempt, fail, isInsideKeys, whenLoaded } from "../../engine/tasks.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { leaveVisual } from "../regions/selection.ts";
import { goToLine } from "./cursor.ts";
import { runEx } from "./execute.ts";
import { exSession } from "./ex_session.ts";
import { formatLine } from "./print.ts";

const GREETING = "Ex mode. Type visual to go back to Normal mode.";

/** The latest commands and what they showed, as a line printer would have them. */
const paper = stateField<readonly string[]>([]);

function write(state: State, text: string): State {
  const rows = state.world.rows >> 1;
  return paper.update(state, (lines) => [...lines, ...text.split("\n")].slice(-rows));
}

function enter(state: State, depth: number): State {
  return paper.set(exSession.set({ ...leaveVisual(state), mode: NORMAL }, { depth }), [GREETING]);
}

/** A command that moves or edits, and shows nothing itself, is answered with the cursor's line. */
function answer(state: State, before: State): State {
  const isSame = state.buffer.text === before.buffer.text &&
    cursorLine(state) === cursorLine(before);
  if (state.message || isSame || state.buffer.lineless || !exSession.get(state)) return state;
  return remark(state, formatLine(state, cursorLine(state), ""));
}

function run(before: State, line: string): State {
  // A backslash before Enter carries the command on in the next line.
  if (/(?<!\\)(?:\\\\)*\\$/.test(line)) {
    const accept = (state: State, more: string): State =>
      run(state, `${line.slice(0, -1)}\n${more}`);
    return openCommandLine(before, { prompt: "", accept });
  }
  const isAtEnd = cursorLine(before) === lastLine(before.buffer.text);
  const command = (state: State): State =>
    line.trim() !== ""
      ? runEx(state, /^[\d\s.$+-]+,[\d\s.$+-]+$|^%$/.test(line) ? `${line}print` : line)
      : isAtEnd
      ? fail(state, "At the end of the file")
      : runEx(state, "+");
  return attempt(
    write(closeUndoStep(before), `:${line}`),
    command,
    (state) => answer(state, before),
  );
}

/** The keys of a `:normal` that a command runs are deeper, and are not for Ex mode. */
function prompt(state: State): State {
  const session = exSession.get(state);
  if (!session || state.commandLine || state.overlay) return state;
  const depth = stackItems(state.tasks).length;
  if (depth !== session.depth) {
    return depth < session.depth ? exSession.set(state, undefined) : state;
  }
  if (isInsideKeys(state) && !state.typeahead) return exSession.set(state, undefined);
  const written = state.message ? write(state, state.message.text) : state;
  return openCommandLine({ ...written, mode: NORMAL }, { prompt: ":", accept: run });
}

function popups(state: State): Popup[] {
  if (!exSession.get(state)) return [];
  const lines = paper.get(state);
  return [{
    place: { kind: "bottom" },
    row: (at) => [{ text: lines[at] }],
    rowCount: lines.length,
  }];
}

export const exMode: Feature = {
  id: "exMode",
  dependsOn: [exSession],
  normal: {
    Q: {
      help: "Type one Ex command after another, until :visual",
      aliases: ["gQ"],
      run: (state) => enter(state, stackItems(state.tasks).length),
    },
  },
  popups,
  hooks: {
    BetweenKeys: prompt,
    ArgumentsOpened: (state) =>
      launch.get(state).ex === undefined
        ? state
        : whenLoaded(state, (state) => goToLine(enter(state, 0), lastLine(state.buffer.text))),
  },
};

import { stateField } from "../engine/field.ts";
import { NORMAL, type State, type Transition } from "../engine/state.ts";
import { ensure, later, runKeys } from "../engine/tasks.ts";
import { UserError } from "../engine/user_error.ts";
import { textToKeys } from "../keys/key.ts";
import { clampLine } from "../text/lines.ts";
import { moveCursor } from "../windows/window.ts";
import type { ExCall, ExTable } from "./command.ts";

const MAX_DEPTH = 200;

const depth = stateField(0);

/** Schedules `body`, and refuses commands that run themselves without end. */
export function nested(state: State, body: Transition): State {
  const outer = depth.get(state);
  if (outer === MAX_DEPTH) throw new UserError(`Commands are nested more than ${MAX_DEPTH} deep`);
  return ensure(depth.set(state, outer + 1), body, (state) => depth.set(state, outer));
}

function normal(state: State, { first, last, addresses, argument, bang }: ExCall): State {
  if (argument === "") throw new UserError("Argument required: the keys for :normal to type");
  const keys = textToKeys(argument);
  const from = (line: number) => (state: State): State => {
    const { text } = state.buffer;
    if (line < last) state = later(state, from(line + 1));
    if (addresses > 0) state = moveCursor(state, text.lineStart(clampLine(text, line)));
    return runKeys(state, keys, !bang);
  };
  return outsideInsert(state, (state) => nested(state, from(addresses > 0 ? first : last)));
}

/** Sets aside the Insert mode that Ctrl-O or a `<Cmd>` mapping came from, until the keys are done. */
function outsideInsert(state: State, body: Transition): State {
  const { mode } = state;
  if (mode.kind === "visual" || (mode.kind === "normal" && !mode.suspended)) return body(state);
  const back = (state: State): State => {
    const start = Math.min(state.window.cursor, mode.kind === "insert" ? mode.start : 0);
    return { ...state, mode: mode.kind === "insert" ? { ...mode, start } : mode };
  };
  return ensure({ ...state, mode: NORMAL }, body, back);
}

export const normalCommands: ExTable = {
  "norm[al]": {
    help: "Type keys in Normal mode, on each line of a range; with !, unmapped",
    range: "line",
    bang: true,
    argument: "rest",
    run: normal,
  },
};

/** Terminals for scripts (`:help terminal-function-details`). */
import { UserError } from "../../base/user_error.ts";
import { isTrue, toInteger, toText } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, findBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { waitAtMost } from "../../engine/idle.ts";
import { textToKeys } from "../../engine/keys/key.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { callInBackground } from "../../vim/script/background.ts";
import { callbackIn, optionsIn, programIn } from "../script_jobs/options.ts";
import { openTerminal } from "./open.ts";
import { isLive, isRunning, sendTo, terminalOf } from "./terminal.ts";

function terminalBuffer(state: State, value: Value): Buffer {
  const buffer = value === "" || value === "%" ? state.buffer : findBuffer(state, toInteger(value));
  if (!buffer || !terminalOf.get(buffer)) throw new UserError("Not a terminal buffer", 955);
  return buffer;
}

function start(state: State, [command, given]: Arguments): State {
  const options = optionsIn(given), program = programIn(state, command, options);
  const vertical = isTrue(options.get("vertical")), onExit = callbackIn(state, options, "exit_cb");
  const size = toInteger(options.get(vertical ? "term_cols" : "term_rows") ?? 0) || undefined;
  const id = lastBufferId.get(state) + 1;
  return openTerminal(later(state, (state) => returning(state, id)), {
    program,
    name: toText(options.get("term_name") ?? program.argv.join(" ")),
    window: isTrue(options.get("hidden"))
      ? "hidden"
      : isTrue(options.get("curwin"))
      ? "current"
      : { vertical, size },
    closes: options.get("term_finish") === "close",
    onExit: onExit && ((state, status) => callInBackground(state, onExit, [id, status])),
  });
}

export const terminalFunctions: FunctionTable = {
  "term_start(command, options?)": {
    help: "Run a program in a terminal, and give its buffer's number",
    run: start,
  },
  "term_sendkeys(buffer, keys)": {
    help: "Type into a terminal",
    run: (state, [buffer, keys]) =>
      sendTo(state, terminalBuffer(state, buffer).id, {
        kind: "keys",
        keys: textToKeys(toText(keys)),
      }),
  },
  "term_wait(buffer, time?)": {
    help: "Wait that many milliseconds, 10 by default, or until the program has ended",
    run: (state, [buffer, time = 10]) =>
      waitAtMost(
        state,
        toInteger(time),
        (state) => !isRunning(terminalBuffer(state, buffer)),
        (state) => state,
      ),
  },
  "term_list()": {
    help: "The numbers of the terminals' buffers",
    read: (state) =>
      allBuffers(state).filter((buffer) => terminalOf.get(buffer)).map(({ id }) => id),
  },
  "term_getstatus(buffer)": {
    help: "running or finished, and normal while it shows its scrollback",
    read(state, [value]) {
      const buffer = terminalBuffer(state, value);
      return !isRunning(buffer) ? "finished" : isLive(buffer) ? "running" : "running,normal";
    },
  },
  "term_getline(buffer, row)": {
    help: "A row of a terminal's screen as it was last shown; . is the cursor's",
    read(state, [buffer, row]) {
      const { rows, cursor } = terminalOf.get(terminalBuffer(state, buffer))!.screen;
      return rows[row === "." ? cursor?.row ?? 0 : toInteger(row) - 1]?.map(({ text }) => text)
        .join("") ?? "";
    },
  },
};

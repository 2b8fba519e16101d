import { UserError } from "../../base/user_error.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import { stackItems } from "../../base/collections/stack.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { NORMAL, type State, type Transition } from "../../engine/state.ts";
import { fail, later } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { runEx } from "../ex/execute.ts";
import { startInsert, updateMode } from "../../engine/insert_mode.ts";
import type { Input, KeyTable } from "../../engine/keys/entry.ts";
import { ESC, keysToText, textToKeys } from "../../engine/keys/key.ts";
import { perform } from "./execute.ts";
import { storeExpression } from "../script/register.ts";
import { earlierChange, lastChange } from "../memory/last_change.ts";
import { isRegisterName, registerOf, setRegister, withRegister } from "../memory/registers.ts";
import { leaveVisual } from "../regions/selection.ts";
import { personalField } from "../../engine/confinement.ts";

/** `:help .` */
function repeatChange(state: State, typed: Input): State {
  const suspended = state.mode.kind === "normal" ? state.mode.suspended : undefined;
  const last = (suspended?.phase === "first" ? earlierChange : lastChange).get(state);
  if (!last) return fail(state);
  const { command, extent, inserted } = last;
  // A command such as `r<CR>` brings its own keys.
  const retype = (now: State): State =>
    now.mode.kind === "insert" && now.typeahead === state.typeahead
      ? feedKeys(updateMode(now, { resumes: suspended }), [...inserted, ESC], { remap: false })
      : now;
  if (!command) {
    const count = typed.hasCount ? typed.count : last.count;
    const counted = suspended ? state : lastChange.set(state, { ...last, count });
    return retype(startInsert(counted, { count }));
  }
  const { count, hasCount } = typed.hasCount && !extent ? typed : command.input;
  const register = nextRegister(command.input.register) ?? typed.register;
  const input = { ...command.input, count, hasCount, register };
  const again: Transition = (state) => perform(later(state, retype), { ...command, input }, extent);
  return register === "=" ? storeExpression(state, "", again) : again(state);
}

/** Repeating a command on a numbered register takes the next one (`:help redo-register`). */
function nextRegister(name: string | undefined): string | undefined {
  return name !== undefined && name >= "1" && name < "9" ? String(Number(name) + 1) : name;
}

function startRecording(state: State, { argument }: Input): State {
  if (!/^[a-zA-Z0-9"]$/.test(argument)) return fail(state);
  return { ...state, recording: { register: argument, keys: undefined } };
}

function stopRecording(state: State): State {
  const { recording } = state;
  if (!recording) return state;
  const text = keysToText(stackItems(recording.earlier));
  return setRegister(
    { ...state, recording: undefined },
    recording.register,
    registerOf(text, "char"),
  );
}

const lastMacro = personalField<string | undefined>(undefined);

/** The latest macro, and the user's input as it stood then. */
const startedMacro = stateField<
  { readonly name: string; readonly typed: State["typed"] } | undefined
>(undefined);

/** The register of the macro that has been running since the user's last key. */
export function runningMacro(state: State): string | undefined {
  const started = startedMacro.get(state);
  return started?.typed === state.typed ? started.name : undefined;
}

function runMacro(state: State, { argument, count }: Input): State {
  if (argument === "=") {
    const accept = (state: State, source: string): State =>
      storeExpression(state, source, (state) => runRegister(state, "=", count));
    return openCommandLine(state, { prompt: "=", accept });
  }
  const name = argument === "@" ? lastMacro.get(state) : argument;
  if (name === undefined) return fail(state, new UserError("No macro has been run yet", 748));
  if (!isRegisterName(name)) return fail(state, `There is no register named ${name}`);
  return runRegister(state, name, count);
}

/** After Ctrl-O, all of a macro runs in Normal mode, and only then does the typing go on. */
function typingAfterwards(state: State): State {
  const suspended = state.mode.kind === "normal" && state.mode.suspended;
  if (!suspended) return state;
  const keys = !suspended.replace ? "i" : suspended.virtual ? "gR" : "R";
  return feedKeys({ ...state, mode: NORMAL }, [...keys], { remap: false });
}

function runRegister(state: State, name: string, count: number): State {
  return withRegister(lastMacro.set(state, name), name, (state, register) => {
    if (!register) {
      return fail(state, name === ":" ? "No command line has been run yet" : undefined);
    }
    const text = register.text.toString();
    state = startedMacro.set(state, { name, typed: state.typed });
    if (name !== ":") {
      return feedKeys(typingAfterwards(state), textToKeys(text), { remap: true, times: count });
    }
    const from = (left: number) => (state: State): State =>
      left === 0 ? state : runEx(later(state, from(left - 1)), text);
    return later(leaveVisual(state), from(count));
  });
}

const macroKeys: KeyTable = {
  q: { help: "Record a macro into a register", argument: "name", run: startRecording },
  "@": { help: "Run a register as a macro", argument: "name", run: runMacro },
};

const recordingKeys: KeyTable = {
  q: { help: "Stop recording", when: (state) => state.recording !== undefined, run: stopRecording },
};

export const repeating: Feature = {
  id: "repeating",
  normal: { ...macroKeys, ".": { help: "Repeat the last change", run: repeatChange } },
  visual: macroKeys,
};

export const stopRecordingKey: Feature = {
  id: "stopRecordingKey",
  normal: recordingKeys,
  visual: recordingKeys,
};

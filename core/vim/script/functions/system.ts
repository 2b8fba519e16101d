/** Functions that run programs and read the environment. */
import { Rope } from "../../../base/rope/rope.ts";
import { UserError } from "../../../base/user_error.ts";
import { type Data, toText } from "../../../base/values/convert.ts";
import { List } from "../../../base/values/list.ts";
import { NULL, type Value } from "../../../base/values/value.ts";
import { findBuffer } from "../../../engine/buffer/buffer_list.ts";
import {
  type Arguments,
  type FunctionTable,
  returning,
  type ScriptFunction,
} from "../../../engine/function.ts";
import { ask } from "../../../engine/request.ts";
import type { State } from "../../../engine/state.ts";
import { captureOutput, shellStatus } from "../../shell/requests.ts";
import { getEnvironment, setEnvironment, wholeEnvironment } from "../environment.ts";
import { describeSystem } from "../requests.ts";
import { linesOfText, textOfLines } from "./files.ts";

function inputOf(state: State, input: Value): Rope {
  if (typeof input !== "number") {
    return Rope.from(input instanceof List ? textOfLines(input) : toText(input));
  }
  const buffer = findBuffer(state, input);
  if (!buffer) throw new UserError(`Buffer ${input} does not exist`, 86);
  return buffer.text;
}

function running(help: string, tell: (output: string) => Data): ScriptFunction {
  const run = (state: State, [command, input]: Arguments): State => {
    const job = {
      shell: state.options.shell,
      command: { text: toText(command), variables: {} },
      cwd: state.world.cwd,
      input: input === undefined ? input : inputOf(state, input),
    };
    return ask(
      state,
      captureOutput,
      job,
      (state, { status, output, errors }) =>
        returning(shellStatus.set(state, status), tell(output.toString() + errors)),
    );
  };
  return { help, run };
}

function ofSystem(help: string, fact: "hostname" | "pid"): ScriptFunction {
  return {
    help,
    run: (state) =>
      ask(state, describeSystem, undefined, (state, facts) => returning(state, facts[fact])),
  };
}

export const systemFunctions: FunctionTable = {
  "environ()": {
    help: "All environment variables",
    compute: (_, state) =>
      Object.fromEntries(
        Object.entries(wholeEnvironment(state)).filter(([, value]) => value !== undefined),
      ),
  },
  "getenv(name)": {
    help: "An environment variable, or v:null",
    compute: ([name], state) => getEnvironment(state, toText(name)) ?? NULL,
  },
  "getpid()": ofSystem("The number of Jute's process", "pid"),
  "hostname()": ofSystem("The name of this machine", "hostname"),
  "setenv(name, value)": {
    help: "Set an environment variable, or with v:null remove it",
    base: 1,
    run: (state, [name, value]) =>
      setEnvironment(state, toText(name), value === NULL ? undefined : toText(value)),
  },
  "system(command, input?)": running(
    "What a shell command prints",
    (output) => output.replaceAll("\0", "\x01"),
  ),
  "systemlist(command, input?)": running(
    "The lines that a shell command prints",
    (output) => output === "" ? [] : linesOfText(output.replace(/\n$/, "")),
  ),
};

/** Reads the options of `job_start()` and its kin (`:help job-options`). */
import { resolvePath } from "../../base/path.ts";
import { splitWords } from "../../base/text/command_words.ts";
import { UserError } from "../../base/user_error.ts";
import { toDict, toInteger, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import { List } from "../../base/values/list.ts";
import type { Funcref, Value } from "../../base/values/value.ts";
import type { State } from "../../engine/state.ts";
import { toFuncref } from "../../vim/script/run/calls.ts";
import { accessTo } from "../../vim/script/run/runtime.ts";
import type { DirectJob } from "../../workbench/jobs/requests.ts";
import type { Outlet, Part, ScriptJob } from "./job.ts";

export function optionsIn(value: Value | undefined): Dict {
  return value === undefined ? new Dict() : toDict(value);
}

export function choiceIn<const T extends string>(
  options: Dict,
  key: string,
  choices: readonly T[],
): T | undefined {
  const value = options.get(key);
  if (value === undefined || choices.includes(toText(value) as T)) {
    return value === undefined ? undefined : toText(value) as T;
  }
  throw new UserError(
    `Invalid value for ${key}: ${toText(value)}. Jute has ${choices.join(", ")}.`,
    475,
  );
}

export function callbackIn(state: State, options: Dict, key: string): Funcref | undefined {
  const value = options.get(key);
  return value === undefined || value === "" ? undefined : toFuncref(accessTo(state), value);
}

/** As in Vim, a command in a string is split at blanks, and no shell sees it. */
export function programIn(state: State, command: Value, options: Dict): DirectJob {
  const argv = command instanceof List
    ? command.items.map(toText)
    : splitWords(toText(command).replace(/'/g, `"'"`).replace(/\\([ "])/g, "'$1'"));
  if (!argv[0]) throw new UserError("Invalid argument: a job needs a command", 474);
  const variables = Object.fromEntries(
    optionsIn(options.get("env")).entries().map(([name, value]) => [name, toText(value)]),
  );
  return { argv, variables, cwd: resolvePath(state.world, toText(options.get("cwd") ?? ".")) };
}

function withOutletOptions(state: State, outlet: Outlet, part: Part, options: Dict): Outlet {
  const [name, buffer] = [options.get(`${part}_name`), options.get(`${part}_buf`)];
  const modes = ["nl", "raw"] as const;
  return {
    ...outlet,
    mode: choiceIn(options, `${part}_mode`, modes) ?? choiceIn(options, "mode", modes) ??
      outlet.mode,
    io: choiceIn(options, `${part}_io`, ["pipe", "null", "file", "buffer", "out"]) ?? outlet.io,
    callback: callbackIn(state, options, `${part}_cb`) ?? outlet.callback,
    name: name === undefined ? outlet.name : toText(name),
    buffer: buffer === undefined ? outlet.buffer : toInteger(buffer),
  };
}

export function withOptions(state: State, job: ScriptJob, options: Dict): ScriptJob {
  return {
    ...job,
    out: withOutletOptions(state, job.out, "out", options),
    err: withOutletOptions(state, job.err, "err", options),
    callback: callbackIn(state, options, "callback") ?? job.callback,
    onClose: callbackIn(state, options, "close_cb") ?? job.onClose,
    onExit: callbackIn(state, options, "exit_cb") ?? job.onExit,
    timeout: toInteger(options.get("timeout") ?? job.timeout),
  };
}

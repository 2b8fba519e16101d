/** The `v:` variables of the language itself. */
import { UserError } from "../../base/user_error.ts";
import { type Data, MAX_NUMBER, MIN_NUMBER, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import { FALSE, NONE, NULL, TRUE } from "../../base/values/value.ts";
import { type StateField, stateField } from "../../engine/field.ts";
import type { VariableTable, VimVariable } from "../../engine/function.ts";
import { lastError, lastRemark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { shellStatus } from "../shell/requests.ts";
import { getEnvironment } from "./environment.ts";
import { currentFrame, type Runtime, runtimeOf } from "./run/runtime.ts";
import { caughtException } from "./run/unwind.ts";

/** The version of Vim whose language and functions Jute follows. */
export const VERSION = 900, PATCH = 1378;

export function assertionErrors({ vim }: Runtime): List {
  if (!vim.get("errors")) vim.set("errors", new List());
  return vim.get("errors") as List;
}

function constant(help: string, value: Data): VimVariable {
  return { help, get: () => value };
}

function textIn(help: string, field: StateField<string>): VimVariable {
  return { help, get: field.get, set: (state, value) => field.set(state, toText(value)) };
}

function locale(help: string, category: string): VimVariable {
  const get = (state: State): string =>
    ["LC_ALL", category, "LANG"].map((name) => getEnvironment(state, name)).find(Boolean) ?? "C";
  return { help, get };
}

const TYPES = "number string func list dict float bool none job channel blob".split(" ");

export const languageVariables: VariableTable = {
  collate: locale("The locale for sorting", "LC_COLLATE"),
  ctype: locale("The locale for characters", "LC_CTYPE"),
  lang: locale("The locale for messages", "LC_MESSAGES"),
  lc_time: locale("The locale for times", "LC_TIME"),
  errmsg: textIn("The last error", lastError),
  errors: {
    help: "What the assert_ functions have found wrong",
    get: (state) => assertionErrors(runtimeOf(state)!),
    set(state, value) {
      if (!(value instanceof List)) throw new UserError("v:errors must be a List", 963);
      runtimeOf(state)!.vim.set("errors", value);
      return state;
    },
  },
  exception: {
    help: "The exception that is being caught",
    get: (state) => caughtException(currentFrame(state))?.value ?? "",
  },
  false: constant("False, as in JSON", FALSE),
  maxcol: constant("The largest column", 2 ** 31 - 1),
  none: constant("No value: an argument that is left to its default", NONE),
  null: constant("Null, as in JSON", NULL),
  numbermax: constant("The largest number", MAX_NUMBER),
  numbermin: constant("The smallest number", MIN_NUMBER),
  numbersize: constant("The bits in a number", 64),
  shell_error: { help: "The exit status of the last shell command", get: shellStatus.get },
  statusmsg: textIn("The last report, such as of lines yanked", lastRemark),
  ...Object.fromEntries(
    TYPES.map((name, number) => [`t_${name}`, constant(`What type() gives for a ${name}`, number)]),
  ),
  throwpoint: {
    help: "Where the exception that is being caught was thrown",
    get: (state) => caughtException(currentFrame(state))?.throwpoint ?? "",
  },
  true: constant("True, as in JSON", TRUE),
  version: constant("The version of Vim that Jute follows", VERSION),
  versionlong: constant("As v:version, with the patch level", VERSION * 10_000 + PATCH),
  warningmsg: textIn("Free for a script's own use", stateField("")),
};

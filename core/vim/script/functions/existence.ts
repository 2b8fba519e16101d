/** `exists()`, `has()` and `islocked()`. */
import { UserError } from "../../../base/user_error.ts";
import { type Data, isTrue, toText, toValue } from "../../../base/values/convert.ts";
import { Funcref } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { lookUpOption } from "../../../engine/options/known.ts";
import type { State } from "../../../engine/state.ts";
import { findCommand, isAmbiguous } from "../../ex/parse.ts";
import { Emitter } from "../compile/emitter.ts";
import { compilePlace } from "../compile/places.ts";
import { enterCode } from "../compile/statement.ts";
import { getEnvironment } from "../environment.ts";
import { calling, definitionOf, fullName } from "../run/calls.ts";
import { isLocked } from "../run/locks.ts";
import type { Machine } from "../run/machine.ts";
import { readVariable, variableNamed, vimVariable } from "../run/scopes.ts";
import type { Outcome } from "../run/step.ts";
import { missingKey } from "../run/subscripts.ts";
import { parseTarget } from "../syntax/expression.ts";
import { Scanner } from "../syntax/scanner.ts";
import { PATCH, VERSION } from "../vim_variables.ts";
import { inScript } from "./arguments.ts";
import { trying } from "./trying.ts";

const PLAIN_NAME = /^[\w:#<>]*$/;

function isFunction(machine: Machine, funcref: Funcref): boolean {
  return machine.state.registry.functions.has(funcref.name) ||
    definitionOf(machine, funcref) !== undefined;
}

function functionExists(machine: Machine, text: string): Outcome {
  const name = text.replace(/\s*(?:\(.*)?$/s, "");
  if (!PLAIN_NAME.test(name)) {
    return trying(name, (value, machine) => value instanceof Funcref && isFunction(machine, value));
  }
  if (/^(?:s:|<sid>)/i.test(name) && !machine.frame.script) return false;
  const held = readVariable(machine, variableNamed(name));
  return isFunction(
    machine,
    held instanceof Funcref ? held : new Funcref(fullName(machine.frame, name)),
  );
}

/** 2 for a command's full name, 1 for an abbreviation, and 3 for one of several user commands. */
function commandExists(state: State, name: string): number {
  const command = findCommand(state.registry, name);
  if (!command || command.isRefused || command.isDefined?.(state) === false) return 0;
  if (command.spellings.some(({ full }) => full === name)) return 2;
  return isAmbiguous(state.registry, name) ? 3 : 1;
}

function exists(machine: Machine, [value]: Arguments): Outcome {
  const { state } = machine, text = toText(value), rest = text.slice(1);
  switch (text[0]) {
    case "&":
    case "+": {
      const name = lookUpOption(state, rest.trimEnd().replace(/^[gl]:/, ""));
      // Scripts take this one as the sign of Windows.
      return name !== undefined &&
        (text[0] === "&" || name !== "shellslash" || state.world.windows);
    }
    case "$":
      return getEnvironment(state, rest.replace(/^\{(.*)\}$/, "$1")) !== undefined;
    case "*":
      return functionExists(machine, rest);
    case "?":
      return state.registry.functions.has(rest);
    case ":":
      return commandExists(state, rest.trim());
    case "#":
      return state.registry.functions.has("autocmd_exists") && calling("autocmd_exists", [rest]);
  }
  if (PLAIN_NAME.test(text)) return readVariable(machine, variableNamed(text)) !== undefined;
  return /^[a-zA-Z_{][^\s(]*(?:[[{].*)?\s*$/s.test(text) &&
    trying(text, (value) => value !== undefined);
}

const FEATURES = new Set(
  ("autocmd byte_offset clipboard cmdline_compl cmdline_hist cmdline_info cmdwin comments cursorbind " +
    "diff digraphs eval ex_extra extra_search file_in_path float folding fork iconv insert_expand " +
    "jumplist lambda linebreak listcmds localmap mksession modify_fname mouse mouse_sgr multi_byte " +
    "multi_byte_encoding num64 packages path_extra persistent_undo quickfix reltime scrollbind " +
    "showcmd signs smartindent spell statusline syntax termguicolors textobjects timers title " +
    "unnamedplus user-commands user_commands vertsplit viminfo virtualedit visual visualextra " +
    "channel job terminal " +
    "vimscript-1 vreplace wildignore wildmenu windows writebackup jute").split(" "),
);

const SYSTEMS: Readonly<Record<string, readonly string[]>> = {
  windows: ["win32", "win64"],
  darwin: ["unix", "mac", "macunix", "osx", "osxdarwin", "bsd"],
  linux: ["unix", "linux", "fname_case"],
};

function has([value, isCheck]: Arguments, state: State): Data {
  const name = toText(value).toLowerCase(), { world } = state;
  const [, major, minor, patch] = /^patch(?:-([1-9]\d*)\.(\d)\.)?(\d+)/.exec(name)?.map(Number) ??
    [];
  if (patch !== undefined) {
    const version = Number.isNaN(major) ? VERSION : major * 100 + minor;
    return version < VERSION || (version === VERSION && patch <= PATCH);
  }
  if (isTrue(isCheck)) return FEATURES.has(name) || Object.values(SYSTEMS).flat().includes(name);
  if (name === "vim_starting") {
    return !isTrue(toValue(vimVariable(state, "vim_did_enter")?.get(state) ?? 1));
  }
  if (name === "ttyin" || name === "ttyout") return !world.headless;
  if (name === "syntax_items") {
    return state.options.syntaxcolors && state.buffer.options.filetype !== "";
  }
  return FEATURES.has(name) || (SYSTEMS[world.system.name] ?? ["unix"]).includes(name);
}

function lockedness(machine: Machine, [name]: Arguments): Outcome {
  const scanner = new Scanner(toText(name)), target = parseTarget(scanner), emitter = new Emitter();
  if (scanner.next !== "") throw scanner.trailing();
  if (target.kind === "slice") throw new UserError("Range not allowed", 786);
  if (/^b:(?:\.|\[.)?changedtick/.test(scanner.text)) return 1;
  const get = compilePlace(emitter, target);
  const code = emitter.finish((frame, machine) => {
    const place = get(frame, machine);
    if ("list" in place) {
      return Number(
        place.list.lockedItems?.has(place.from) || isLocked(place.list.items[place.from]),
      );
    }
    const entry = place.dict.entry(place.key);
    if (!entry) return place.name === undefined ? missingKey(place.key) : -1;
    return Number(entry.locked || isLocked(entry.value));
  });
  return enterCode(machine, "expression", code);
}

export const existenceFunctions: FunctionTable = {
  "exists(name)": inScript(
    "Whether there is such a variable, &option, $variable, *function, :command or #event",
    exists,
  ),
  "has(feature, check?)": {
    help: "Whether Jute has one of Vim's features or patches, or runs on a system",
    compute: has,
  },
  "islocked(name)": inScript("Whether a variable or item is locked", lockedness),
};

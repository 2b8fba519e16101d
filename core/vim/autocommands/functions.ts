/** Functions and variables for autocommands (`:help autocmd-functions`). */
import { type Data, isTrue, toDict, toInteger, toList, toText } from "../../base/values/convert.ts";
import type { Dict } from "../../base/values/dict.ts";
import { List } from "../../base/values/list.ts";
import {
  type Arguments,
  type FunctionTable,
  returning,
  type VariableTable,
} from "../../engine/function.ts";
import { FALSE, TRUE } from "../../base/values/value.ts";
import type { State } from "../../engine/state.ts";
import { currentScript } from "../script/variables.ts";
import { parsePatterns, parseSelection, resolvePattern } from "./arguments.ts";
import { addAutocommand, removeAutocommands } from "./commands.ts";
import { eventNamed, isSent } from "./events.ts";
import { hasEntered, running } from "./run.ts";
import {
  allAutocommands,
  type Autocommand,
  bufferOfPattern,
  bufferPattern,
  groups,
} from "./store.ts";

/** `name` is what follows the first `#` in the argument of `exists()`. */
function exists(state: State, name: string): boolean {
  if (name[0] === "#") return isSent(eventNamed(name.slice(1)) ?? "");
  const parts = name.split("#"),
    group = groups.get(state).includes(parts[0]) ? parts.shift() : undefined;
  if (parts.length === 0) return true;
  const event = eventNamed(parts[0]), pattern = resolvePattern(state, parts.slice(1).join("#"));
  return allAutocommands(state).some((each) =>
    each.event === event && each.group === (group ?? each.group) &&
    each.pattern === (pattern || each.pattern)
  );
}

interface Described {
  readonly group: string | undefined;
  readonly events: readonly string[];
  readonly patterns: readonly string[];
  readonly command: string | undefined;
}

function described(state: State, dict: Dict): Described {
  const text = (key: string): string | undefined => {
    const value = dict.get(key);
    return value instanceof List
      ? value.items.map(toText).join(",")
      : value === undefined
      ? value
      : toText(value);
  };
  const buffer = dict.get("bufnr");
  return {
    group: text("group"),
    events: parseSelection(groups.set(state, []), text("event") ?? "").events,
    patterns: buffer === undefined
      ? parsePatterns(state, text("pattern") ?? "")[0]
      : [bufferPattern(toInteger(buffer))],
    command: text("cmd"),
  };
}

function fits({ group, events, patterns, command }: Described, each: Autocommand): boolean {
  return each.group === (group ?? each.group) && events.includes(each.event) &&
    (patterns.length === 0 || patterns.includes(each.pattern)) &&
    each.command === (command ?? each.command);
}

function add(state: State, dict: Dict): State {
  const given = described(state, dict), { group = "", events, patterns, command } = given;
  if (command === undefined || dict.get("event") === undefined) return state;
  if (isTrue(dict.get("replace"))) {
    state = removeAutocommands(
      state,
      (each) => fits({ ...given, group, command: undefined }, each),
    );
  }
  const [once, nested] = [isTrue(dict.get("once")), isTrue(dict.get("nested"))];
  const shared = { group, command, once, nested, script: currentScript(state) };
  return events.flatMap((event) => patterns.map((pattern) => ({ ...shared, event, pattern })))
    .reduce(addAutocommand, state);
}

function remove(state: State, dict: Dict): State {
  const given = described(state, dict);
  return removeAutocommands(state, (each) => fits({ ...given, group: given.group ?? "" }, each));
}

function forEachDictionary(step: typeof add): (state: State, args: Arguments) => State {
  return (state, [list]) => returning(toList(list).items.map(toDict).reduce(step, state), TRUE);
}

function get(state: State, [filter]: Arguments): Data {
  const wanted = filter === undefined ? undefined : described(state, toDict(filter));
  return allAutocommands(state).filter((each) => !wanted || fits(wanted, each))
    .map(({ group, event, pattern, command, once, nested }) => ({
      group,
      event,
      pattern,
      cmd: command,
      once: once ? TRUE : FALSE,
      nested: nested ? TRUE : FALSE,
      ...bufferOfPattern(pattern) ? { bufnr: bufferOfPattern(pattern) } : {},
    }));
}

export const autocommandFunctions: FunctionTable = {
  "autocmd_add(list)": {
    help: "Define autocommands from dictionaries",
    run: forEachDictionary(add),
  },
  "autocmd_delete(list)": { help: "Remove autocommands", run: forEachDictionary(remove) },
  "autocmd_get(filter?)": { help: "A dictionary for each autocommand", read: get },
  "autocmd_exists(name)": {
    help: `As exists("#name")`,
    read: (state, [name]) => exists(state, toText(name)),
  },
  "eventhandler()": {
    help: "0, since no script runs inside the terminal's own events",
    compute: () => 0,
  },
};

export const autocommandVariables: VariableTable = {
  event: {
    help: "What the running autocommand's event tells",
    get: (state) => ({ ...running.get(state)?.details.data }),
  },
  cmdbang: { help: "For BufWriteCmd: whether the command had a !", get: () => 0 },
  cmdarg: { help: "For FileReadCmd: the command's ++ options", get: () => "" },
  vim_did_enter: { help: "Whether the start is over", get: hasEntered.get },
};

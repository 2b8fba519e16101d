/** `:command`. Each name that scripts define is an entry in a feature of its own, like any other command. */
import { UserError } from "../../../base/user_error.ts";
import { allBuffers } from "../../../engine/buffer/buffer_list.ts";
import type { Counts, ExCall, ExCommand, ExTable } from "../../../engine/command.ts";
import { addFeature } from "../../../engine/registry.ts";
import type { State } from "../../../engine/state.ts";
import { typedModifiers } from "../../ex/execute.ts";
import { expandHome, expandNames } from "../../ex/file_names.ts";
import { findCommand, unescapeBars } from "../../ex/parse.ts";
import { keysOf, sourceOf } from "../../mappings/notation.ts";
import { runCommands } from "../evaluate.ts";
import { foreignLanguage } from "../foreign.ts";
import { currentFrame } from "../run/runtime.ts";
import { completerFor, COMPLETION_KINDS } from "./completers.ts";
import {
  ADDRESSES,
  ATTRIBUTES,
  definitionNamed,
  type Definitions,
  globalCommands,
  localCommands,
  parseDefinition,
  type UserCommand,
} from "./definition.ts";
import { expand } from "./expansion.ts";
import { listCommands } from "./listing.ts";

const FEATURE = "user-commands";

function argumentFor(
  state: State,
  { name, bar, nargs, complete }: UserCommand,
  typed: string,
): string {
  let argument = bar
    ? unescapeBars(typed.replace(/(?<!\\)[ \t]+$/, "")).replaceAll('\\"', '"')
    : typed;
  if (nargs === "0" && argument[0] === '"') argument = "";
  if (nargs === "0" && argument !== "") {
    throw new UserError(`Trailing characters: ${argument}`, 488);
  }
  if (argument === "" && "1+".includes(nargs)) {
    throw new UserError(`Argument required after :${name}`, 471);
  }
  if (complete !== "file" && complete !== "dir") return argument;
  if ("1?".includes(nargs)) return expandNames(state, expandHome(state, argument));
  return expandNames(state, argument, (name) => name.replaceAll(" ", "\\ "));
}

function run(state: State, name: string, call: ExCall): State {
  const command = definitionNamed(state, name);
  if (!command) throw new UserError(`Not an editor command in this buffer: ${name}`, 492);
  if (call.bang && !command.bang) throw new UserError(`No ! allowed after :${name}`, 477);
  const argument = argumentFor(state, command, call.argument);
  const text = expand(command, { ...call, argument }, typedModifiers.get(state) ?? []);
  return runCommands(typedModifiers.set(state, undefined), text, {
    script: command.script,
    sharesLocals: true,
  });
}

function loadedCounts(state: State): Counts {
  return { current: state.buffer.id, last: Math.max(...allBuffers(state).map(({ id }) => id)) };
}

/** Where a buffer has its own command of that name, the one defined last says how a line is taken apart. */
function entryFor(state: State, command: UserCommand): ExCommand {
  const { name, addr, range, count, complete, script } = command,
    model = addr && ADDRESSES[addr][1];
  return {
    help: command.replacement,
    range: addr === "lines" ? range === "%" ? "all" : "line" : addr ? "number" : undefined,
    counts: addr === "loaded_buffers"
      ? loadedCounts
      : model
      ? findCommand(state.registry, model)?.counts
      : undefined,
    zero: /^\d/.test(count ?? range ?? ""),
    bang: true,
    register: command.register,
    count: count !== undefined,
    argument: command.bar ? (rest) => /(?<![\\\x16])[|"]|\n|$/.exec(rest)!.index : "rest",
    complete: complete ? completerFor(state, complete, script) : undefined,
    isDefined: (state) => definitionNamed(state, name) !== undefined,
    run: (state, call) => run(state, name, call),
  };
}

/** Brings the registry up to date for one name. */
function register(state: State, name: string, latest?: UserCommand): State {
  const key = `${name[0]}[${name.slice(1)}]`,
    { [key]: _, ...others } = state.registry.feature(FEATURE)?.commands ?? {};
  const command = latest ?? definitionNamed(state, name) ??
    allBuffers(state).map((buffer) => localCommands.get(buffer).get(name)).find(Boolean);
  return addFeature(state, {
    id: FEATURE,
    commands: command ? { ...others, [key]: entryFor(state, command) } : others,
  });
}

function definitionsIn(state: State, isLocal: boolean | undefined): Definitions {
  return isLocal ? localCommands.get(state.buffer) : globalCommands.get(state);
}

function store(
  state: State,
  isLocal: boolean | undefined,
  name: string,
  command?: UserCommand,
): State {
  const all = new Map(definitionsIn(state, isLocal));
  if (command) all.set(name, command);
  else all.delete(name);
  return register((isLocal ? localCommands : globalCommands).set(state, all), name, command);
}

function define(state: State, { argument, bang }: ExCall): State {
  const parsed = parseDefinition(argument), { name, buffer } = parsed;
  if (name === "" || argument.trim() === name) return listCommands(state, name);
  if (!/^[A-Z]/.test(name)) {
    throw new UserError("User defined commands must start with an uppercase letter", 183);
  }
  if (name === "X" || "Next".startsWith(name)) {
    throw new UserError(`The name ${name} is reserved`, 841);
  }
  if (parsed.replacement.trim() === "{") {
    throw foreignLanguage("A { block } is Vim9 script");
  }
  const { id: script = 0, reading = 0 } = currentFrame(state)?.script ?? {},
    old = definitionsIn(state, buffer).get(name);
  // A script that is read again may replace its own commands.
  if (old && !bang && (old.script !== script || old.reading === reading)) {
    throw new UserError(`Command already exists: add ! to replace it: ${name}`, 174);
  }
  const replacement = sourceOf(keysOf(state, parsed.replacement));
  return store(state, buffer, name, { ...parsed, replacement, script, reading });
}

function remove(state: State, { argument }: ExCall): State {
  const [, flag, name] = /^(-buffer\s+)?(.*)$/s.exec(argument)!,
    isLocal = definitionsIn(state, true).has(name);
  if (name === "") throw new UserError("Argument required: the command to remove", 471);
  if (flag && !isLocal) {
    throw new UserError(`No such user-defined command in this buffer: ${name}`, 1237);
  }
  if (!definitionNamed(state, name)) {
    throw new UserError(`No such user-defined command: ${name}`, 184);
  }
  return store(state, isLocal, name);
}

function clear(state: State): State {
  const names = [true, false].flatMap((isLocal) => [...definitionsIn(state, isLocal).keys()]);
  return names.reduce(
    (state, name) => register(state, name),
    localCommands.set(globalCommands.set(state, new Map()), new Map()),
  );
}

function userCommandNames(state: State): string[] {
  return [
    ...new Set([true, false].flatMap((isLocal) => [...definitionsIn(state, isLocal).keys()])),
  ];
}

function completeDefinition(state: State, argument: string): string[] {
  const [, attribute] = /-(\w+)=\S*$/.exec(argument) ?? [];
  if (!attribute) {
    return /(?:^|\s)-\S*$/.test(argument)
      ? ATTRIBUTES.map((name) => `-${name}`)
      : userCommandNames(state);
  }
  const values =
    { nargs: [..."01*?+"], addr: Object.keys(ADDRESSES), complete: COMPLETION_KINDS }[attribute];
  return values?.map((value) => `-${attribute}=${value}`) ?? [];
}

export const userCommandCommands: ExTable = {
  "com[mand]": {
    help: "Define a command, or list those that are defined; with !, replace one",
    bang: true,
    argument: "rest",
    complete: completeDefinition,
    run: define,
  },
  "delc[ommand]": {
    help: "Remove a command that :command has defined",
    argument: "text",
    complete: userCommandNames,
    run: remove,
  },
  "comc[lear]": { help: "Remove all commands that :command has defined", run: clear },
};

/** `:sign` (`:help sign-commands`). */
import { type Buffer, bufferName } from "../../engine/buffer/buffer.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { UserError } from "../../base/user_error.ts";
import { print } from "../../vim/ex/output.ts";
import {
  ATTRIBUTES,
  buffersWithSigns,
  defineSign,
  type Definition,
  definitionOf,
  definitions,
  type Filter,
  jumpToSign,
  lineOf,
  placeSign,
  signBuffer,
  signsIn,
  undefineSign,
  unplaceSigns,
} from "./signs.ts";

type Verb = (state: State, rest: string) => State;

function invalid(what: string): UserError {
  return new UserError(`Invalid argument for :sign: ${what}`, 474);
}

function named(rest: string): string {
  if (rest === "") throw new UserError("Missing sign name", 156);
  return rest;
}

function define(state: State, rest: string): State {
  const [name, ...words] = named(rest).match(/(?:\\.|\S)+/g)!;
  const attributes = words.map((word) => {
    const key = ATTRIBUTES.find((key) => word.startsWith(`${key}=`));
    if (!key) throw new UserError(`Invalid argument: ${word}`, 475);
    return [key, word.slice(key.length + 1).replace(/\\(.)/g, "$1")];
  });
  return defineSign(state, name, Object.fromEntries(attributes));
}

function list(state: State, rest: string): State {
  const describe = ([name, definition]: [string, Definition]): string =>
    `sign ${name}` +
    ATTRIBUTES.map((key) => definition[key] ? ` ${key}=${definition[key]}` : "").join("");
  const shown = rest === "" ? [...definitions.get(state)] : [definitionOf(state, rest)];
  return shown.length === 0 ? state : print(state, shown.map(describe).join("\n"));
}

interface Given extends Filter {
  /** `*` stood in place of the id. */
  readonly all: boolean;
  readonly name?: string;
  readonly priority?: number;
  readonly buffer?: Buffer;
}

/** `file=` and `buffer=` come last, and a file's name may hold blanks. */
function parse(state: State, rest: string): Given {
  const [, head, kind, target] = /^(.*?)(?:(?<!\S)(file|buffer)=(.*))?$/s.exec(rest)!;
  const words: string[] = head.match(/\S+/g) ?? [];
  const first = /^(?:\d+|\*)$/.test(words[0] ?? "") ? words.shift() : undefined;
  const values = new Map(words.map((word) => {
    const [, key, value] = /^(line|priority(?==-?\d+$)|name|group)=(.*)$/.exec(word) ?? [];
    if (!key || (key === "line" && !/^\d+$/.test(value))) throw invalid(word);
    return [key, value];
  }));
  if (kind === "buffer" && !/^\d+$/.test(target)) {
    throw new UserError(`Trailing characters: ${target}`, 488);
  }
  const number = (key: string): number | undefined =>
    values.has(key) ? Number(values.get(key)) : undefined;
  return {
    all: first === "*",
    id: first === undefined || first === "*" ? undefined : Number(first),
    group: values.get("group") ?? "",
    name: values.get("name"),
    line: number("line"),
    priority: number("priority"),
    buffer: kind === undefined ? undefined : signBuffer(state, target),
  };
}

function listPlaced(state: State, { buffer, group }: Given): State {
  const lines = (buffer ? [buffer] : buffersWithSigns(state)).flatMap((buffer) => [
    `Signs for ${bufferName(state, buffer)}:`,
    ...signsIn(buffer, { group }).map((sign) =>
      `    line=${lineOf(buffer, sign)}  id=${sign.id}${sign.group && `  group=${sign.group}`}` +
      `  name=${sign.name}  priority=${sign.priority}`
    ),
  ]);
  return print(state, ["--- Signs ---", ...lines].join("\n"));
}

function place(state: State, rest: string): State {
  const given = parse(state, rest);
  const { id, name, line, all, buffer = state.buffer } = given;
  if (!id && !all && name === undefined && line === undefined) return listPlaced(state, given);
  if (!id || name === undefined) throw invalid("placing takes an id and name=");
  return placeSign(state, buffer, { ...given, name })[0];
}

function unplace(state: State, rest: string): State {
  const given = parse(state, rest);
  const { id, all, buffer, group } = given;
  if (given.line !== undefined || given.name !== undefined) throw invalid(rest);
  if (all || id) return unplaceSigns(state, buffer ? [buffer] : buffersWithSigns(state), given);
  const here = { group, line: cursorLine(state) + 1 };
  if (signsIn(state.buffer, here).length === 0) throw new UserError("Missing sign number", 159);
  return unplaceSigns(state, [state.buffer], here);
}

function jump(state: State, rest: string): State {
  const given = parse(state, rest);
  if (rest === "") throw new UserError("Argument required: a sign's id", 471);
  if (!given.id || given.line !== undefined || given.name !== undefined) throw invalid(rest);
  return jumpToSign(state, given.buffer ?? state.buffer, given)[0];
}

const VERBS: ReadonlyMap<string, Verb> = new Map([
  ["define", define],
  ["undefine", (state, rest) => undefineSign(state, named(rest))],
  ["list", list],
  ["place", place],
  ["unplace", unplace],
  ["jump", jump],
]);

function run(state: State, { argument }: ExCall): State {
  const [, name, rest] = /^(\S*)\s*(.*)$/s.exec(argument)!;
  if (name === "") throw new UserError(`Argument required: ${[...VERBS.keys()].join(", ")}`, 471);
  const verb = VERBS.get(name);
  if (!verb) throw new UserError(`Unknown sign command: ${name}`, 160);
  return verb(state, rest);
}

export const signCommand: ExCommand = {
  help: "Define, place, list and remove signs, or jump to one",
  argument: "rest",
  complete: () => [...VERBS.keys()],
  run,
};

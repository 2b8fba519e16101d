/** What `:command` is told, and where the definitions are kept (`:help user-commands`). */
import { UserError } from "../../../base/user_error.ts";
import { bufferField, stateField } from "../../../engine/field.ts";
import type { State } from "../../../engine/state.ts";
import { isCompletionKind } from "./completers.ts";

export interface Attributes {
  readonly nargs: string;
  readonly bang?: true;
  readonly bar?: true;
  readonly buffer?: true;
  readonly register?: true;
  /** "." for the cursor's line, "%" for all lines, or the default count. */
  readonly range?: string;
  /** The default for a count, which may also follow the name. */
  readonly count?: string;
  /** What the numbers of a range stand for: a key of `ADDRESSES`. */
  readonly addr?: string;
  readonly complete?: string;
}

export interface UserCommand extends Attributes {
  readonly name: string;
  readonly replacement: string;
  /** The script that defined it, or 0, and which reading of any script that was. */
  readonly script: number;
  readonly reading: number;
}

/** How `:command` lists each, and the built-in command whose range counts the same things. */
export const ADDRESSES: Readonly<Record<string, readonly [label: string, model?: string]>> = {
  lines: [""],
  arguments: ["arg", "argument"],
  buffers: ["buf", "buffer"],
  loaded_buffers: ["load"],
  windows: ["win", "close"],
  tabs: ["tab", "tabclose"],
  quickfix: ["qf", "cc"],
  other: ["?"],
};

export type Definitions = ReadonlyMap<string, UserCommand>;

export const globalCommands = stateField<Definitions>(new Map());
export const localCommands = bufferField<Definitions>(new Map());

export function definitionNamed(state: State, name: string): UserCommand | undefined {
  return localCommands.get(state.buffer).get(name) ?? globalCommands.get(state).get(name);
}

export const ATTRIBUTES = [
  "addr",
  "bang",
  "bar",
  "buffer",
  "complete",
  "count",
  "keepscript",
  "nargs",
  "range",
  "register",
];

function withAttribute(old: Attributes, typed: string, value: string | undefined): Attributes {
  // Of two that start alike, Vim takes the one that it has had for longer.
  const name = ["bang", "buffer", "range", "count", ...ATTRIBUTES].find((name) =>
    name.startsWith(typed.toLowerCase())
  );
  const checked = (isValid: boolean, what: string, code: number): string => {
    if (!isValid) {
      throw new UserError(
        `Invalid ${what}: -${typed}${value === undefined ? "" : `=${value}`}`,
        code,
      );
    }
    return value!;
  };
  if (typed === "") throw new UserError("No attribute follows the -", 175);
  if (
    (name === "range" || name === "count") && /^\d/.test(value ?? "") &&
    /^\d/.test(old.count ?? old.range ?? "")
  ) {
    throw new UserError("Count cannot be specified twice", 177);
  }
  if ((name === "addr" || name === "complete") && value === undefined) {
    throw new UserError(`Argument required for -${name}`, 179);
  }
  switch (name) {
    case "nargs":
      return { ...old, nargs: checked(/^[01*?+]$/.test(value ?? ""), "number of arguments", 176) };
    case "range":
      return {
        addr: "lines",
        ...old,
        range: checked(/^(?:%|\d+)$/.test(value ?? "%"), "default count", 178) ?? ".",
      };
    case "count":
      return {
        addr: "other",
        ...old,
        count: checked(/^\d+$/.test(value ?? "0"), "default count", 178) ?? "0",
      };
    case "addr":
      return {
        range: ".",
        ...old,
        addr: checked(Object.hasOwn(ADDRESSES, value!), "address type", 180),
      };
    case "complete":
      checked(!/^custom(?:list)?,?$/.test(value!), "completion, which needs a function", 467);
      checked(
        !/^(?!custom(?:list)?,)\w+,/.test(value!),
        "completion, which takes no function",
        468,
      );
      return { ...old, complete: checked(isCompletionKind(value!), "completion", 180) };
    case "keepscript":
      return old;
  }
  checked(name !== undefined && value === undefined, "attribute", 181);
  return { ...old, [name!]: true };
}

/** Takes the argument of `:command` apart. */
export function parseDefinition(
  argument: string,
): Attributes & { readonly name: string; readonly replacement: string } {
  const [, flags, name, replacement] = /^((?:-\S*\s*)*)(\S*)\s*(.*)$/s.exec(argument)!;
  let attributes: Attributes = { nargs: "0" };
  for (const [, typed, value] of flags.matchAll(/-([^\s=]*)(?:=(\S*))?/g)) {
    attributes = withAttribute(attributes, typed, value);
  }
  if (!/^(?:[a-z][a-z\d]*)?$/i.test(name)) {
    throw new UserError(`Invalid command name: ${name}`, 182);
  }
  return { ...attributes, name, replacement };
}

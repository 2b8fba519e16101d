import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { evaluate, evaluateEach } from "../expression/evaluate.ts";
import { joinValues, toInteger } from "../expression/value.ts";
import { textToKeys } from "../../engine/keys/key.ts";
import { getOption, setOption } from "../../engine/options/access.ts";
import { memory, remember, rememberPattern } from "../search/memory.ts";
import { isWritableRegister, registerOf, registers, setRegister } from "../memory/registers.ts";
import type { ExCommand, ExTable } from "../../engine/command.ts";
import { runEx } from "./execute.ts";
import { nested } from "./normal.ts";
import { print } from "./output.ts";
import { optionNamed } from "./set.ts";

const UP_TO_BAR = /^(?:@.|"(?:[^"\\]|\\.)*"|'[^']*'|\|\||[^|\n])*/s;
const ASSIGNMENT = /^(@.|&(?:[lg]:)?\w+|(?:g:)?mapleader)\s*(\.\.?|[-+*/%]|)=(.*)$/s;

/** An expression ends at a `|` that is neither in a string nor part of `||`. */
function expressionLength(text: string): number {
  return UP_TO_BAR.exec(text)?.[0].length ?? 0;
}

function assign(state: State, argument: string): State {
  const [, target, operator, source] = ASSIGNMENT.exec(argument) ?? [];
  if (target === undefined) {
    throw new UserError(`:let sets only a @register, an &option or mapleader: ${argument}`);
  }
  const value = evaluate(state, operator === "" ? source : `${target} ${operator} (${source})`);
  if (target[0] === "@") return assignRegister(state, target[1] === "@" ? '"' : target[1], value);
  if (target[0] !== "&") return setOption(state, "leader", textToKeys(value)[0] ?? "\\");
  const name = optionNamed(state, target.replace(/^&(?:.:)?/, ""));
  const reach = target.startsWith("&l:") ? "local" : target.startsWith("&g:") ? "global" : "both";
  const kind = typeof getOption(state, name);
  if (kind === "string") return setOption(state, name, value, reach);
  const number = toInteger(value);
  return setOption(state, name, kind === "number" ? number : number !== 0, reach);
}

/** `:help :let-@` */
function assignRegister(state: State, name: string, text: string): State {
  if (name === "/") return assignPattern(state, text);
  if (!isWritableRegister(name)) throw new UserError(`Cannot write to the register ${name}`);
  const lines = text.endsWith("\r") ? text + "\n" : text;
  const stored = setRegister(state, name, registerOf(lines));
  return name === '"' ? registers.update(stored, (all) => ({ ...all, unnamed: "0" })) : stored;
}

function assignPattern(state: State, source: string): State {
  const saved = { source, magic: true, typed: true };
  const stored = remember(rememberPattern(state, saved, "search"), { backward: false });
  if (source !== "") return stored;
  return memory.update(stored, (old) => ({ ...old, search: undefined, substitute: undefined }));
}

/** A command that works on the values of its expressions, joined by spaces. */
function evaluating(help: string, use: (state: State, text: string) => State): ExCommand {
  return {
    help,
    argument: expressionLength,
    run: (state, { argument }) => use(state, joinValues(evaluateEach(state, argument), " ")),
  };
}

export const expressionCommands: ExTable = {
  "let": {
    help: "Set a register or an option to the value of an expression",
    argument: expressionLength,
    run: (state, { argument }) => assign(state, argument),
  },
  "ec[ho]": evaluating("Show the values of expressions", print),
  "echon": {
    help: "Show the values of expressions, with nothing between them",
    argument: expressionLength,
    run: (state, { argument }) => print(state, joinValues(evaluateEach(state, argument), "")),
  },
  "echom[sg]": evaluating("Show the values of expressions, and keep them in :messages", tell),
  "echoe[rr]": evaluating("Fail with the values of expressions as the message", fail),
  "exe[cute]": evaluating(
    "Run the values of expressions as an Ex command",
    (state, line) => nested(state, (state) => runEx(state, line)),
  ),
};

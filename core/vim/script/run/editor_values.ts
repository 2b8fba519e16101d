/** Options and registers as values (`:help expr-option`, `:help :let-@`). */
import { UserError } from "../../../base/user_error.ts";
import { toInteger, toText } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import { returning } from "../../../engine/function.ts";
import { textToKeys } from "../../../engine/keys/key.ts";
import { getGlobalOption, getOption, setOption } from "../../../engine/options/access.ts";
import { type AnyOptionName, lookUpOption } from "../../../engine/options/known.ts";
import type { State } from "../../../engine/state.ts";
import {
  isWritableRegister,
  readRegister,
  registerOf,
  registers,
  setRegister,
  withRegister,
} from "../../memory/registers.ts";
import { memory, remember, rememberPattern } from "../../search/memory.ts";
import type { Reach } from "../syntax/tree.ts";
import { keepSearch } from "./kept.ts";
import { currentFrame, runtimeOf } from "./runtime.ts";
import { type Step, waiting } from "./step.ts";
import { personalField } from "../../../engine/confinement.ts";

/** Jute asks no terminal database, so a terminal code that it does not know is empty and stays so. */
function optionNamed(state: State, spelling: string, code: number): AnyOptionName | undefined {
  const name = lookUpOption(state, spelling);
  if (name !== undefined || spelling.startsWith("t_")) return name;
  throw new UserError(`Unknown option: ${spelling}`, code);
}

export function readOption(state: State, spelling: string, reach: Reach): Value {
  const name = optionNamed(state, spelling, 113);
  if (name === undefined) return "";
  const value = reach === "global" ? getGlobalOption(state, name) : getOption(state, name);
  return typeof value === "boolean" ? Number(value) : value;
}

export function writeOption(state: State, spelling: string, reach: Reach, value: Value): State {
  const name = optionNamed(state, spelling, 355);
  if (name === undefined) return state;
  const kind = typeof getOption(state, name);
  if (kind === "string") return setOption(state, name, toText(value), reach);
  const number = toInteger(value);
  return setOption(state, name, kind === "number" ? number : number !== 0, reach);
}

/** Jute's own `<Leader>` keys follow `g:mapleader` where that is one key. */
export function followLeader(state: State): State {
  const leader = runtimeOf(state)?.globals.get("mapleader");
  const keys = typeof leader === "string" ? textToKeys(leader || "\\") : [];
  return keys.length === 1 ? setOption(state, "leader", keys[0]) : state;
}

/** The source of the `=` register, whose value is kept with the other registers. */
export const lastExpression = personalField("");

export function registerText(state: State, name: string): string {
  if (name === "=") return lastExpression.get(state);
  return readRegister(state, name)?.text.toString().replaceAll("\0", "\n") ?? "";
}

export function waitForRegister(name: string): Step {
  return waiting((state) =>
    withRegister(
      state,
      name,
      (state, register) => returning(state, register?.text.toString() ?? ""),
    )
  );
}

export function writeRegister(state: State, name: string, text: string): State {
  if (name === "/") return writePattern(state, text);
  if (name === "=") return lastExpression.set(state, text);
  if (!isWritableRegister(name)) throw new UserError(`Cannot write to the register ${name}`, 354);
  const lines = text.endsWith("\r") ? text + "\n" : text;
  const stored = setRegister(state, name, registerOf(lines));
  return name === '"' ? registers.update(stored, (all) => ({ ...all, unnamed: "0" })) : stored;
}

function writePattern(state: State, source: string): State {
  const saved = { source, magic: true, typed: true };
  state = remember(rememberPattern(state, saved, "search"), { backward: false });
  if (source === "") {
    state = memory.update(state, (old) => ({ ...old, search: undefined, substitute: undefined }));
  }
  return keepSearch(state, currentFrame(state));
}

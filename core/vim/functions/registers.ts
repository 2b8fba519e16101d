/** Functions for registers (`:help getreg()`). */
import { Rope } from "../../base/rope/rope.ts";
import { stringWidth } from "../../base/text/cells.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, isTrue, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import { List } from "../../base/values/list.ts";
import { FALSE, TRUE, type Value } from "../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { Shape, State } from "../../engine/state.ts";
import { given } from "../memory/given.ts";
import {
  defaultClipboard,
  isRegisterName,
  isWritableRegister,
  readRegister,
  type Register,
  registerLines,
  registers,
  registerType,
  setRegister,
  withRegister,
} from "../memory/registers.ts";
import { runningMacro } from "../normal/repeat.ts";
import { storeExpression } from "../script/register.ts";
import { registerText, writeRegister } from "../script/run/editor_values.ts";
import { linesArgument, toScriptLine } from "./arguments.ts";

/** `v:register` */
export function registerInUse(state: State): string {
  return given.get(state).register ?? defaultClipboard(state) ?? '"';
}

function nameArgument(state: State, value: Value | undefined): string {
  const name = toText(value ?? registerInUse(state))[0] ?? '"';
  return name === "@" ? '"' : name;
}

/** A function that may have to ask the system for the clipboard. */
function reading(
  read: (register: Register | undefined, name: string, args: Arguments, state: State) => Data,
): (state: State, args: Arguments) => State {
  return (state, args) => {
    const name = nameArgument(state, args[0]);
    const answer = (state: State, register: Register | undefined): State =>
      returning(state, read(register, name, args, state));
    if (name === "=" && !isTrue(args[1])) {
      return storeExpression(state, "", (state) => withRegister(state, name, answer));
    }
    return isRegisterName(name) ? withRegister(state, name, answer) : answer(state, undefined);
  };
}

function contents(
  register: Register | undefined,
  name: string,
  args: Arguments,
  state: State,
): Data {
  if (name === "=" && isTrue(args[1])) {
    return isTrue(args[2]) ? [registerText(state, name)] : registerText(state, name);
  }
  if (isTrue(args[2])) return register ? registerLines(register).map(toScriptLine) : [];
  return toScriptLine(register?.text.toString() ?? "");
}

function information(
  register: Register | undefined,
  name: string,
  _: Arguments,
  state: State,
): Data {
  if (!register) return {};
  const { unnamed } = registers.get(state);
  const link = name === '"'
    ? { points_to: unnamed }
    : { isunnamed: name === unnamed ? TRUE : FALSE };
  return {
    regcontents: registerLines(register).map(toScriptLine),
    regtype: registerType(register),
    ...link,
  };
}

function shapeOf(type: string): Shape | undefined {
  return /[b\x16]/.test(type)
    ? "block"
    : /[lV]/.test(type)
    ? "line"
    : /[cv]/.test(type)
    ? "char"
    : undefined;
}

/** `earlier` is the register that the value is added to. */
function registerFrom(value: Value, type: string, earlier: Register | undefined): Register {
  const isList = value instanceof List,
    text = isList ? linesArgument(value).join("\n") : toText(value);
  const shape = shapeOf(type) ?? (isList || /[\n\r]$/.test(text) ? "line" : "char");
  const body = isList || shape === "char" ? text : text.replace(/\n$/, "");
  const gap = earlier && (earlier.shape === "block" || (isList && earlier.shape === "char"))
    ? "\n"
    : "";
  const whole = (earlier?.text.toString() ?? "") + gap + body + (shape === "line" ? "\n" : "");
  const widest = (): number =>
    whole.split("\n").reduce((most, row) => Math.max(most, stringWidth(row)), 0);
  const width = shape === "block" ? Number(/\d+/.exec(type)?.[0] ?? widest()) : 0;
  return { text: Rope.from(whole), shape, width };
}

function emptied(state: State, name: string): State {
  const key = name === '"' ? "0" : name.toLowerCase();
  return registers.update(state, (all) => ({ ...all, named: { ...all.named, [key]: undefined } }));
}

function pointingTo(state: State, name: string): State {
  const unnamed = name === '"' ? "0" : name.toLowerCase();
  return registers.update(state, (all) => ({ ...all, unnamed }));
}

function setFromInformation(state: State, name: string, info: Dict): State {
  const target = name === '"' ? toText(info.get("points_to") ?? name)[0] ?? name : name;
  const lines = info.get("regcontents"), type = toText(info.get("regtype") ?? "");
  if (info.size === 0) return emptied(state, name);
  const stored = lines === undefined ? state : store(state, target, lines, type);
  return name === '"' || isTrue(info.get("isunnamed")) ? pointingTo(stored, target) : stored;
}

function store(state: State, name: string, value: Value, flags: string): State {
  const appends = /[aA]/.test(flags) || /[A-Z]/.test(name), key = name.toLowerCase();
  if (name === "/" || name === "=") {
    const lines = value instanceof List ? value.items : [value];
    if (lines.length > 1) throw new UserError(`The register ${name} holds one line only`, 883);
    return writeRegister(
      state,
      name,
      (appends ? registerText(state, name) : "") + toText(lines[0] ?? ""),
    );
  }
  if (!isWritableRegister(name)) throw new UserError(`Cannot write to the register ${name}`, 354);
  const earlier = appends ? readRegister(state, key) : undefined;
  if (value instanceof List && value.items.length === 0) {
    return appends ? state : emptied(state, name);
  }
  const stored = setRegister(state, key, registerFrom(value, flags, earlier));
  return name === '"' || /[u"]/.test(flags) ? pointingTo(stored, name) : stored;
}

export const registerFunctions: FunctionTable = {
  "getreg(name?, source?, list?)": { help: "A register's text", run: reading(contents) },
  "getregtype(name?)": {
    help: "Whether a register holds characters, lines or a block",
    run: reading((register, name) =>
      register ? registerType(register) : /[/:.%#=]/.test(name) ? "v" : ""
    ),
  },
  "getreginfo(name?)": { help: "A register as a dictionary", run: reading(information) },
  "setreg(name, value, options?)": {
    help: "Set a register from a string, a list or what getreginfo() gave",
    base: 1,
    run: (state, [name, value, flags = ""]) =>
      value instanceof Dict
        ? setFromInformation(state, nameArgument(state, name), value)
        : store(state, nameArgument(state, name), value, toText(flags)),
  },
  "reg_recording()": {
    help: "The register that is being recorded into",
    read: ({ recording }) => recording?.register ?? "",
  },
  "reg_executing()": {
    help: "The register that is running as a macro",
    read: (state) => runningMacro(state) ?? "",
  },
};

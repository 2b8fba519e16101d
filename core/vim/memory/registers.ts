import { shortPath } from "../../engine/buffer/buffer.ts";
import { pathOfBuffer } from "../../engine/buffer/unloaded.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask, request, requestType } from "../../engine/request.ts";
import type { Shape, State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { listHas } from "../../engine/options/access.ts";
import { Rope } from "../../base/rope/rope.ts";

export interface Register {
  /** Lines end with "\n", the last too. A block has "\n" between its rows only. */
  readonly text: Rope;
  readonly shape: Shape;
  /** A block's width in screen columns. */
  readonly width: number;
}

/** "+" is the clipboard, and "*" the primary selection where there is one. */
export type Clipboard = "+" | "*";

/** Answers with "\n" line breaks, or with `undefined` where the clipboard cannot be read. */
export const readClipboard = requestType<Clipboard, string | undefined>("clipboard.read");
export const writeClipboard = requestType<{ readonly name: Clipboard; readonly text: Rope }>(
  "clipboard.write",
);

export interface Registers {
  readonly named: Readonly<Record<string, Register | undefined>>;
  /** The register that `"` stands for: the last one written. */
  readonly unnamed: string;
}

export const registers = stateField<Registers>({ named: {}, unnamed: "0" });

export function isRegisterName(name: string): boolean {
  return /^[a-zA-Z0-9"\-_.:/%#=+*]$/.test(name);
}

export function isWritableRegister(name: string): boolean {
  return /^[a-zA-Z0-9"\-_+*]$/.test(name);
}

/** A register with `text`, linewise when that ends with a break (`:help :let-@`). */
export function registerOf(text: string, shape?: Shape): Register {
  return {
    text: Rope.from(text),
    shape: shape ?? (text.endsWith("\n") ? "line" : "char"),
    width: 0,
  };
}

export function registerLines({ text, shape }: Register): string[] {
  const whole = text.toString();
  return (shape === "line" ? whole.slice(0, -1) : whole).split("\n");
}

/** As `getregtype()` gives it. */
export function registerType({ shape, width }: Register): string {
  return shape === "block" ? `\x16${width}` : shape === "line" ? "V" : "v";
}

/** A register's content without asking the system: for a clipboard, what was last seen there. */
export function readRegister(state: State, name: string): Register | undefined {
  const { named, unnamed } = registers.get(state);
  if (name === "_") return registerOf("");
  if (name !== "%" && name !== "#") return named[name === '"' ? unnamed : name.toLowerCase()];
  const id = name === "%" ? state.buffer.id : state.window.alternate;
  const path = id === undefined ? undefined : pathOfBuffer(state, id);
  return path === undefined ? undefined : registerOf(shortPath(state, path), "char");
}

/** Goes on with a register's content, after asking the system if it is a clipboard. */
export function withRegister(
  state: State,
  given: string | undefined,
  next: (state: State, register: Register | undefined) => State,
): State {
  const name = given ?? defaultClipboard(state) ?? '"';
  const known = readRegister(state, name);
  if (name !== "+" && name !== "*") return next(state, known);
  return ask(state, readClipboard, name, (state, text) => {
    // The system keeps text alone, so our own copy is the one that knows its shape.
    const ours = text === undefined || known?.text.equals(text);
    return next(state, ours ? known : registerOf(text));
  });
}

/** Writes any register, the read-only ones too, and leaves `"` alone. A capital appends. */
export function setRegister(state: State, name: string, register: Register): State {
  if (name === "_") return state;
  const key = name === '"' ? "0" : name.toLowerCase();
  const { named, unnamed } = registers.get(state);
  const earlier = name >= "A" && name <= "Z" ? named[key] : undefined;
  const value = earlier ? appended(earlier, register) : register;
  const stored = registers.set(state, { named: { ...named, [key]: value }, unnamed });
  if (name !== "+" && name !== "*") return stored;
  const warn = (state: State, reason: string): State => tell(state, reason, "warning");
  return request(stored, writeClipboard, { name, text: value.text }, undefined, warn);
}

/** Stores yanked text (`:help quote0`). */
export function storeYank(state: State, name: string | undefined, register: Register): State {
  if (name !== undefined) return writeAndPoint(state, name, register);
  return copyToDefaultClipboard(writeAndPoint(state, "0", register), register);
}

/** Stores deleted text (`:help quote_number`, `:help quote-`). */
export function storeDeletion(
  state: State,
  name: string | undefined,
  register: Register,
  numbered: boolean = false,
): State {
  if (name === "_") return state;
  if (name !== undefined) state = writeAndPoint(state, name, register);
  const small = register.shape !== "line" && register.text.lineCount === 1;
  if (!small || numbered) {
    const { named, unnamed } = registers.get(state);
    const shifted: Record<string, Register | undefined> = { ...named, 1: register };
    for (let digit = 2; digit <= 9; digit++) shifted[digit] = named[digit - 1];
    const appending = name !== undefined && name >= "A" && name <= "Z";
    state = registers.set(state, { named: shifted, unnamed: appending ? unnamed : "1" });
  }
  if (name !== undefined) return state;
  return copyToDefaultClipboard(small ? writeAndPoint(state, "-", register) : state, register);
}

function writeAndPoint(state: State, name: string, register: Register): State {
  if (name === "_") return state;
  if (!isWritableRegister(name)) throw new UserError(`The register ${name} is read-only`, 354);
  const written = setRegister(state, name, register);
  const unnamed = name === '"' ? "0" : name.toLowerCase();
  return registers.set(written, { named: registers.get(written).named, unnamed });
}

function appended(earlier: Register, added: Register): Register {
  const shape = added.shape === "line" ? "line" : earlier.shape;
  const apart = earlier.shape !== "line" && shape !== "char";
  const text = earlier.text.append(apart ? "\n" : "").append(added.text)
    .append(shape === "line" && added.shape !== "line" ? "\n" : "");
  return { text, shape, width: earlier.width };
}

export function defaultClipboard({ options: { clipboard } }: State): Clipboard | undefined {
  if (listHas(clipboard, "unnamedplus")) return "+";
  return listHas(clipboard, "unnamed") ? "*" : undefined;
}

function copyToDefaultClipboard(state: State, register: Register): State {
  const name = defaultClipboard(state);
  return name ? setRegister(state, name, register) : state;
}

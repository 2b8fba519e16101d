/** Writes names and values so that a script reads them back as they were, and never as commands. */
import type { OptionValue } from "../../engine/options/option.ts";
import type { State } from "../../engine/state.ts";
import { escapeName } from "../../vim/ex/file_names.ts";

const CONTROL = /[\0-\x1f\x7f]/;

export function quoted(text: string): string {
  const escape = (character: string): string =>
    CONTROL.test(character)
      ? `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`
      : `\\${character}`;
  return `"${text.replace(/[\0-\x1f\x7f"\\]/g, escape)}"`;
}

/** A command with a file's name after it. */
export function naming(state: State, command: string, name: string): string {
  if (CONTROL.test(name) || /^-|\s$/.test(name)) {
    return `execute '${command} ' . fnameescape(${quoted(name)})`;
  }
  return `${command} ${escapeName(state, name)}`;
}

export function setting(
  command: "set" | "setlocal" | "setglobal",
  name: string,
  value: OptionValue,
): string {
  if (typeof value === "boolean") return `${command} ${value ? "" : "no"}${name}`;
  if (typeof value === "number" || !/[\0-\x1f\x7f$]/.test(value)) {
    return `${command} ${name}=${String(value).replace(/[ \\|"]/g, "\\$&")}`;
  }
  return `let &${{ set: "", setlocal: "l:", setglobal: "g:" }[command]}${name} = ${quoted(value)}`;
}

/** What kind of setting a line of the config is, and how one that is an option applies. */
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { setOption } from "../../engine/options/access.ts";
import { type OptionName, OPTIONS } from "../../engine/options/table.ts";
import { assignmentsOf, optionOfKey } from "../../engine/options/config_names.ts";
import type { Setting } from "./statement.ts";

/** Options that belong to one file's content, and would be wrong for every other. */
export const FILE_OPTIONS: readonly OptionName[] = [
  "filetype",
  "readonly",
  "modifiable",
  "modified",
];

/** The key of a setting that is an option for all languages. */
export function optionKey({ path }: Setting): string | undefined {
  if (path.length === 1 && !["version", "commands"].includes(path[0])) return path[0];
  return path.length === 2 && path[0] === "options" ? path[1] : undefined;
}

/** Whether a setting changes what keys do, or names a program. */
export function needsTrust({ path }: Setting): boolean {
  if (["keys", "servers", "commands"].includes(path[0])) return true;
  const name = optionOfKey(path[path.length - 1]);
  return name !== undefined &&
    (OPTIONS[name].command === true || name === "leader" || name === "keymap");
}

export function isCommands({ path }: Setting): boolean {
  return path.length === 1 && path[0] === "commands";
}

export function isTheme(setting: Setting): boolean {
  return typeof setting.value === "string" && optionOfKey(optionKey(setting) ?? "") === "theme";
}

export function checkedAssignments(key: string, value: unknown): ReturnType<typeof assignmentsOf> {
  const assignments = assignmentsOf(key, value);
  const [[name]] = assignments;
  if (!FILE_OPTIONS.includes(name)) return assignments;
  const advice = key === "syntax" ? ' Did you mean "syntax_highlighting"?' : " Use :setlocal.";
  throw new UserError(`'${name}' belongs to a single file.${advice}`);
}

export function applyOption(state: State, key: string, value: unknown): State {
  return checkedAssignments(key, value)
    .reduce((state, assignment) => setOption(state, ...assignment, "global"), state);
}

/** What kind of setting a line of the config is, and how one that is an option applies. */
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { setOption } from "../../engine/options/access.ts";
import type { OptionName } from "../../engine/options/table.ts";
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

/** All that a project may set without trust. None of it changes a file, or runs anything. */
const HARMLESS: ReadonlySet<OptionName | undefined> = new Set<OptionName>([
  "autoindent",
  "expandtab",
  "shiftround",
  "shiftwidth",
  "smartindent",
  "smarttab",
  "softtabstop",
  "tabstop",

  "colorcolumn",
  "cursorline",
  "indentguides",
  "linebreak",
  "list",
  "listchars",
  "number",
  "numberwidth",
  "relativenumber",
  "scrolloff",
  "showpairs",
  "signcolumn",
  "syntaxcolors",
  "theme",
  "wrap",
]);

export function isHarmless(name: string): boolean {
  return HARMLESS.has(name as OptionName);
}

export function needsTrust(setting: Setting): boolean {
  const { path } = setting;
  if (path.length === 1 && path[0] === "version") return false;
  const key = path[0] === "language" && path.length === 3 ? path[2] : optionKey(setting);
  return key === undefined || !HARMLESS.has(optionOfKey(key));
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

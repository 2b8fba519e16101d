import { differsFromFile, shortPath } from "../../engine/buffer/buffer.ts";
import { inBuffer } from "../../engine/buffer/buffer_list.ts";
import { replaceAll } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { loadFile } from "../files/open.ts";
import { saveBuffer } from "../files/save.ts";
import type { OptionValue } from "../../engine/options/option.ts";
import { defaultOptions, type OptionName, type Options } from "../../engine/options/table.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { lineText } from "../../base/text/lines.ts";
import { CONFIG_VERSION } from "./apply.ts";
import { requireUserConfig } from "./files.ts";
import { changedOptions, loaded, scripted } from "./loaded.ts";
import { assignmentsOf, asWritten, optionOfKey } from "../../engine/options/config_names.ts";
import { FILE_OPTIONS, optionKey } from "./setting.ts";
import { parseConfig, type Statement } from "./statement.ts";

const HEADING = `# Jute's settings: see :help configuration\nversion = ${CONFIG_VERSION}\n`;

/** `key = ` and the value of a one-line setting, which may be followed by a comment. */
const VALUE =
  /^(\s*[\w."-]+\s*=\s*)("(?:[^"\\]|\\.)*"|'[^']*'|\[[^\]]*\]|[^\s#"'[{].*?)\s*(?:(?<=[\s"'\]])#.*)?$/;

export function toToml(value: OptionValue): string {
  return JSON.stringify(value);
}

/** Saves the options that were set since the config was read, changing no other line of it. */
export function writeConfig(state: State): State {
  const path = requireUserConfig(state);
  const { options } = state;
  const names = changedOptions(loaded.get(state)?.after ?? defaultOptions("jute"), options)
    .filter((name) =>
      !FILE_OPTIONS.includes(name) && scripted.get(state)?.[name] !== options[name]
    );
  const rewrite = (state: State): State => {
    const { buffer } = state;
    if (differsFromFile(buffer)) {
      throw new UserError(`${shortPath(state, path)} has unsaved changes: save or undo them first`);
    }
    return ask(state, parseConfig, buffer.text.toString(), (state, statements) => {
      const edits = buffer.lineless
        ? [{ from: 0, to: 1, insert: HEADING + newLines(names, options) }]
        : editsFor(buffer.text, statements, names, options);
      return saveBuffer(replaceAll(state, edits), false, { makeFolders: true });
    });
  };
  return loadFile(state, path, (state, id) => inBuffer(state, id, rewrite));
}

function newLines(names: readonly OptionName[], options: Options): string {
  return names.map((name) => `${name} = ${toToml(options[name])}\n`).join("");
}

function editsFor(
  text: Rope,
  statements: readonly Statement[],
  names: readonly OptionName[],
  options: Options,
): Replacement[] {
  const edits: Replacement[] = [];
  const missing = new Set(names);
  for (const statement of statements) {
    const key = statement.kind === "setting" ? optionKey(statement) : undefined;
    const name = key === undefined ? undefined : optionOfKey(key);
    const [, head, old] = VALUE.exec(lineText(text, statement.line)) ?? [];
    if (key === undefined || !name || !names.includes(name) || old === undefined) continue;
    // A name that stands for two options is kept only if both have this value.
    const value = asWritten(key, options[name]);
    const assignments = assignmentsOf(key, value);
    if (assignments.some(([name, value]) => options[name] !== value)) continue;
    const from = text.lineStart(statement.line) + head.length;
    edits.push({ from, to: from + old.length, insert: toToml(value) });
    for (const [name] of assignments) missing.delete(name);
  }
  const at = endOfTopLevel(text, statements);
  edits.push({ from: at, to: at, insert: newLines([...missing], options) });
  return edits.sort((a, b) => a.from - b.from);
}

/** Above the first table, and above the comments and empty lines that lead up to it. */
function endOfTopLevel(text: Rope, statements: readonly Statement[]): number {
  let line = statements.find(({ kind }) => kind === "table")?.line;
  if (line === undefined) return text.length;
  while (line > 0 && /^\s*#/.test(lineText(text, line - 1))) line--;
  while (line > 0 && lineText(text, line - 1).trim() === "") line--;
  return text.lineStart(line);
}

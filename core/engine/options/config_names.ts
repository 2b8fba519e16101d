import { joinWords } from "../../base/text/command_words.ts";
import { UserError } from "../../base/user_error.ts";
import { parseKeys } from "../keys/key.ts";
import type { OptionValue } from "./option.ts";
import { findOption, OPTION_NAMES, type OptionName, OPTIONS } from "./table.ts";
import { suggestion } from "../../base/text/spelling.ts";

export type Assignment = readonly [OptionName, OptionValue];

/** Names that a config accepts beside Vim's. */
const READABLE_NAMES: Readonly<Record<string, OptionName>> = {
  tab_width: "tabstop",
  expand_tabs: "expandtab",
  line_numbers: "number",
  relative_line_numbers: "relativenumber",
  syntax_highlighting: "syntaxcolors",
  highlight_current_line: "cursorline",
  search_case_sensitive: "ignorecase",
  search_wrap_around: "wrapscan",
  auto_pair_brackets: "autopairs",
  colorscheme: "theme",
};

export function optionOfKey(key: string): OptionName | undefined {
  return Object.hasOwn(READABLE_NAMES, key) ? READABLE_NAMES[key] : findOption(key);
}

/** Turns an option's value into the one written after `key`, and back. */
export function asWritten(key: string, value: OptionValue): OptionValue {
  return key === "search_case_sensitive" && typeof value === "boolean" ? !value : value;
}

/** The options that `key = written` sets. The values are checked when they are set. */
export function assignmentsOf(key: string, written: unknown): Assignment[] {
  const name = optionOfKey(key);
  if (!name) {
    const guess = suggestion(key, [...Object.keys(READABLE_NAMES), ...OPTION_NAMES]);
    throw new UserError(`There is no option "${key}".${guess || " :set all lists the options."}`);
  }
  const value = asWritten(key, coerce(name, written));
  if (key === "tab_width") return [[name, value], ["shiftwidth", value]];
  if (key === "line_numbers" && value === false) return [[name, value], ["relativenumber", value]];
  return [[name, value]];
}

/** Accepts the other ways in which people write a value: `on`, `"4"`, `80` or `[80, 100]` for text. */
function coerce(name: OptionName, written: unknown): OptionValue {
  const { initial, list, words } = OPTIONS[name];
  if (words && Array.isArray(written)) return joinWords(written.map(String));
  const text = Array.isArray(written) && list
    ? written.join(list === "commas" ? "," : "")
    : String(written);
  if (typeof written === "object" && !(Array.isArray(written) && list)) {
    throw new UserError(`'${name}' takes one value, such as ${JSON.stringify(initial)}.`);
  }
  if (typeof initial === "number") return /^\d+$/.test(text) ? Number(text) : text;
  if (typeof initial === "string") return name === "leader" ? oneKey(text) : text;
  return /^(true|on|yes|1)$/i.test(text) ? true : /^(false|off|no|0)$/i.test(text) ? false : text;
}

function oneKey(notation: string): string {
  const keys = parseKeys(/^space$/i.test(notation) ? " " : notation);
  if (keys.length !== 1) throw new UserError('The leader is one key, such as "," or "<Space>".');
  return keys[0];
}

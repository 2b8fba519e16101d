import {
  type AnyOptionName,
  definitionOf,
  lookUpOption,
  optionNames,
} from "../../engine/options/known.ts";
import { assignmentsOf, optionOfKey } from "../../engine/options/config_names.ts";
import type { State } from "../../engine/state.ts";
import { forEach } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { getGlobalOption, getOption, setOption } from "../../engine/options/access.ts";
import { formatOptions } from "../../engine/options/files.ts";
import type { OptionValue } from "../../engine/options/option.ts";
import { moveCursor } from "../../engine/window/window.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { printable } from "../script/functions/strings.ts";
import { print } from "./output.ts";
import { parseKeys } from "../../engine/keys/key.ts";
import { expandHome } from "./file_names.ts";
import { assignOption, noteIgnored } from "./assign_option.ts";
import { optionOrigin } from "./verbose.ts";

export type Reach = "both" | "local" | "global";

/** A name, with what follows it up to a blank that no backslash protects. */
const SETTING = /\w+\s*(?:[-+^]?[=:](?:\\.?|[^\s\\"])*|[?!&<]\w*)|\S+/gs;
const UP_TO_BAR_OR_COMMENT = /^(?:\\.?|[^\\|"\n])*/s;
const PARTS = /^(\w*)\s*([-+^]?[=:]|[?!&<]|)(.*)$/s;

/** Tells Vim what a key sends (`:help :set-termcap`). */
const KEY_CODE = /^(?:<[^>]+>|t_[^a-zA-Z\d].|t_.[^a-zA-Z\d]|t_[FK].)=/;

/** The options whose values are file names or programs, in which `~` and `$NAME` are expanded. */
const NAMES_FILES = /(?:path|dir|file|prg)$|^(?:directory|dictionary|thesaurus|tags|shell|vimrc)$/;

/** After these are set, vertical moves aim for the cursor's own column again. */
const MOVES_COLUMNS: readonly AnyOptionName[] = [
  "tabstop",
  "textwidth",
  "wrap",
  "linebreak",
  "list",
  "number",
  "relativenumber",
  "virtualedit",
];

/** What each bit stands for, where 'whichwrap' is given as a number. */
const WRAPPING_KEYS = ["b", "s", "h,l", "<,>", "[,]"];

const COLUMN_WIDTH = 20;

function set(state: State, { argument, bang }: ExCall, reach: Reach): State {
  if (argument.trim() === "all") return list(state, optionNames(state), reach, bang);
  const settings = argument.match(SETTING) ?? [];
  if (settings.length > 0) {
    return forEach(state, settings, (state, one) => apply(state, one, reach));
  }
  const changed = (name: AnyOptionName): boolean =>
    valueOf(state, name, reach) !== initial(state, name);
  return list(state, optionNames(state).filter(changed), reach, bang);
}

function apply(state: State, setting: string, reach: Reach): State {
  if (setting === "all") return list(state, optionNames(state), reach);
  if (setting === "all&") return resetAll(state, reach);
  const [, word, sign, operand] = PARTS.exec(setting) ?? [];
  if (word.includes("_") && (sign === "=" || sign + operand === "")) {
    const readable = setReadable(state, word, sign === "=" ? operand : undefined, reach);
    if (readable) return readable;
  }
  if (KEY_CODE.test(setting)) return noteIgnored(state, setting.split("=")[0]);
  if (/^syn(?:tax)?$/.test(word) && /^(?:on|off|enable)$/i.test(operand)) {
    return setOption(state, "syntaxcolors", !/^off$/i.test(operand));
  }
  const prefix = lookUpOption(state, word) ? "" : /^(?:no|inv)/.exec(word)?.[0] ?? "";
  const name = optionNamed(state, word.slice(prefix.length), word || setting);
  const old = valueOf(state, name, reach);
  const assigns = /[=:]/.test(sign);
  if (!assigns && operand !== "" && !(sign === "&" && /^vim?$/.test(operand))) {
    throw new UserError(`Trailing characters: ${setting}`, 488);
  }
  if (MOVES_COLUMNS.includes(name) && state.window.goal !== Infinity) {
    state = moveCursor(state, state.window.cursor);
  }
  if (sign === "&") return assignOption(state, name, initial(state, name), reach);
  if (sign === "<") return assignOption(state, name, getGlobalOption(state, name), reach);
  if (sign === "?") {
    return print(state, describe(name, old) + optionOrigin(state, name), { isResult: true });
  }
  if (typeof old === "boolean") {
    if (assigns) {
      throw new UserError(`'${name}' takes no value: use :set ${name} or :set no${name}`, 474);
    }
    return assignOption(
      state,
      name,
      sign === "!" || prefix === "inv" ? !old : prefix === "",
      reach,
    );
  }
  if (prefix !== "" || sign === "!") throw new UserError(`'${name}' takes a value: ${name}=...`);
  if (!assigns) {
    return print(state, describe(name, old) + optionOrigin(state, name), { isResult: true });
  }
  const plain = operand.replace(/\\(.)/gs, "$1");
  const value = NAMES_FILES.test(name)
    ? plain.split(",").map((item) => expandHome(state, item)).join(",")
    : /^wildcharm?$/.test(name) && !/^\d/.test(plain)
    ? String(parseKeys(plain.replace(/^\^(.)$/, "<C-$1>"))[0]?.codePointAt(0) ?? 0)
    : name === "whichwrap" && /^\d+$/.test(plain)
    ? WRAPPING_KEYS.filter((_, bit) => Number(plain) >> bit & 1).join(",")
    : plain;
  return assignOption(state, name, combined(state, name, old, sign.slice(0, -1), value), reach);
}

/** Takes a config's name for an option, such as `tab_width`. Gives `undefined` for any other. */
function setReadable(
  state: State,
  word: string,
  value: string | undefined,
  reach: Reach,
): State | undefined {
  const key = word.replace(/^no/, "");
  const name = optionOfKey(key);
  if (!name) return undefined;
  if (value === undefined && typeof definitionOf(state, name).initial !== "boolean") {
    return print(state, describe(name, valueOf(state, name, reach)), { isResult: true });
  }
  return assignmentsOf(key, value ?? key === word)
    .reduce((state, [name, value]) => setOption(state, name, value, reach), state);
}

export function optionNamed(
  state: State,
  spelling: string,
  typed: string = spelling,
): AnyOptionName {
  const name = lookUpOption(state, spelling);
  if (name === undefined) throw new UserError(`Unknown option: ${typed}`, 518);
  return name;
}

export function valueOf(state: State, name: AnyOptionName, reach: Reach): OptionValue {
  return reach === "global" ? getGlobalOption(state, name) : getOption(state, name);
}

/** Under `-u NONE`, the defaults are Vim's. */
function initial(state: State, name: AnyOptionName): OptionValue {
  const option = definitionOf(state, name);
  if (name === "lines" || name === "columns") return getOption(state, name);
  return state.options.keymap === "vim" ? option.vim ?? option.initial : option.initial;
}

/** Leaves alone what the file decided, since resetting it would change the bytes that are saved. */
function resetAll(state: State, reach: Reach): State {
  const kept = [...Object.keys(formatOptions), "filetype", "modified"];
  return optionNames(state).filter((name) =>
    !kept.includes(name) && !definitionOf(state, name).read
  )
    .reduce((state, name) => setOption(state, name, initial(state, name), reach), state);
}

/** The value after `=`, `+=`, `-=` or `^=` (`:help :set+=`). */
function combined(
  state: State,
  name: AnyOptionName,
  old: number | string,
  sign: string,
  typed: string,
): OptionValue {
  if (typeof old === "number") {
    if (!/^-?\d+$|^0x[\da-f]+$/i.test(typed)) {
      throw new UserError(`Number required after =: ${name}${sign}=${typed}`, 521);
    }
    const value = Number(typed);
    return { "+": old + value, "-": old - value, "^": old * value }[sign] ?? value;
  }
  const { list, values } = definitionOf(state, name);
  if (sign === "") {
    return list === "commas" && values ? [...new Set(typed.split(","))].join(",") : typed;
  }
  if (list === "commas") return combinedItems(old, sign, typed);
  if (sign === "-") return old.replace(typed, "");
  const joined = sign === "+" ? old + typed : typed + old;
  return list === "letters" ? [...new Set([...joined].reverse())].reverse().join("") : joined;
}

function combinedItems(old: string, sign: string, items: string): string {
  const padded = `,${old},`;
  if (sign === "-") return padded.replace(`,${items},`, ",").slice(1, -1);
  if (padded.includes(`,${items},`)) return old;
  return (sign === "+" ? [old, items] : [items, old]).filter(Boolean).join(",");
}

function describe(name: AnyOptionName, value: OptionValue): string {
  if (typeof value === "boolean") return `${value ? "  " : "no"}${name}`;
  return `  ${name}=${printable(`${value}`)}`;
}

/** The short ones come first, in columns, unless each is to have `ownLine`. */
function list(state: State, names: readonly AnyOptionName[], reach: Reach, ownLine = false): State {
  const all = names.toSorted().map((name) => describe(name, valueOf(state, name, reach)));
  const short = all.filter(({ length }) => !ownLine && length < COLUMN_WIDTH);
  const height = Math.ceil(
    short.length / Math.max(1, Math.floor(state.world.columns / COLUMN_WIDTH)),
  );
  const rows = Array.from(
    { length: height },
    (_, row) =>
      short.filter((_, index) => index % height === row).map((text) => text.padEnd(COLUMN_WIDTH))
        .join("").trimEnd(),
  );
  const long = all.filter((text) => !short.includes(text));
  return print(state, ["--- Options ---", ...rows, ...long].join("\n"), { isResult: true });
}

function setting(help: string, reach: Reach): ExCommand {
  const run: ExCommand["run"] = (state, call) => set(state, call, reach);
  const argument = (rest: string): number => UP_TO_BAR_OR_COMMENT.exec(rest)?.[0].length ?? 0;
  return { help, bang: true, argument, complete: "option", run };
}

export const setCommands: ExTable = {
  "se[t]": setting("Show or change options", "both"),
  "setl[ocal]": setting("Show or change options of this buffer or window alone", "local"),
  "setg[lobal]": setting("Show or change the options that new buffers start with", "global"),
};

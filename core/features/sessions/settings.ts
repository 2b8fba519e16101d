/** Options, mappings and variables, as the commands that bring them back. */
import { isInteger } from "../../base/values/convert.ts";
import { Float } from "../../base/values/value.ts";
import type { Key } from "../../engine/keys/key.ts";
import type { Mapping } from "../../engine/keys/mapping.ts";
import { getGlobalOption, getOption } from "../../engine/options/access.ts";
import { formatOptions } from "../../engine/options/files.ts";
import { definitionOf, optionNames } from "../../engine/options/known.ts";
import type { State } from "../../engine/state.ts";
import { abbreviations } from "../../vim/insert/abbreviations.ts";
import { vimSpelling } from "../../vim/mappings/notation.ts";
import { runtimeOf } from "../../vim/script/run/runtime.ts";
import { quoted, setting } from "./lines.ts";

/** They say how a file is stored, which is found out each time, or belong to this run or layout. */
const UNSAVED = [
  ...Object.keys(formatOptions),
  "modified",
  "filetype",
  "scroll",
  "diff",
  "lines",
  "columns",
];

function savedNames(state: State): string[] {
  return optionNames(state).filter((name) =>
    !UNSAVED.includes(name) && !definitionOf(state, name).read
  );
}

/** Another editor, or another version of this one, may lack the option. */
function tolerant(line: string): string {
  return `silent! ${line}`;
}

/** The global values that differ from Jute's defaults. */
export function globalOptions(state: State, leftOut: readonly string[] = []): string[] {
  return savedNames(state)
    .filter((name) =>
      !leftOut.includes(name) && getGlobalOption(state, name) !== definitionOf(state, name).initial
    )
    .map((name) => tolerant(setting("set", name, getGlobalOption(state, name))));
}

/** Those of the focused buffer and window that differ from the global values. */
export function localOptionLines(state: State): string[] {
  const { filetype } = state.buffer.options;
  const lines = savedNames(state)
    .filter((name) => getOption(state, name) !== getGlobalOption(state, name))
    .map((name) => tolerant(setting("setlocal", name, getOption(state, name))));
  if (!/^[\w.-]+$/.test(filetype)) return lines;
  return [`if &filetype !=# '${filetype}' | setlocal filetype=${filetype} | endif`, ...lines];
}

function spelled(keys: readonly Key[], spacesToo: boolean): string {
  return vimSpelling(keys, spacesToo).replaceAll("|", "<Bar>").replace(/^ /, "<Space>");
}

/**
 * The mappings and abbreviations of one buffer, or the global ones. Those that need a script's own
 * names are left to that script, whose number may differ next time.
 */
export function mappingLines(state: State, buffer: number | undefined): string[] {
  type Entry = Pick<Mapping, "to" | "remap" | "buffer" | "compute" | "written" | "nowait">;
  const define = (mode: string, kind: "map" | "abbrev", from: string, entry: Entry): string[] => {
    const { to, remap, compute, written, nowait } = entry;
    const meaning = compute ? written.to.replaceAll("|", "<Bar>") : spelled(to, false) || "<Nop>";
    if (entry.buffer !== buffer || /<SNR>|<SID>|\bs:|\n/i.test(from + meaning)) return [];
    const flags = Object.entries({ buffer, nowait, silent: written.silent, expr: compute })
      .flatMap(([name, isSet]) => isSet ? `<${name}> ` : []);
    return [`${mode}${remap ? "" : "nore"}${kind} ${flags.join("")}${from} ${meaning}`];
  };
  return [
    // A label comes from the config, and Vim could not read it.
    ...state.mappings.filter(({ label }) => label === undefined)
      .flatMap((mapping) => define(mapping.mode, "map", spelled(mapping.from, true), mapping)),
    ...abbreviations.get(state).toReversed()
      .flatMap((entry) => define(entry.where, "abbrev", spelled([...entry.from], true), entry)),
  ];
}

/** The numbers and strings whose names start with a capital and have a small letter. */
export function globalVariables(state: State): string[] {
  return [...runtimeOf(state)?.globals.entries() ?? []].flatMap(([name, value]) => {
    if (!/^[A-Z]\w*[a-z]\w*$/.test(name)) return [];
    if (typeof value === "string") return [`let g:${name} = ${quoted(value)}`];
    if (value instanceof Float) {
      return Number.isFinite(value.value)
        ? [`let g:${name} = ${value.value.toExponential(16)}`]
        : [];
    }
    return isInteger(value) ? [`let g:${name} = ${value}`] : [];
  });
}

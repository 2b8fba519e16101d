import { perObject } from "../../base/remembered.ts";
import { bufferListOptions } from "./buffers.ts";
import { displayOptions } from "./display.ts";
import { editingOptions } from "./editing.ts";
import { fileOptions } from "./files.ts";
import { foldOptions } from "./folds.ts";
import { gitOptions } from "./git.ts";
import { insertOptions } from "./insert.ts";
import { lspOptions } from "./lsp.ts";
import { nameOptions } from "./names.ts";
import type { Option, OptionValue, Scope } from "./option.ts";
import { projectOptions } from "./project.ts";
import { scriptOptions } from "./scripts.ts";
import { searchOptions } from "./search.ts";
import { shellOptions } from "./shell.ts";
import { syntaxOptions } from "./syntax.ts";
import { tagOptions } from "./tags.ts";
import { windowOptions } from "./windows.ts";

const table = {
  ...editingOptions,
  ...insertOptions,
  ...searchOptions,
  ...displayOptions,
  ...fileOptions,
  ...shellOptions,
  ...syntaxOptions,
  ...lspOptions,
  ...tagOptions,
  ...windowOptions,
  ...nameOptions,
  ...bufferListOptions,
  ...foldOptions,
  ...gitOptions,
  ...projectOptions,
  ...scriptOptions,
};

type Table = typeof table;
export type OptionName = keyof Table;

type Values<S extends Scope> = {
  readonly [Name in OptionName as Table[Name]["scope"] extends S ? Name : never]:
    Table[Name]["initial"];
};

export type Options = Values<Scope>;
/** 'modified' is worked out, not stored: see `isModified`. */
export type BufferOptions = Omit<Values<"buffer">, "modified">;
export type WindowOptions = Values<"window">;

/** Jute's defaults, or Vim's as under `-u NONE`. */
export type Preset = "jute" | "vim";

export const OPTIONS: Readonly<Record<OptionName, Option>> = table;
export const OPTION_NAMES = Object.keys(table) as readonly OptionName[];

/** The option with this name or alias. */
export function findOption(spelling: string): OptionName | undefined {
  return OPTION_NAMES.find((name) =>
    name === spelling || OPTIONS[name].aliases?.includes(spelling)
  );
}

export function defaultOptions(preset: Preset): Options {
  return collect<Scope>(OPTION_NAMES, (name) => {
    const { vim, initial } = OPTIONS[name];
    return preset === "vim" ? vim ?? initial : initial;
  });
}

/** The values of one scope, which a new buffer or window starts with. */
export function localOptions<S extends "buffer" | "window">(options: Options, scope: S): Values<S> {
  return LOCALS[scope](options) as Values<S>;
}

/** Buffers and windows that are made under the same options share theirs. */
function localsOf(scope: Scope): (options: Options) => unknown {
  return perObject((options: Options) =>
    collect(OPTION_NAMES.filter((name) => OPTIONS[name].scope === scope), (name) => options[name])
  );
}

const LOCALS = { buffer: localsOf("buffer"), window: localsOf("window") };

function collect<S extends Scope>(
  names: readonly OptionName[],
  valueOf: (name: OptionName) => OptionValue,
): Values<S> {
  // The spread turns a dictionary into an object with fast properties.
  return { ...Object.fromEntries(names.map((name) => [name, valueOf(name)])) } as Values<S>;
}

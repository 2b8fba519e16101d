/** What `%`, `#`, `<cword>` and their kin stand for (`:help cmdline-special`). */
import { escapeGlob } from "../../base/glob.ts";
import { lineText, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { pathOfBuffer } from "../../engine/buffer/unloaded.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { getEnvironment } from "../script/environment.ts";
import { type SourceName, sourceName } from "../script/variables.ts";
import { argumentsOf } from "../../engine/window/argument_lists.ts";
import { nameAtCursor } from "../names/at_cursor.ts";
import { wordAt } from "../search/word.ts";
import { MODIFIERS, modifyName, relativeName } from "./name_modifiers.ts";

/** The event that the running autocommand answers. */
export interface Occasion {
  readonly afile: string;
  readonly amatch: string;
  readonly abuf: string;
}

export const occasion = stateField<Occasion | undefined>(undefined);

const NAMES = "cword|cWORD|cexpr|cfile|afile|abuf|amatch|sfile|script|slnum|sflnum|stack|SID";
const SPECIAL = String.raw`(?<sign>%|##|#\d*|<(?:${NAMES})>)(?<modifiers>(?<!>)<|${MODIFIERS})`;
const IN_TEXT = new RegExp(String.raw`\\(?<escaped>[%#]|<(?:${NAMES})>)|${SPECIAL}`, "g");
const AT_START = new RegExp(`^${SPECIAL}`);

function runAtCursor({ buffer: { text }, window }: State, pattern: RegExp): string | undefined {
  const { line, column } = positionAt(text, window.cursor);
  return lineText(text, line).matchAll(pattern).find((run) => run.index + run[0].length > column)
    ?.[0];
}

function bufferPath(state: State, sign: string): string | undefined {
  const { buffer, window } = state;
  const id = sign === "%" ? buffer.id : sign === "#" ? window.alternate : Number(sign.slice(1));
  const path = id === undefined ? undefined : pathOfBuffer(state, id);
  return path && relativeName(state, path);
}

export function argumentNames(state: State): string[] {
  return argumentsOf(state).map((path) => relativeName(state, path));
}

function meaningOf(state: State, sign: string): string | undefined {
  if (sign === "##") {
    return argumentNames(state).map((name) => name.replace(/[ \\`]/g, "\\$&")).join(" ");
  }
  if (sign[0] !== "<") return bufferPath(state, sign);
  const name = sign.slice(1, -1);
  if (name === "afile" || name === "abuf" || name === "amatch") return occasion.get(state)?.[name];
  if (name === "cWORD") return runAtCursor(state, /\S+/g);
  if (name === "cfile") return nameAtCursor(state)?.name;
  if (name[0] !== "c") return sourceName(state, sign as SourceName) || undefined;
  const word = wordAt(state, state.window.cursor);
  return word && state.buffer.text.sliceString(word.from, word.to);
}

function modifiedMeaning(state: State, sign: string, modifiers: string): string | undefined {
  const name = meaningOf(state, sign);
  // Without a name, the folder is still known.
  if (name === undefined && sign === "%" && modifiers.startsWith(":p:h")) {
    return modifyName(state, "", modifiers);
  }
  return name && modifyName(state, name, modifiers === "<" ? ":r" : modifiers);
}

/** The name is always taken as one word, so `:S` has nothing to add. */
function neededMeaning(state: State, sign: string, modifiers: string): string {
  const name = modifiedMeaning(state, sign, modifiers.replace(/:S$/, ""));
  if (name) return name;
  const what = sign[0] === "<" ? "nothing" : "no file name";
  throw new UserError(`There is ${what} to put in place of ${sign}`, sign === "#" ? 194 : 499);
}

/** Replaces each special name, with its modifiers, by `quote` of what it stands for. */
export function expandNames(
  state: State,
  text: string,
  quote: (name: string, index: number) => string = (name) => name,
): string {
  let result = "", at = 0;
  for (const { 0: whole, index, groups } of text.matchAll(IN_TEXT)) {
    const { escaped, sign, modifiers } = groups!;
    const names = (): string[] =>
      sign === "##" ? argumentNames(state) : [neededMeaning(state, sign, modifiers)];
    result += text.slice(at, index) +
      (escaped ?? names().map((name) => quote(name, index)).join(" "));
    at = index + whole.length;
  }
  return result + text.slice(at);
}

/** For `expand()`: gives `undefined` unless `text` starts with a special name. */
export function expandFirstName(state: State, text: string): string | undefined {
  const { sign, modifiers } = AT_START.exec(text)?.groups ?? {};
  return sign === undefined ? undefined : modifiedMeaning(state, sign, modifiers) ?? "";
}

/** Puts in the home folder for a `~` at the start, and each `$NAME` that is set. */
export function expandHome(state: State, text: string): string {
  const { home } = state.world;
  return text.replace(
    /^~(?=$|[/\\])|\$(\w+)|\$\{(\w+)\}/g,
    (whole, bare?: string, braced?: string) => {
      const name = bare ?? braced ?? "HOME";
      return getEnvironment(state, name) ?? (name === "HOME" ? home : whole);
    },
  );
}

const VARIABLE = String.raw`(?<variable>\$\w+|\$\{\w+\}|^~(?=$|[/\\]))`;
const PARTS = [String.raw`[\s\\"'!*?[\]{}()$~+<>\x60|%#&;-]`, "[ %#]"].map((escapes) =>
  new RegExp(String.raw`\\(?<escaped>${escapes})|${SPECIAL}|${VARIABLE}|(?<backslash>\\)`, "g")
);

/** What a special name stands for goes through `quote`, and so does what a variable holds. */
function expandParts(
  state: State,
  argument: string,
  quote: (text: string) => string,
  withVariables: boolean,
): string {
  const { windows } = state.world;
  return argument.replace(PARTS[Number(windows)], (whole: string, ...found) => {
    const { escaped, sign, modifiers, variable } = found.at(-1) as Record<
      string,
      string | undefined
    >;
    const text = sign !== undefined
      ? neededMeaning(state, sign, modifiers!)
      : variable === "~" || (variable && withVariables)
      ? expandHome(state, variable)
      : escaped ?? whole;
    return quote(windows ? text.replaceAll("\\", "/") : text);
  });
}

/** The name of one file as typed after `:e` or `:w`, with `%`, `#`, `~` and backslashes resolved. */
export function expandFileArgument(state: State, argument: string, withVariables = true): string {
  return expandParts(state, argument, (text) => text, withVariables);
}

/** As `expandFileArgument`, but as a glob in which only the typed wildcards count. */
export function globOf(state: State, argument: string): string {
  return expandParts(state, argument, escapeGlob, true);
}

/** Protects what the command line would read as something other than part of a name. */
export function escapeName({ world }: State, name: string): string {
  return name.replace(world.windows ? /[ %#]/g : /[\s\\%#|"*?[{$`<]|^[!~+>]/g, "\\$&");
}

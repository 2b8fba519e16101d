/** What `%`, `#`, `<cword>` and their kin stand for (`:help cmdline-special`). */
import { lineText, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { pathOfBuffer } from "../../engine/buffer/unloaded.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { getEnvironment } from "../script/environment.ts";
import { type SourceName, sourceName } from "../script/variables.ts";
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
const SPECIAL = String.raw`(?<sign>%|#\d*|<(?:${NAMES})>)(?<modifiers>(?<!>)<|${MODIFIERS})`;
const IN_TEXT = new RegExp(String.raw`\\(?<escaped>[%#]|<(?:${NAMES})>)|${SPECIAL}`, "g");
const AT_START = new RegExp(`^${SPECIAL}`);

const FILE_NAME = /[\p{L}\d/.\-_+,#$%~=]+/gu;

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

function meaningOf(state: State, sign: string): string | undefined {
  if (sign[0] !== "<") return bufferPath(state, sign);
  const name = sign.slice(1, -1);
  if (name === "afile" || name === "abuf" || name === "amatch") return occasion.get(state)?.[name];
  if (name === "cWORD") return runAtCursor(state, /\S+/g);
  if (name === "cfile") return runAtCursor(state, FILE_NAME)?.replace(/[.,]$/, "");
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

/** Replaces each special name, with its modifiers, by `quote` of what it stands for. */
export function expandNames(
  state: State,
  text: string,
  quote: (name: string, index: number) => string = (name) => name,
): string {
  let result = "", at = 0;
  for (const { 0: whole, index, groups } of text.matchAll(IN_TEXT)) {
    const { escaped, sign, modifiers } = groups!;
    // `quote` does what `:S` asks for.
    const name = escaped ?? modifiedMeaning(state, sign, modifiers.replace(/:S$/, ""));
    if (name === undefined) {
      const what = sign[0] === "<" ? "nothing" : "no file name";
      throw new UserError(`There is ${what} to put in place of ${sign}`, sign === "#" ? 194 : 499);
    }
    result += text.slice(at, index) + (escaped ?? quote(name, index));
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

/** The name of one file as typed after `:e` or `:w`, with `%`, `#`, `~` and backslashes resolved. */
export function expandFileArgument(state: State, argument: string): string {
  const pieces = argument.split(state.world.windows ? /\\( )/ : /\\([ \t\n\\"'!*?[{$~+>`|])/);
  // What a special name stands for is taken as it is, and so is what a variable holds.
  const expandPiece = (piece: string, isFirst: boolean): string =>
    piece.split(/(\$\w+|\$\{\w+\}|^~(?=$|[/\\]))/).map((part, index) =>
      index % 2 === 0
        ? expandNames(state, part)
        : part === "~" && !isFirst
        ? part
        : expandHome(state, part)
    ).join("");
  return pieces.map((piece, index) => index % 2 ? piece : expandPiece(piece, index === 0)).join("");
}

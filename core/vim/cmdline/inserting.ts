import type { State } from "../../engine/state.ts";
import { readKey } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { digraph, ownDigraphs } from "../insert/digraphs.ts";
import { readLiteral } from "../insert/literal.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { CTRL_V, isPrintable, type Key, textToKeys } from "../../engine/keys/key.ts";
import { characterClass, keywordTest } from "../../base/pattern/keyword.ts";
import { wordAt } from "../search/word.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { endOfLine, lineText, startOfLine } from "../../base/text/lines.ts";
import { storeExpression } from "../script/register.ts";
import { isRegisterName, withRegister } from "../memory/registers.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { openCommandLine, setLine, typeInLine } from "../../engine/command_line.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { evaluate } from "../script/evaluate.ts";
import { resultText } from "../script/run/show.ts";

const MAX_INSERTED = 2 ** 20;
/** A longer register goes in at once, since each key may start a search. */
const MOST_TYPED = 200;
const ENDS_LINE = "\x03\x0c\r\x16\x1b\x1c";

/** What Ctrl-R takes from the buffer, by the key after it (`:help c_CTRL-R_CTRL-F`). */
const UNDER_CURSOR: ReadonlyMap<Key, (state: State) => string> = new Map([
  ["\x17", (state: State): string => restOfWord(state, wordAtCursor(state))],
  ["\x01", (state: State): string => runAtCursor(state, isNonBlank)],
  ["\x06", (state: State): string => runAtCursor(state, isFileNameCharacter)],
  ["\x0c", (state: State): string => lineText(state.buffer.text, cursorLine(state))],
]);

/** Ctrl-R and Ctrl-O ask for a literal insertion. */
const LITERALLY: readonly Key[] = ["\x12", "\x0f"];

function isNonBlank(code: number): boolean {
  return characterClass(code, () => true) !== 0;
}

function isFileNameCharacter(code: number): boolean {
  return code > 0xa0 || /[\w/.\-+,#$%~=]/.test(String.fromCharCode(code));
}

/** The run of characters that pass `test`, under the cursor or after it in the line. */
function runAtCursor({ buffer: { text }, window }: State, test: (code: number) => boolean): string {
  const [start, end] = [startOfLine(text, window.cursor), endOfLine(text, window.cursor)];
  const passes = (offset: number): boolean => offset < end && test(text.codePointAt(offset));
  let to = window.cursor;
  while (to < end && !passes(to)) to = nextGrapheme(text, to);
  if (to === end) return "";
  let from = to;
  while (from > start && passes(previousGrapheme(text, from))) from = previousGrapheme(text, from);
  while (passes(to)) to = nextGrapheme(text, to);
  return text.sliceString(from, to);
}

function wordTest(state: State): (code: number) => boolean {
  const isKeyword = keywordTest(state.buffer.options.iskeyword);
  return (code) => characterClass(code, isKeyword) >= 2;
}

function wordAtCursor(state: State): string {
  const word = wordAt(state, state.window.cursor);
  return word ? state.buffer.text.sliceString(word.from, word.to) : "";
}

/** While searching, the cursor is on what has been typed, which is not to be typed twice. */
function restOfWord(state: State, word: string): string {
  const { commandLine: line, options } = state;
  if (!line || !options.incsearch) return word;
  const isWord = wordTest(state);
  let start = line.cursor;
  while (start > 0 && isWord(line.text.charCodeAt(start - 1))) start--;
  const fold = (text: string): string => options.ignorecase ? text.toLowerCase() : text;
  const typed = line.text.slice(start, line.cursor);
  return fold(word).startsWith(fold(typed)) ? word.slice(typed.length) : word;
}

function checkLength(length: number): void {
  if (length <= MAX_INSERTED) return;
  throw new UserError(`Too long for the command line: the limit is ${MAX_INSERTED} characters`);
}

function insertText(state: State, text: string): State {
  checkLength(text.length);
  return typeInLine(state, text);
}

function insertExpression(state: State, source: string, literally: boolean): State {
  return storeExpression(state, source, (state) => insertContent(state, "=", literally));
}

/** As though typed, so that Ctrl-W or an arrow acts. What would end the line is text. */
function typeOut(state: State, text: string): State {
  const keys = textToKeys(text).flatMap((key) => ENDS_LINE.includes(key) ? [CTRL_V, key] : [key]);
  return feedKeys(state, keys, { remap: false });
}

function insertContent(state: State, name: string, literally: boolean): State {
  return withRegister(state, name, (state, register) => {
    if (!register) return state;
    const { text, shape } = register;
    checkLength(text.length);
    const lines = text.sliceString(0, text.length - (shape === "line" ? 1 : 0));
    const insert = literally || lines.length > MOST_TYPED ? typeInLine : typeOut;
    return insert(state, lines.replaceAll("\n", "\r"));
  });
}

/** `:help c_CTRL-R` */
function insertRegister(state: State, name: Key, literally: boolean = false): State {
  if (LITERALLY.includes(name)) {
    return readKey(state, (state, name) => insertRegister(state, name, true));
  }
  if (name === "=") {
    return openCommandLine(state, {
      prompt: "=",
      accept: (state, source) => insertExpression(state, source, literally),
    });
  }
  const fromBuffer = UNDER_CURSOR.get(name);
  if (fromBuffer) return insertText(state, fromBuffer(state));
  return isRegisterName(name) ? insertContent(state, name, literally) : state;
}

/** The cursor goes to the end, unless the expression has placed it. */
function replaceLine(before: State, source: string): State {
  return evaluate(before, source || "''", (state, value) => {
    const [text, cursor] = [resultText(value), state.commandLine?.cursor];
    checkLength(text.length);
    const isPlaced = cursor !== undefined && cursor !== before.commandLine?.cursor;
    return setLine(state, text, isPlaced ? Math.min(cursor, text.length) : text.length);
  });
}

function insertDigraph(state: State, first: Key): State {
  if (!isPrintable(first)) return state;
  return readKey(
    state,
    (state, second) =>
      isPrintable(second)
        ? typeInLine(state, digraph(first, second, ownDigraphs.get(state)))
        : state,
  );
}

export const insertingKeys: KeyTable = {
  "<C-r>": {
    help: "Insert a register, or with Ctrl-W, A, F or L the word, WORD, file or line at the cursor",
    run: (state) => readKey(state, insertRegister),
  },
  "<C-\\>e": {
    help: "Replace the line with the value of an expression",
    run: (state) => openCommandLine(state, { prompt: "=", accept: replaceLine }),
  },
  "<C-v>": {
    help: "Insert the next key as it is, or a character by its code",
    aliases: ["<C-q>"],
    run: (state) => readLiteral(state, typeInLine),
  },
  "<C-k>": { help: "Insert a digraph", run: (state) => readKey(state, insertDigraph) },
};

/** Insert mode's keys that fetch text: from a register, a neighbouring line, a code or a digraph. */
import { UserError } from "../../base/user_error.ts";
import { checkInsertion } from "../../engine/buffer/edit.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import type { State } from "../../engine/state.ts";
import { fail, readKey } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { ESC, isCharacter, type Key, textToKeys } from "../../engine/keys/key.ts";
import { seekColumn } from "../../base/text/columns.ts";
import { isLineEnd, lastLine } from "../../base/text/lines.ts";
import { storeExpression } from "../script/register.ts";
import { put } from "../operators/put.ts";
import { isRegisterName, type Register, withRegister } from "../memory/registers.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { digraph, ownDigraphs } from "./digraphs.ts";
import { lastInserted } from "./leave.ts";
import { literalKeys, readLiteral } from "./literal.ts";
import { verbatimKey } from "./private_keys.ts";
import { putText } from "./put_text.ts";
import { stroke, typeKeys } from "./stroke.ts";
import { typeCharacter } from "./typing.ts";
import { asCommandKey } from "../../engine/keys/langmap.ts";
import { cursorColumn } from "../../layout/goal.ts";

const CTRL_O = "\x0f";
const CTRL_P = "\x10";
const CTRL_R = "\x12";

/** Longer text goes in as it is, in one edit, rather than key by key. */
const MAX_TYPED = 2 ** 20;

function typeLiterally(state: State, text: string): State {
  return stroke(
    state,
    literalKeys(text),
    (state) => isCharacter(text) ? typeCharacter(state, text) : putText(state, text),
  );
}

function typeLastInsertion(state: State): State {
  const keys = lastInserted.get(state);
  return keys
    ? typeKeys(state, keys)
    : fail(state, new UserError("No text has been inserted yet", 29));
}

/** `how` is the key between Ctrl-R and the name, if there was one (`:help i_CTRL-R_CTRL-R`). */
function insertContent(
  state: State,
  register: Register | undefined,
  name: string,
  how?: Key,
): State {
  if (!register && how !== CTRL_O && how !== CTRL_P) return state;
  if (!register) {
    return stroke(
      state,
      [CTRL_R, CTRL_O, name],
      (state) => fail(state, new UserError(`Nothing in register ${name}`, 353)),
    );
  }
  checkInsertion(register.text.length);
  // A small deletion is looked up again by `.`, so that `ciw(<C-r>-)` wraps any word.
  if (how === CTRL_O || how === CTRL_P || name === "-") {
    const keys = [CTRL_R, how === CTRL_P ? how : CTRL_O, name, ...name === "=" ? ["\r"] : []];
    const style = { before: true, count: 1, cursorAfter: true, reindents: how === CTRL_P };
    return stroke(state, keys, (state) => put(state, register, style));
  }
  const text = register.text.toString();
  if (text.length > MAX_TYPED) return typeKeys(state, [verbatimKey(text)]);
  if (how === undefined) return typeKeys(state, textToKeys(text));
  return typeKeys(state, [...text].flatMap((key) => /[\t\n]/.test(key) ? [key] : literalKeys(key)));
}

function insertRegister(state: State, name: Key, how?: Key): State {
  if (how === undefined && [CTRL_R, CTRL_O, CTRL_P].includes(name)) {
    return readKey(state, (state, key) => insertRegister(state, key, name));
  }
  name = asCommandKey(state, name);
  if (name === ".") return typeLastInsertion(state);
  const insert = (state: State): State =>
    withRegister(
      state,
      name,
      (state, register) => insertContent(state, register, name, how),
    );
  if (name !== "=") return isRegisterName(name) ? insert(state) : state;
  const accept = (state: State, source: string): State => storeExpression(state, source, insert);
  return openCommandLine(state, { prompt: "=", accept });
}

/** The character in the cursor's column, `step` lines away. */
function characterBeside(state: State, step: -1 | 1): string {
  const { text, options: { tabstop } } = state.buffer;
  const line = cursorLine(state) + step;
  if (line < 0 || line > lastLine(text)) return "";
  const column = cursorColumn(state);
  const { offset } = seekColumn(text, text.lineStart(line), column, tabstop);
  return isLineEnd(text, offset) ? "" : String.fromCodePoint(text.codePointAt(offset));
}

function copyCharacter(state: State, step: -1 | 1): State {
  const character = characterBeside(state, step);
  if (character === "") return state;
  return stroke(
    state,
    literalKeys(character),
    (state) => putText(state, characterBeside(state, step)),
  );
}

function readDigraph(state: State): State {
  return readKey(state, (state, first) => {
    if (first === ESC) return state;
    if (!isCharacter(first)) return typeLiterally(state, first);
    return readKey(state, (state, second) => {
      if (second === ESC) return state;
      return typeLiterally(
        state,
        isCharacter(second) ? digraph(first, second, ownDigraphs.get(state)) : second,
      );
    });
  });
}

export const sourceKeys: KeyTable = {
  "<C-r>": { help: "Insert a register", run: (state) => readKey(state, insertRegister) },
  "<C-a>": { help: "Insert the last insertion again", run: typeLastInsertion },
  "<Nul>": {
    help: "Insert the last insertion again, and leave Insert mode",
    run: (state) => typeLastInsertion(feedKeys(state, [ESC], { remap: false })),
  },
  "<C-y>": { help: "Copy the character above", run: (state) => copyCharacter(state, -1) },
  "<C-e>": { help: "Copy the character below", run: (state) => copyCharacter(state, 1) },
  "<C-v>": {
    help: "Insert the next key as it is, or a character by its code",
    aliases: ["<C-q>"],
    run: (state) => readLiteral(state, typeLiterally),
  },
  "<C-k>": { help: "Insert a digraph", run: readDigraph },
};

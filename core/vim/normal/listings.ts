import { bufferName } from "../../engine/buffer/buffer.ts";
import { findKnownBuffer } from "../../engine/buffer/unloaded.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { Rope } from "../../base/rope/rope.ts";
import { glyphOf } from "../../base/text/cells.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { indentEnd, isLineEnd, lastLine } from "../../base/text/lines.ts";
import { type BufferPosition, moveCursor, updateWindow } from "../../engine/window/window.ts";
import { changeIndex, changesOf, tidyJumps } from "./jumps.ts";
import { closedFileMarks, deleteMark, findMark } from "../memory/marks.ts";
import { readRegister, registerOf } from "../memory/registers.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { digraphOf } from "../insert/digraphs.ts";
import { lastExpression } from "../script/run/editor_values.ts";
import { fail } from "../../engine/tasks.ts";
import { goalColumn } from "../../layout/goal.ts";

const LOWERCASE = "abcdefghijklmnopqrstuvwxyz";
const EXCERPT = 200;

function excerpt(text: Rope, from: number, to: number): string {
  return text.sliceString(from, Math.min(to, from + EXCERPT)).replaceAll("\n", "^J");
}

function chosen(names: string, { argument }: ExCall): string[] {
  return [...names].filter((name) => argument === "" || argument.includes(name));
}

function listRegisters(state: State, call: ExCall): State {
  const rows = chosen(`"0123456789${LOWERCASE}-*+.:%#/=`, call).flatMap((name) => {
    const register = name === "="
      ? registerOf(lastExpression.get(state))
      : readRegister(state, name);
    if (!register || register.text.length === 0) return [];
    const content = excerpt(register.text, 0, register.text.length).replaceAll("\x80<", "<");
    return `  ${register.shape[0]}  "${name}   ${content}`;
  });
  return tell(state, ["Type Name Content", ...rows].join("\n"));
}

function position(line: number, column: number): string {
  return `${String(line + 1).padStart(6)} ${String(Math.min(column, 2 ** 31 - 1)).padStart(4)}`;
}

/** The line, the column, and the line's text or else the name of its file. */
function describe(state: State, place: BufferPosition): string {
  const buffer = findKnownBuffer(state, place.buffer) ?? state.buffer;
  const { text } = buffer;
  const line = Math.min(place.line, lastLine(text));
  const detail = buffer === state.buffer
    ? excerpt(text, indentEnd(text, line), text.lineEnd(line))
    : bufferName(state, buffer);
  return `${position(place.line, place.column)} ${detail}`;
}

function listMarks(state: State, call: ExCall): State {
  const rows = chosen(`'${LOWERCASE}${LOWERCASE.toUpperCase()}"[]^.<>`, call).flatMap((name) => {
    const [place, closed] = [findMark(state, name), closedFileMarks.get(state).get(name)];
    if (place) return ` ${name} ${describe(state, place)}`;
    return closed ? ` ${name} ${position(closed.line, closed.column)} ${closed.path}` : [];
  });
  if (rows.length === 0) throw new UserError(`No marks match "${call.argument}"`, 283);
  return tell(state, ["mark line  col file/text", ...rows].join("\n"));
}

function listPlaces(
  state: State,
  title: string,
  places: readonly BufferPosition[],
  current: number,
): State {
  const rows = places.map((place, index) =>
    `${index === current ? ">" : " "}${String(Math.abs(index - current)).padStart(4)}${
      describe(state, place)
    }`
  );
  const end = current >= places.length ? [">"] : [];
  return tell(state, [`${title.padEnd(7)}line  col file/text`, ...rows, ...end].join("\n"));
}

function listChanges(state: State): State {
  const places = changesOf(state.buffer).map((change) => ({ ...change, buffer: state.buffer.id }));
  return listPlaces(state, "change", places, changeIndex.get(state.buffer) ?? places.length);
}

function listJumps(state: State): State {
  const { jumps, jumpIndex } = tidyJumps(state).window;
  return listPlaces(state, " jump", jumps, jumpIndex);
}

function deleteMarks(state: State, { argument, bang }: ExCall): State {
  if (bang === (argument !== "")) {
    throw new UserError("Name the marks to delete, or use ! for a to z");
  }
  const expand = (_: string, first: string, last: string): string =>
    [...`0123456789${LOWERCASE}${LOWERCASE.toUpperCase()}`].filter((name) =>
      name >= first && name <= last
    ).join(
      "",
    );
  const names = bang
    ? LOWERCASE
    : argument.replace(/([a-z\d])-([a-z\d])/gi, expand).replace(/ |\\(?=")/g, "");
  const wrong = /[^a-zA-Z0-9"^.<>[\]]/.exec(names);
  if (wrong) throw new UserError(`There is no mark named ${wrong[0]}`);
  return [...names].reduce(deleteMark, state);
}

function describeCharacter(
  state: State,
  describe: (character: string, state: State) => string,
  joint: string = " ",
): State {
  const { buffer: { text }, window: { cursor } } = state;
  if (isLineEnd(text, cursor)) return tell(state, "NUL");
  return tell(
    state,
    [...text.sliceString(cursor, nextGrapheme(text, cursor))].map((each) => describe(each, state))
      .join(joint),
  );
}

function codes(character: string, state: State): string {
  const code = character.codePointAt(0) ?? 0;
  const hex = code.toString(16).padStart(code < 256 ? 2 : code < 0x10000 ? 4 : 8, "0");
  const [octal, pair] = [code.toString(8).padStart(3, "0"), digraphOf(state, character)];
  const gap = code < 0x80 ? "  " : " ";
  const rest = pair ? `Oct ${octal}, Digr ${pair}` : `Octal ${octal}`;
  return `<${glyphOf(character)}>${gap}${code},${gap}Hex ${hex},${gap}${rest}`;
}

function bytes(character: string): string {
  return [...Rope.from(character).bytes()].map((byte) => `${byte.toString(16).padStart(2, "0")} `)
    .join("");
}

/** Such a byte is held as a lone surrogate. The search does not wrap (`:help 8g8`). */
function findInvalidByte(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  let offset = cursor;
  for (const chunk of text.isAscii ? [] : text.slice(cursor).chunks()) {
    const found = chunk.search(/\p{Cs}/u);
    if (found >= 0) return moveCursor(state, offset + found, goalColumn(state));
    offset += chunk.length;
  }
  return fail(state);
}

const keys: KeyTable = {
  ga: { help: "Show the character's code", run: (state) => describeCharacter(state, codes) },
  g8: {
    help: "Show the character's UTF-8 bytes; 8g8 finds a byte that is invalid",
    run: (state, { count }) =>
      count === 8 ? findInvalidByte(state) : describeCharacter(state, bytes, "+ "),
  },
};

export const vimListings: Feature = {
  id: "vimListings",
  normal: keys,
  visual: keys,
  commands: {
    "as[cii]": {
      help: "Show the character's code",
      run: (state) => describeCharacter(state, codes),
    },
    "reg[isters]": {
      help: "List registers",
      aliases: ["di[splay]"],
      argument: "rest",
      run: listRegisters,
    },
    marks: { help: "List marks", argument: "text", run: listMarks },
    "delm[arks]": { help: "Delete marks", bang: true, argument: "text", run: deleteMarks },
    "ju[mps]": { help: "List the jump list", run: listJumps },
    "cle[arjumps]": {
      help: "Empty the jump list",
      run: (state) => updateWindow(state, { jumps: [], jumpIndex: 0 }),
    },
    changes: { help: "List the change list", run: listChanges },
  },
};

/** Functions for marks and jumps (`:help mark-functions`). */
import { UserError } from "../../base/user_error.ts";
import { type Data, toInteger, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { findBuffer, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import type { BufferPosition } from "../../engine/window/window.ts";
import { virtualCells } from "../../layout/goal.ts";
import {
  closedFileMarks,
  deleteMark,
  findMark,
  isFileMark,
  lastSelection,
  setMark,
} from "../memory/marks.ts";
import { windowArgument } from "./arguments.ts";
import { setCursor } from "./cursor.ts";
import { fromScript, placeArgument, scriptColumn, textOf, type Unit } from "./places.ts";

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

function listedPlace(state: State, place: BufferPosition, unit: Unit = "byte"): number[] {
  return [place.buffer, place.line + 1, scriptColumn(textOf(state, place), place, unit), 0];
}

function getPosition(state: State, [expr]: Arguments, unit: Unit): Data {
  const place = placeArgument(state, expr, unit);
  if (!place) return [0, 0, 0, 0];
  const [buffer, line, column] = listedPlace(state, place, unit);
  const isGlobal = typeof expr === "string" && expr[0] === "'" && isFileMark(expr[1]);
  return [isGlobal ? buffer : 0, line, column, expr === "." ? virtualCells(state) : 0];
}

function setPosition(state: State, [expr, list]: Arguments, unit: Unit): State {
  const name = toText(expr), numbers = list instanceof List ? list.items.map(toInteger) : [];
  const [buffer, line, column] = numbers;
  if (numbers.length < 3 || numbers.length > 5 || line < 0 || column < 0) {
    return returning(state, -1);
  }
  if (name === ".") return setCursor(state, numbers.slice(1), unit);
  if (!/^'.$/.test(name)) throw new UserError(`Invalid argument: cannot set ${name}`, 474);
  const mark = name[1];
  if (!/[a-zA-Z'`"[\]<>]/.test(mark)) return returning(state, -1);
  const set = (state: State): State => {
    if (line === 0) return deleteMark(state, mark);
    const position = fromScript(state.buffer.text, line, column, unit);
    if (mark !== '"') return setMark(state, mark, position);
    const left = { ...state.buffer.left, cursor: position };
    return { ...state, buffer: { ...state.buffer, left } };
  };
  if (buffer === 0 || buffer === state.buffer.id) return set(state);
  return findBuffer(state, buffer) ? inBuffer(state, buffer, set) : returning(state, -1);
}

/** For `getmarklist()`: a buffer's own marks, or without one those that name a file. */
export function markList(state: State, buffer: Buffer | undefined): Data {
  const names = buffer ? CAPITALS.toLowerCase() + `'"[]^.<>` : CAPITALS;
  return [...names].flatMap((name): Data[] => {
    const mark = `'${name}`, place = findMark(buffer ? { ...state, buffer } : state, name);
    const closed = closedFileMarks.get(state).get(name);
    if (closed) {
      const pos = [0, closed.line + 1, closed.column + 1, 0];
      return [{ mark, pos, file: shortPath(state, closed.path) }];
    }
    if (!place) return [];
    const pos = listedPlace(state, place), path = findBuffer(state, place.buffer)?.path;
    return [buffer ? { mark, pos } : { mark, pos, file: path ? shortPath(state, path) : "" }];
  });
}

function jumpList(state: State, [which, tab]: Arguments): Data {
  const window = windowArgument(state, which, tab);
  if (!window) return [];
  const jumps = window.jumps.map((jump) => {
    const [bufnr, lnum, column] = listedPlace(state, jump);
    return { bufnr, lnum, col: column - 1, coladd: 0 };
  });
  return [jumps, window.jumpIndex];
}

const VISUAL_MODES = { char: "v", line: "V", block: "\x16" };

export const markFunctions: FunctionTable = {
  "getpos(expr)": {
    help: "A position as [buffer, line, byte, offset]",
    read: (state, args) => getPosition(state, args, "byte"),
  },
  "getcharpos(expr)": {
    help: "As getpos(), in characters",
    read: (state, args) => getPosition(state, args, "character"),
  },
  "setpos(expr, list)": {
    help: "Move the cursor or a mark",
    base: 1,
    run: (state, args) => setPosition(state, args, "byte"),
  },
  "setcharpos(expr, list)": {
    help: "As setpos(), in characters",
    base: 1,
    run: (state, args) => setPosition(state, args, "character"),
  },
  "getjumplist(winnr?, tabnr?)": { help: "The jump list, and the place in it", read: jumpList },
  "visualmode(clear?)": {
    help: "The key that started the buffer's last selection",
    read: ({ buffer }) =>
      buffer.marks.has("<") ? VISUAL_MODES[lastSelection.get(buffer).shape] : "",
  },
};

/** Functions for any buffer (`:help buffer-functions`). */
import { resolvePath } from "../../../base/path.ts";
import { lastLine } from "../../../base/text/lines.ts";
import { UserError } from "../../../base/user_error.ts";
import { type Data, isTrue, toInteger, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import type { Value } from "../../../base/values/value.ts";
import { type Buffer, isModified } from "../../../engine/buffer/buffer.ts";
import { findBuffer, inBuffer } from "../../../engine/buffer/buffer_list.ts";
import { knownBuffers, numberFor } from "../../../engine/buffer/unloaded.ts";
import { type Arguments, type FunctionTable, returning } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { whenLoaded } from "../../../engine/tasks.ts";
import { scriptId, windowById } from "../../../engine/window/pages.ts";
import { allWindows, cursorLine } from "../../../engine/window/window.ts";
import { linesArgument, windowsOn } from "../../../vim/functions/arguments.ts";
import { appendLines, deleteLines, linesBetween, setLines } from "../../../vim/functions/lines.ts";
import { markList } from "../../../vim/functions/marks.ts";
import { lineArgument, scriptColumn } from "../../../vim/functions/places.ts";
import { changesOf } from "../../../vim/normal/jumps.ts";
import { getVariable, scopeOf } from "../../../vim/script/variables.ts";
import { loadBuffer } from "../../files/open.ts";
import { bufferArgument, exactBuffer, nameOf } from "./arguments.ts";

function loaded(state: State, value: Value | undefined): Buffer | undefined {
  return findBuffer(state, bufferArgument(state, value)?.id ?? 0);
}

function add(state: State, name: string): State {
  const path = name === "" ? undefined : resolvePath(state.world, name);
  return returning(...numberFor(state, path, false));
}

function number(state: State, [which, creates]: Arguments): State {
  const id = bufferArgument(state, which)?.id;
  if (id === undefined && isTrue(creates)) return add(state, toText(which));
  return returning(state, id ?? -1);
}

function load(state: State, [which]: Arguments): State {
  const buffer = bufferArgument(state, which);
  if (!buffer) throw new UserError(`Invalid buffer name: ${toText(which)}`, 158);
  return findBuffer(state, buffer.id) ? state : loadBuffer(state, buffer.id);
}

function lines(state: State, [which, first, last = first]: Arguments): string[] {
  const buffer = loaded(state, which);
  if (!buffer) return [];
  const numberOf = (value: Value): number =>
    value === "$" ? lastLine(buffer.text) + 1 : toInteger(value);
  return linesBetween(buffer, numberOf(first), numberOf(last));
}

/** A function that changes the buffer in its first argument. Its result is 1 if there is none. */
function changing(
  change: (state: State, args: Arguments) => State,
): (state: State, args: Arguments) => State {
  return (state, [which, ...args]) => {
    const buffer = loaded(state, which);
    if (!buffer) return returning(state, 1);
    return inBuffer(state, buffer.id, (state) => whenLoaded(state, (state) => change(state, args)));
  };
}

/** The place among this tab page's windows of the first that shows the buffer, or -1. */
function windowIndex(state: State, which: Value): number {
  const id = bufferArgument(state, which)?.id;
  return windowsOn(state, 0).findIndex((window) => windowById(state, window).buffer === id);
}

function describe(state: State, buffer: Buffer): Readonly<Record<string, Data>> {
  const { id, path, title, listed, left, text } = buffer;
  const windows = allWindows(state).filter((window) => window.buffer === id);
  const isLoaded = findBuffer(state, id) !== undefined;
  return {
    bufnr: id,
    name: path ?? title ?? "",
    lnum: (buffer === state.buffer ? cursorLine(state) : left.cursor.line) + 1,
    linecount: isLoaded ? lastLine(text) + 1 : 0,
    loaded: isLoaded,
    listed,
    changed: isModified(buffer),
    changedtick: getVariable({ ...state, buffer }, "b:changedtick"),
    hidden: isLoaded && windows.length === 0,
    lastused: buffer === state.buffer ? Math.floor(state.now / 1000) : left.order,
    variables: scopeOf(state, "b", id)[1],
    windows: windows.map((window) => scriptId(window.id)),
    popups: [],
  };
}

const FILTERS = { buflisted: "listed", bufloaded: "loaded", bufmodified: "changed" };

function information(state: State, [which]: Arguments): Data {
  if (which !== undefined && !(which instanceof Dict)) {
    const buffer = bufferArgument(state, which);
    return buffer ? [describe(state, buffer)] : [];
  }
  const wanted = Object.entries(FILTERS).filter(([name]) => isTrue(which?.get(name)));
  return knownBuffers(state).map((buffer) => describe(state, buffer))
    .filter((facts) => wanted.every(([, key]) => facts[key]));
}

function changeList(state: State, [which]: Arguments): Data {
  const buffer = bufferArgument(state, which);
  if (!buffer) return [];
  const changes = changesOf(buffer).map((place) => ({
    lnum: place.line + 1,
    col: scriptColumn(buffer.text, place, "byte") - 1,
    coladd: 0,
  }));
  return [changes, changes.length];
}

export const bufferFunctions: FunctionTable = {
  "bufnr(buf?, create?)": { help: "A buffer's number, or -1", run: number },
  "bufname(buf?)": {
    help: "A buffer's name",
    read(state: State, [which]: Arguments): Data {
      const buffer = bufferArgument(state, which);
      return buffer ? nameOf(state, buffer) : "";
    },
  },
  "bufexists(buf)": {
    help: "Whether there is such a buffer",
    read: (state, [which]) => exactBuffer(state, which) !== undefined,
  },
  "buflisted(buf)": {
    help: "Whether :ls shows the buffer",
    read: (state, [which]) => exactBuffer(state, which)?.listed,
  },
  "bufloaded(buf)": {
    help: "Whether the buffer holds its text",
    read: (state, [which]) => findBuffer(state, exactBuffer(state, which)?.id ?? 0) !== undefined,
  },
  "bufadd(name)": {
    help: "The number of a file's buffer, which is made unlisted and unread if need be",
    run: (state, [name]) => add(state, toText(name)),
  },
  "bufload(buf)": { help: "Read a buffer's file, unless that is done", run: load },
  "bufwinnr(buf)": {
    help: "The number of the first window that shows a buffer, or -1",
    read: (state, [which]) => windowIndex(state, which) + 1 || -1,
  },
  "bufwinid(buf)": {
    help: "The id of the first window that shows a buffer, or -1",
    read(state: State, [which]: Arguments): Data {
      const index = windowIndex(state, which);
      return index < 0 ? -1 : scriptId(windowsOn(state, 0)[index]);
    },
  },
  "getbufinfo(buf?)": { help: "A dictionary for each buffer", read: information },
  "getbufline(buf, lnum, end?)": { help: "A list of a buffer's lines", read: lines },
  "getbufoneline(buf, lnum)": {
    help: "One line of a buffer",
    read: (state, args) => lines(state, args)[0] ?? "",
  },
  "setbufline(buf, lnum, text)": {
    help: "As setline(), in any buffer",
    base: 2,
    run: changing((state, [line, text]) =>
      setLines(state, lineArgument(state, line), linesArgument(text))
    ),
  },
  "appendbufline(buf, lnum, text)": {
    help: "As append(), in any buffer",
    base: 2,
    run: changing((state, [line, text]) =>
      appendLines(state, lineArgument(state, line), linesArgument(text))
    ),
  },
  "deletebufline(buf, first, last?)": {
    help: "Delete lines of any buffer",
    run: changing((state, [first, last = first]) =>
      deleteLines(state, lineArgument(state, first), lineArgument(state, last))
    ),
  },
  "getchangelist(buf?)": { help: "A buffer's change list", read: changeList },
  "getmarklist(buf?)": {
    help: "A buffer's marks, or those that name a file",
    read(state: State, [which]: Arguments): Data {
      const buffer = which === undefined ? undefined : bufferArgument(state, which);
      return which === undefined || buffer ? markList(state, buffer) : [];
    },
  },
};

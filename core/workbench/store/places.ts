/** Each file's cursor and marks, the marks A to Z, and the recent files. */
import { onOpen } from "../../engine/events.ts";
import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, asSeen } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { knownFile } from "../files/disk.ts";
import { launch } from "../../engine/launch.ts";
import { goToPosition } from "../files/open.ts";
import { recentFiles } from "../workspace/recent_files.ts";
import { lastLine, type Position, positionAt } from "../../base/text/lines.ts";
import { closedFileMarks, isFileMark } from "../../vim/memory/marks.ts";
import { allWindows } from "../../engine/window/window.ts";
import { changeOf, type DocumentChange, readDocument, type StoredDocument } from "./document.ts";
import { mergeLists, mergeTables } from "./merge.ts";
import { listOf, natural, position, recordOf, tableOf, text } from "./shapes.ts";
import { isScripted, isStarting } from "./timing.ts";
import { isSecret } from "./secrets.ts";

const KEPT_FILES = 300;
const KEPT_RECENT = 100;

/** What git has the user edit: another text each time, under the same name. */
const GIT_MESSAGE =
  /\/(?:[A-Z_]+_EDITMSG|(?:MERGE|SQUASH)_MSG|git-rebase-todo|addp-hunk-edit\.diff)$/;
/** An Ex command that only goes to a line, as `+`, `+N` and `+/pattern` do. */
const GOES_TO_LINE = /^[\s:]*(?:\d+|\$|(?:0;)?[/?].*)\s*$/;

interface FilePlace {
  readonly cursor: Position;
  readonly marks: Readonly<Record<string, Position>>;
}

type FileMark = Position & { readonly path: string };

interface Places {
  /** By path, the oldest first. */
  readonly files: Readonly<Record<string, FilePlace>>;
  readonly marks: Readonly<Record<string, FileMark>>;
  /** The oldest first. */
  readonly recent: readonly string[];
}

const document: StoredDocument<Places> = {
  name: "places",
  version: 1,
  empty: { files: {}, marks: {}, recent: [] },
  parse: recordOf<Places>({
    files: tableOf(recordOf<FilePlace>({ cursor: position, marks: tableOf(position) })),
    marks: tableOf(
      recordOf<Omit<FileMark, "cells">>({ line: natural, column: natural, path: text }),
    ),
    recent: listOf(text),
  }),
};

const loaded = stateField(document.empty);
/** The files that have been closed in this run. */
const closed = stateField<Places["files"]>({});
/** Where the cursor goes when a large file has loaded that far, unless it has moved by then. */
const awaited = bufferField<Position | undefined>(undefined);

/** The path under which anything is kept for the buffer. */
export function storedPath(state: State, buffer: Buffer): string | undefined {
  const { path, driver, loading } = buffer;
  const exists = loading !== undefined || knownFile.get(buffer) !== undefined;
  return exists && !driver && !GIT_MESSAGE.test(path ?? "") && !isSecret(state, buffer)
    ? path
    : undefined;
}

function loadPlaces(state: State): State {
  if (state.world.clean) return state;
  return readDocument(state, document, (state, stored) => {
    state = closedFileMarks.set(loaded.set(state, stored), new Map(Object.entries(stored.marks)));
    return recentFiles.set(state, stored.recent.toReversed());
  });
}

function restore(state: State): State {
  const path = storedPath(state, state.buffer);
  const place = path && (closed.get(state)[path] ?? loaded.get(state).files[path]);
  if (!place) return noteVisit(state);
  const { buffer } = state;
  const { cursor } = place;
  const marks = new Map([...Object.entries(place.marks), ...buffer.marks]);
  state = noteVisit(updateBuffer(state, { marks }));
  if (
    isPlacedByLaunch(state) || (buffer.left.cursor.line > 0 && hasLine(buffer, buffer.left.cursor))
  ) return state;
  state = updateBuffer(state, { left: { ...buffer.left, cursor } });
  const mayWait = hasLine(buffer, cursor) || isScripted(state);
  return mayWait ? goToPosition(state, cursor) : awaited.set(state, cursor);
}

function hasLine({ loading, text }: Buffer, { line }: Position): boolean {
  return loading === undefined || line <= lastLine(text);
}

function isPlacedByLaunch(state: State): boolean {
  if (!isStarting.get(state)) return false;
  const { files, commands } = launch.get(state);
  const index = files.findIndex(({ path }) => path === state.buffer.path);
  return files[index]?.position !== undefined ||
    (index === 0 && commands.some((command) => GOES_TO_LINE.test(command)));
}

function arrive(state: State): State {
  const cursor = awaited.get(state.buffer);
  if (!cursor) return state;
  const hasBegun = state.window.cursor > 0 || state.mode.kind !== "normal" ||
    state.commandLine !== undefined || state.buffer.lastEdit !== undefined;
  if (hasBegun) return awaited.set(state, undefined);
  if (state.tasks || !hasLine(state.buffer, cursor)) return state;
  return goToPosition(awaited.set(state, undefined), cursor);
}

/** Puts the file that the user sees at the head of the recent files. */
function noteVisit(state: State): State {
  if (state.world.clean || state.buffer.path === recentFiles.get(state)[0]) return state;
  const path = storedPath(state, state.buffer);
  if (path === undefined || asSeen(state) !== state) return state;
  return recentFiles.update(
    state,
    (paths) => [path, ...paths.filter((other) => other !== path)].slice(0, KEPT_RECENT),
  );
}

/** A mark can lie past the end of its line, as far as infinity. */
function storable({ line, column }: Position): Position {
  return { line, column: Math.min(column, Number.MAX_SAFE_INTEGER) };
}

/** The buffer's entry, if it has one. */
function placeOf(state: State, buffer: Buffer): Places["files"] {
  const path = storedPath(state, buffer);
  if (path === undefined) return {};
  const seen = asSeen(state);
  const window = [seen.window, ...allWindows(seen)].find((window) => window.buffer === buffer.id);
  const shown = window ? positionAt(buffer.text, window.cursor) : buffer.left.cursor;
  const marks = [...buffer.marks].filter(([name]) => /^[a-z]$/.test(name))
    .map(([name, mark]) => [name, storable(mark)]);
  return { [path]: { cursor: awaited.get(buffer) ?? shown, marks: Object.fromEntries(marks) } };
}

function fileMarks(state: State): Places["marks"] {
  const marks = Object.fromEntries(closedFileMarks.get(state));
  for (const { path, driver, marks: own } of allBuffers(state)) {
    if (path === undefined || driver) continue;
    for (const [name, mark] of own) if (isFileMark(name)) marks[name] = { ...storable(mark), path };
  }
  return marks;
}

export function placesChange(state: State): DocumentChange {
  const before = loaded.get(state);
  const open = allBuffers(state).map((buffer) => placeOf(state, buffer));
  const visited: Places["files"] = Object.assign({}, closed.get(state), ...open);
  const recent = recentFiles.get(noteVisit(state)).toReversed();
  return changeOf(document, (stored) => {
    const others = Object.entries(stored.files).filter(([path]) => !visited[path]);
    const mine = Object.entries(visited).map(([path, { cursor, marks }]) => {
      const [theirs, old] = [stored, before].map(({ files }) => files[path]?.marks ?? {});
      return [path, { cursor, marks: mergeTables(theirs, old, marks) }] as const;
    });
    return {
      files: Object.fromEntries([...others, ...mine].slice(-KEPT_FILES)),
      marks: mergeTables(stored.marks, before.marks, fileMarks(state)),
      recent: mergeLists(stored.recent, before.recent, recent).slice(-KEPT_RECENT),
    };
  });
}

function noteClosing(state: State): State {
  if (state.world.clean) return state;
  return closed.update(state, (files) => ({ ...files, ...placeOf(state, state.buffer) }));
}

export const storedPlaces: Feature = {
  id: "storedPlaces",
  hooks: {
    Starting: loadPlaces,
    ...onOpen(restore),
    BufUnload: noteClosing,
    BetweenKeys: noteVisit,
    Settled: arrive,
  },
};

import {
  listBuffer,
  revive,
  unloadedBuffers,
  unloadedWithPath,
} from "../../engine/buffer/unloaded.ts";
import { beingRead } from "../../engine/focus_events.ts";
import {
  type Buffer,
  hasFile,
  isModified,
  shortPath,
  updateBuffer,
} from "../../engine/buffer/buffer.ts";
import {
  addBuffer,
  bufferWithPath,
  inBuffer,
  lastBufferId,
  showBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { bufferIndex } from "../../engine/buffer/buffer_index.ts";
import { withAllFeatures } from "../../engine/late_features.ts";
import { remark, tell } from "../../engine/message.ts";
import { fire, isHeard, isTakenOver } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, fail, forEach, later, sequence, waitUntil } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { Rope } from "../../base/rope/rope.ts";
import {
  clampLine,
  lastLine,
  offsetAt,
  onCharacter,
  type Position,
} from "../../base/text/lines.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { moveCursor, updateWindow } from "../../engine/window/window.ts";
import { detectionOf, givenEncoding, knownFile } from "./disk.ts";
import { launch } from "../../engine/launch.ts";
import { startLoading } from "./loading.ts";
import { pagingOf } from "./paging.ts";
import { type Found, type Overrides, readFile, type Reading } from "./requests.ts";
import { summary } from "./summary.ts";
import { isStarting } from "../store/timing.ts";

/** An empty buffer that is used again for a file is first told of its end. */
const REUSE_EVENTS = ["BufUnload", "BufDelete", "BufWipeout"] as const;

type FileOrNothing = Exclude<Found, { kind: "folder" }>;

/**
 * Shows a file in the focused window, reading it unless a buffer has it. A missing file gives an
 * empty buffer, and a folder the explorer. It may wait: what must follow goes in a `sequence`.
 */
export function openFile(
  state: State,
  path: string,
  position?: Position,
  overrides: Overrides = {},
): State {
  const show = (state: State, id: number): State =>
    listBuffer(id === state.buffer.id ? state : showBuffer(recordJump(state), id), id);
  const placed = position ? later(state, (state) => goToPosition(state, position)) : state;
  return lookUp(placed, path, overrides, show, (state, found) => {
    if (found.kind === "folder") return withAllFeatures(state, (state) => explore(state, path));
    const unloaded = unloadedWithPath(state, path);
    const read: Transition = (state) => {
      const shown = unloaded ? show(revive(state, unloaded), unloaded.id) : showEmptyBuffer(state);
      return remark(fill(shown, path, found, overrides), greeting(state, path, found));
    };
    const ends = REUSE_EVENTS.filter((name) => isHeard(state, name));
    if (unloaded || ends.length === 0 || isStarting.get(state) || !isReusable(state)) {
      return read(state);
    }
    return forEach(later(state, read), ends, fire);
  });
}

/** Reads a file into a buffer that is not shown, unless one has it, and gives `next` its number. */
export function loadFile(
  state: State,
  path: string,
  next: (state: State, buffer: number) => State = (state) => state,
): State {
  return lookUp(state, path, {}, next, (state, found) => {
    if (found.kind === "folder") throw new UserError(`${shortPath(state, path)} is a folder`);
    const unloaded = unloadedWithPath(state, path);
    // It gets its path back with its text.
    const added = unloaded
      ? revive(state, { ...unloaded, path: undefined })
      : addBuffer(state, Rope.empty);
    const id = unloaded?.id ?? lastBufferId.get(added);
    const load: Transition = (state) => fill(state, path, found, {});
    return sequence(added, (state) => inBuffer(state, id, load), (state) => next(state, id));
  });
}

/** Gives an unloaded buffer its text, without showing it or listing it. */
export function loadBuffer(state: State, id: number): State {
  const unloaded = unloadedBuffers.get(state).get(id);
  if (!unloaded) return state;
  return hasFile(unloaded) ? loadFile(state, unloaded.path!) : revive(state, unloaded);
}

/** Whether the focused buffer has no name, was never touched, and shows nowhere else. */
export function isReusable({ buffer, otherWindows }: State): boolean {
  const { buftype, bufhidden } = buffer.options;
  return buffer.path === undefined && buffer.title === undefined && !buffer.driver &&
    buffer.lineless && buffer.version === 0 && !isModified(buffer) && !buftype && !bufhidden &&
    otherWindows.values().every((window) => window.buffer !== buffer.id);
}

/** Shows a new buffer. As in Vim, an untouched one without a name is used again. */
export function showEmptyBuffer(state: State): State {
  if (isReusable(state)) return updateBuffer(state, { listed: true });
  const added = addBuffer(recordJump(state), Rope.empty);
  return showBuffer(added, lastBufferId.get(added));
}

/** Moves the cursor as soon as that line has been read. */
export function goToPosition(state: State, position: Position): State {
  const isThere = ({ buffer }: State): boolean =>
    buffer.loading === undefined || position.line <= lastLine(buffer.text);
  return waitUntil(state, isThere, (state) => {
    const { text } = state.buffer;
    return moveCursor(state, onCharacter(text, offsetAt(text, position)));
  });
}

/** Reads a file, and gives up with a message when that is refused. */
export function readOrFail(
  state: State,
  reading: Reading,
  next: (state: State, found: Found) => State,
): State {
  const refused = (state: State, reason: string): State =>
    fail(state, `Cannot open ${shortPath(state, reading.path)}: ${reason}.`);
  return ask(
    state,
    readFile,
    {
      ...detectionOf(state),
      takesStreams: true,
      paging: pagingOf(state, reading.path),
      ...reading,
    },
    next,
    refused,
  );
}

/** One file gets one buffer, whichever link names it. */
function lookUp(
  state: State,
  path: string,
  overrides: Overrides,
  onBuffer: (state: State, id: number) => State,
  onFound: (state: State, found: Found) => State,
): State {
  const open = bufferWithPath(state, path);
  if (open) return onBuffer(state, open.id);
  if (isTakenOver(state, "BufReadCmd", path)) return onFound(state, { kind: "missing" });
  return readOrFail(state, { path, whole: false, ...overrides }, (state, found) => {
    const twin = holderOf(state, found);
    return twin ? onBuffer(state, twin.id) : onFound(state, found);
  });
}

const byIdentity = bufferIndex((buffer) => knownFile.get(buffer)?.stamp?.identity);

/** The time is compared too, since a new file can get the number of a deleted one. */
function holderOf(state: State, found: Found): Buffer | undefined {
  const stamp = found.kind === "file" ? found.stamp : undefined;
  if (stamp?.identity === undefined) return undefined;
  return byIdentity(state, stamp.identity)
    .find((buffer) => knownFile.get(buffer)?.stamp?.modified === stamp.modified);
}

function fill(state: State, path: string, found: FileOrNothing, overrides: Overrides): State {
  if (found.kind !== "file" || !isHeard(state, "BufReadPre")) {
    return takeFile(state, path, found, overrides);
  }
  const { id, options: { binary } } = state.buffer;
  const take: Transition = (state) => {
    if (!state.buffer.options.binary || binary) return takeFile(state, path, found, overrides);
    // The hook has asked for the bytes as they are.
    const raw = { ...overrides, binary: true };
    return readOrFail(
      state,
      { path, whole: false, ...raw },
      (state, again) => takeFile(state, path, again.kind === "folder" ? found : again, raw),
    );
  };
  const steps: Transition = (state) =>
    sequence(
      state,
      (state) => fire(state, "BufReadPre", { match: path }),
      (state) => inBuffer(state, id, take),
    );
  return ensure(beingRead.set(state, id), steps, (state) => beingRead.set(state, undefined));
}

function takeFile(state: State, path: string, found: FileOrNothing, overrides: Overrides): State {
  const readonly = launch.get(state).readonly || (found.kind === "file" && !found.writable);
  // `:set noendofline` was about another file.
  const options = {
    ...state.buffer.options,
    binary: state.options.binary,
    ...overrides,
    readonly,
    endofline: true,
  };
  state = givenEncoding.set(state, overrides.fileencoding);
  state = updateBuffer(state, { path, options, saved: { ...state.buffer.saved, options } });
  const { marks, left } = state.buffer;
  if (found.kind === "file") state = startLoading(state, found.block, found.stamp);
  state = returnToPlace(updateBuffer(state, { marks, left }));
  const backup = found.kind === "file" ? found.backup : undefined;
  const announce: Transition = (state) =>
    fire(
      state,
      found.kind === "file"
        ? "BufReadPost"
        : isTakenOver(state, "BufReadCmd", path)
        ? "BufReadCmd"
        : "BufNewFile",
    );
  return sequence(
    beingRead.set(state, state.buffer.id),
    (state) => ensure(state, announce, (state) => beingRead.set(state, undefined)),
    (state) => backup === undefined ? state : tell(state, backupWarning(state, backup), "warning"),
  );
}

/** A buffer that was loaded before comes back as it was left. */
function returnToPlace(state: State): State {
  const { text, left: { cursor, scroll } } = state.buffer;
  if (cursor.line === 0 && cursor.column === 0) return state;
  const scrolled = updateWindow(state, { scroll: { ...scroll, top: clampLine(text, scroll.top) } });
  return moveCursor(scrolled, onCharacter(text, offsetAt(text, cursor)));
}

function backupWarning(state: State, backup: string): string {
  return `A save of this file was cut short. What it held before is in ${
    shortPath(state, backup)
  }.`;
}

function greeting(state: State, path: string, found: FileOrNothing): string {
  const name = `"${shortPath(state, path)}"`;
  if (found.kind === "missing") {
    return isTakenOver(state, "BufReadCmd", path) ? name : `${name} [New]`;
  }
  const { block, stamp, writable } = found;
  if (block.progress !== undefined) return stamp ? `${name} ${stamp.size}B` : name;
  return summary(state, path, block, stamp?.size, writable ? [] : ["readonly"]);
}

function explore(state: State, path: string): State {
  const explorer = state.registry.commands.find(({ name }) => name === "explorer");
  if (!explorer) throw new UserError(`${shortPath(state, path)} is a folder`);
  const call = { first: 0, last: 0, addresses: 0, bang: false, argument: path };
  return explorer.run(state, { ...call, register: undefined, count: undefined });
}

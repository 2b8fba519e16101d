import {
  type Buffer,
  isModified,
  isScratch,
  shortPath,
  updateBuffer,
} from "../../engine/buffer/buffer.ts";
import {
  allBuffers,
  bufferWithPath,
  findBuffer,
  inBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { markWritten } from "../../engine/buffer/history.ts";
import { numberFor, unloadedBuffers, unloadedWithPath } from "../../engine/buffer/unloaded.ts";
import { type Message, tell } from "../../engine/message.ts";
import { fire, isTakenOver } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, fail, sequence, whenLoaded } from "../../engine/tasks.ts";
import { keepingWarnings } from "../../engine/warnings.ts";
import { UserError } from "../../base/user_error.ts";
import { updateWindow } from "../../engine/window/window.ts";
import { choose, confirms } from "../../vim/ex/confirm.ts";
import { givenEncoding, imageOf, knownFile } from "./disk.ts";
import { runShell } from "../../vim/shell/commands.ts";
import {
  encodeImage,
  type FileImage,
  findExisting,
  type KnownFile,
  type Overrides,
  writeFile,
  type Written,
} from "./requests.ts";
import { summary } from "./summary.ts";
import { replacingOf } from "./backup.ts";

/** How a file is to be written, beyond what the buffer says. */
interface Manner {
  readonly force: boolean;
  readonly append?: boolean;
  readonly makeFolders?: boolean;
  readonly overrides?: Overrides;
}

/** Saves the focused buffer, as `:w` does. A failure stops the running command. */
export function saveBuffer(state: State, force: boolean, manner: Partial<Manner> = {}): State {
  const { driver, path, options, id } = state.buffer;
  if (driver?.write) return driver.write(state, force);
  if (path !== undefined && isTakenOver(state, "BufWriteCmd", path)) {
    return fire(state, "BufWriteCmd", { vim: { cmdbang: Number(force) } });
  }
  if (!driver && isScratch(state.buffer)) {
    throw new UserError(
      `Cannot save: 'buftype' is ${options.buftype}. :w NAME writes a copy.`,
      382,
    );
  }
  if (path === undefined || driver) {
    throw new UserError(`No file name for buffer ${id}: give one, as in :w NAME`, 32);
  }
  if (!options.readonly || force) return saveAs(state, path, { ...manner, force });
  const name = shortPath(state, path);
  if (!confirms(state)) {
    throw new UserError(`Cannot save ${name}: it is read-only. Add ! to override.`, 45);
  }
  return choose(state, `${name} is read-only. Write it anyway?`, {
    yes: (state) => saveAs(state, path, { ...manner, force: true }),
    no: fail,
  });
}

/** Saves the focused buffer to `path`, which is its file from then on. */
export function saveAs(state: State, path: string, manner: Manner): State {
  checkNameIsFree(state, path);
  const { id, path: oldPath } = state.buffer;
  // A hook may go to another buffer, or close this one.
  const here = (step: Transition): Transition => (state) => {
    if (findBuffer(state, id)) {
      return state.buffer.id === id ? step(state) : inBuffer(state, id, step);
    }
    throw new UserError(`An autocommand has closed the buffer of ${shortPath(state, path)}`, 203);
  };
  const write: Transition = (state) => {
    const closed = closeUndoStep(state);
    const { buffer } = closed;
    const image = imageOf(buffer, manner.overrides);
    return writeImage(closed, path, image, manner, (state, { stamp }) => {
      // A pipe or device holds nothing, so it becomes no home for the text.
      if (!stamp && path !== oldPath) return state;
      return markSaved(
        path === oldPath ? state : renameBuffer(state, path),
        buffer,
        stamp && { stamp, image },
      );
    });
  };
  const prepareAndWrite: Transition = (state) =>
    sequence(state, (state) => fire(state, "BufWritePre", { match: path }), here(write));
  return whenLoaded(state, (state) =>
    sequence(
      state,
      (state) => keepingWarnings(state, prepareAndWrite),
      here((state) => state.buffer.path === oldPath ? state : fire(state, "BufFilePost")),
      here((state) => fire(state, "BufWritePost")),
    ));
}

/** The old name stays, as the alternate file, in a buffer that is not listed (`:help :file_f`). */
export function renameBuffer(state: State, path: string | undefined): State {
  const old = state.buffer.path;
  const twin = path === undefined ? undefined : unloadedWithPath(state, path);
  if (twin) state = unloadedBuffers.update(state, (all) => all.delete(twin.id));
  state = updateBuffer(state, { path });
  if (old === undefined) return state;
  const [numbered, alternate] = numberFor(state, old, false);
  return updateWindow(numbered, { alternate });
}

export function checkNameIsFree(state: State, path: string): void {
  const holder = bufferWithPath(state, path);
  if (!holder || holder.id === state.buffer.id) return;
  throw new UserError(`${shortPath(state, path)} is already open in buffer ${holder.id}`);
}

/** Writes some or all of the focused buffer to a file, and reports it. */
export function writeImage(
  state: State,
  path: string,
  image: FileImage,
  { force, append = false, makeFolders = false }: Manner,
  next: (state: State, written: Written) => State = (state) => state,
): State {
  const { buffer } = state;
  const known = path === buffer.path ? knownFile.get(buffer) : undefined;
  if (!state.options.write) throw new UserError("Nothing is written while 'write' is off", 142);
  const source = sourceEncoding(buffer);
  const done = (state: State, written: Written): State => {
    const report = summary(state, path, image, written.bytes, written.created ? ["New"] : []);
    return next(tell(state, `${report} ${append ? "appended" : "written"}`), written);
  };
  const refused = (state: State, reason: string): State =>
    fail(state, new UserError(`Cannot save ${shortPath(state, path)}: ${reason}`, 212));
  const writing = {
    path,
    image,
    source,
    known,
    append,
    makeFolders,
    replacing: replacingOf(state, path),
  };
  const write = (state: State, force: boolean): State =>
    ask(state, writeFile, { ...writing, force }, done, refused);
  if (force || append || known || !confirms(state)) return write(state, force);
  const question = `Overwrite ${shortPath(state, path)}?`;
  return ask(
    state,
    findExisting,
    [path],
    (state, found) =>
      found === undefined
        ? write(state, false)
        : choose(state, question, { yes: (state) => write(state, true), no: fail }),
  );
}

/**
 * `:w !cmd`. The command gets the bytes that a file would, so `:w !sudo tee %` converts nothing. It
 * has the terminal, so that it can ask for a password.
 */
export function writeToShell(state: State, image: FileImage, command: string): State {
  return ask(
    state,
    encodeImage,
    { image, source: sourceEncoding(state.buffer) },
    (state, bytes) => runShell(state, command, bytes),
    (state, reason) => fail(state, `Cannot write to ${command.trim()}: ${reason}.`),
  );
}

/** The encoding that the text was read in. Undo may have gone back to an earlier reading. */
function sourceEncoding({ history, options: { fileencoding }, saved }: Buffer): string {
  if (fileencoding === saved.options.fileencoding) return fileencoding;
  const wasRead = history.revisions.values().some(({ reformat }) =>
    reformat?.before.fileencoding === fileencoding || reformat?.after.fileencoding === fileencoding
  );
  return wasRead ? fileencoding : saved.options.fileencoding;
}

/** `written` is the buffer as it went to the file. */
function markSaved(state: State, written: Buffer, known: KnownFile | undefined): State {
  const { text, lineless, options, history } = written;
  if (givenEncoding.get(written)) {
    state = givenEncoding.set(state, known?.image.format.fileencoding);
  }
  return updateBuffer(knownFile.set(state, known), {
    saved: { text, lineless, options },
    declared: undefined,
    history: markWritten(state.buffer.history, history.current),
    options: { ...state.buffer.options, readonly: false },
  });
}

/** Saves every modified buffer. If one cannot be saved, it fails at the end, with that message. */
export function saveAll(state: State, force: boolean): State {
  const buffers = allBuffers(state).filter(isModified);
  const from = (state: State, index: number, errors: readonly (Message | undefined)[]): State => {
    if (index === buffers.length) {
      return errors.length === 0 ? state : fail({ ...state, message: errors[0] });
    }
    return attempt(
      state,
      (state) => inBuffer(state, buffers[index].id, (state) => saveBuffer(state, force)),
      (state, failed) => from(state, index + 1, failed ? [...errors, state.message] : errors),
    );
  };
  return keepingWarnings(state, (state) => from(state, 0, []));
}

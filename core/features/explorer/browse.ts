/** Opening an explorer, moving between folders, and leaving. */
import { type Buffer, type Driver, shortPath, updateBuffer } from "../../engine/buffer/buffer.ts";
import {
  addBuffer,
  changeBuffer,
  findBuffer,
  inBuffer,
  lastBufferId,
  showBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { remark } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, forEach, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { launch } from "../../engine/launch.ts";
import { openFile, showEmptyBuffer } from "../../workbench/files/open.ts";
import { parentOf } from "../../base/path.ts";
import { quitWindow } from "../../workbench/files/quit.ts";
import { Rope } from "../../base/rope/rope.ts";
import { isEmptyLine } from "../../base/text/lines.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { isBlankBuffer } from "../../workbench/windows/buffers.ts";
import { isLastWindow } from "../../layout/windows/close.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { pointAt, reread, showEntries } from "./reading.ts";
import { listFolder } from "./requests.ts";
import { catchUpAll, explorers, isEdited, keepTrack, listing } from "./tracking.ts";
import { writeExplorers } from "./write.ts";

/** By window, the buffer that it showed before it was used to explore. */
const origins = stateField<ReadonlyMap<number, number>>(new Map());

const DRIVER: Driver = { name: "explorer", write: writeExplorers, reload: reread, quit };

/** Nothing may add to a name or break it while it is typed. */
const PLAIN_TYPING = { autoindent: false, autopairs: false, autocomplete: false, textwidth: 0 };

function hasEdits(buffer: Buffer): boolean {
  const listed = listing.get(buffer);
  return listed !== undefined && isEdited(listed);
}

function showExplorer(state: State, folder: string): State {
  const known = explorers(state).find((buffer) => listing.get(buffer)?.folder === folder);
  if (known) return showBuffer(recordJump(state), known.id);
  const added = addBuffer(recordJump(state), Rope.empty, { driver: DRIVER, listed: false });
  const shown = showBuffer(added, lastBufferId.get(added));
  return updateBuffer(shown, { options: { ...shown.buffer.options, ...PLAIN_TYPING } });
}

/** Shows a folder in the focused window, as it is now unless its explorer has edits. */
function visit(state: State, folder: string, focus?: string): State {
  const refused = (state: State, reason: string): State =>
    fail(state, `Cannot list ${shortPath(state, folder)}: ${reason}.`);
  return ask(state, listFolder, folder, (state, entries) => {
    const shown = showExplorer(catchUpAll(state), folder);
    const filled = hasEdits(shown.buffer) ? shown : showEntries(shown, folder, entries);
    return keepTrack(pointAt(filled, focus));
  }, refused);
}

/** Without a folder, explores the one that the focused file is in. */
export function explore(state: State, given: string | undefined): State {
  const { buffer, window, world } = state;
  const listed = listing.get(buffer);
  const folder = given ?? listed?.folder ?? (buffer.path ? parentOf(buffer.path) : world.cwd);
  if (listed) return visit(state, folder);
  const isLaunch = isBlankBuffer(buffer) && launch.get(state).files[0]?.path === folder;
  const hasOwnWindow = given !== undefined && (isLaunch || !isLastWindow(state));
  const known = new Map(origins.get(state)).set(window.id, buffer.id);
  if (hasOwnWindow) known.delete(window.id);
  return sequence(
    origins.set(state, known),
    (state) => visit(state, folder, buffer.path),
    (state) =>
      isLaunch ? changeBuffer(state, buffer.id, (old) => ({ ...old, listed: false })) : state,
    (state) => remark(state, "Enter opens, - goes up, :w applies your edits, :q closes"),
  );
}

export function goUp(state: State): State {
  const folder = listing.get(state.buffer)?.folder ?? state.world.cwd;
  return visit(state, parentOf(folder), folder);
}

/** A line that has been renamed still opens its file. */
export function openLine(state: State): State {
  const line = cursorLine(state);
  const entry = listing.get(state.buffer)?.lines.identities[line];
  if (entry) return entry.isFolder ? visit(state, entry.path) : openFile(state, entry.path);
  if (isEmptyLine(state.buffer.text, line)) return fail(state);
  throw new UserError("That does not exist yet: :w creates it");
}

/** Whether the window has something to go back to. */
export function canLeave(state: State): boolean {
  return origins.get(state).has(state.window.id);
}

/** The explorers with edits that no other window shows. */
function unseenEdits(state: State): Buffer[] {
  const shown = new Set(state.otherWindows.values().map(({ buffer }) => buffer));
  return explorers(state).filter((buffer) => hasEdits(buffer) && !shown.has(buffer.id));
}

export function leave(state: State, force: boolean): State {
  state = catchUpAll(state);
  const edited = unseenEdits(state);
  if (edited.length > 0 && !force) {
    throw new UserError(`${edited[0].title} has edits: :w applies them, :q! discards them`);
  }
  return sequence(
    { ...state, message: undefined },
    (state) => forEach(state, edited, (state, { id }) => inBuffer(state, id, reread)),
    (state) => {
      const id = origins.get(state).get(state.window.id);
      if (id === undefined) return quitWindow(state, force);
      return findBuffer(state, id) ? showBuffer(state, id) : showEmptyBuffer(state);
    },
  );
}

/** With no edits and nothing to go back to, `:q` is as for any buffer. */
function quit(state: State, force: boolean): State | undefined {
  const isPlain = !canLeave(state) && unseenEdits(catchUpAll(state)).length === 0;
  return isPlain ? undefined : leave(state, force);
}

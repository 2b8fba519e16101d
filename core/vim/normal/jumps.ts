import { UserError } from "../../base/user_error.ts";
import { findKnownBuffer, pathOfBuffer } from "../../engine/buffer/unloaded.ts";
import { onOpen } from "../../engine/events.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { findBuffer, showBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import type { Input, KeyTable } from "../../engine/keys/entry.ts";
import { lastLine, offsetAt, type Position, positionAt } from "../../base/text/lines.ts";
import { unfoldCursor } from "../../layout/folds.ts";
import { type BufferPosition, moveCursor, updateWindow } from "../../engine/window/window.ts";
import { adoptFileMarks, keepFileMarks, recordJump, setMark } from "../memory/marks.ts";
import { movingOn } from "../memory/moving_on.ts";
import { cursorPosition } from "../../layout/goal.ts";

function goTo(state: State, position: Position): State {
  if (position.line > lastLine(state.buffer.text)) return fail(state, "That line no longer exists");
  return unfoldCursor(moveCursor(state, offsetAt(state.buffer.text, position)));
}

/** Drops jumps into wiped buffers, and all but the last of those to one line. */
export function tidyJumps(state: State): State {
  const { jumps, jumpIndex } = state.window;
  const stays = (jump: BufferPosition, index: number): boolean =>
    findKnownBuffer(state, jump.buffer) !== undefined &&
    jumps.findLastIndex(({ buffer, line }) => buffer === jump.buffer && line === jump.line) ===
      index;
  const before = jumps.slice(0, jumpIndex).filter(stays).length;
  return updateWindow(state, { jumps: jumps.filter(stays), jumpIndex: before });
}

/** `:help jumplist` */
function jumpBy(state: State, distance: number): State {
  state = tidyJumps(state);
  const jump = state.window.jumps[state.window.jumpIndex + distance];
  if (!jump) return fail(state);
  const go = (state: State): State => takeJump(state, distance);
  return jump.buffer === state.buffer.id ? go(state) : movingOn(state, go);
}

function takeJump(state: State, distance: number): State {
  const { jumps, jumpIndex } = state.window;
  const jump = jumps[jumpIndex + distance];
  // The first Ctrl-O notes the place that it leaves, so that Ctrl-I can come back.
  const noted = jumpIndex === jumps.length ? recordJump(state) : state;
  const list = noted === state ? jumps : [...jumps, ...noted.window.jumps.slice(-1)];
  const moved = updateWindow(noted, { jumps: list, jumpIndex: jumpIndex + distance });
  if (findBuffer(state, jump.buffer)) return goTo(showBuffer(moved, jump.buffer), jump);
  const [path, [openFile]] = [pathOfBuffer(state, jump.buffer), state.registry.all("openFile")];
  if (path === undefined || !openFile) return fail(state);
  return sequence(
    state,
    (state) => openFile(state, path),
    (state) => goTo(updateWindow(state, { jumps: list, jumpIndex: jumpIndex + distance }), jump),
  );
}

/** Oldest first. */
export function changesOf({ changeList, lastEdit, text }: Buffer): readonly Position[] {
  return lastEdit === undefined ? changeList : [...changeList, positionAt(text, lastEdit)];
}

/** Where `g;` stands in the change list. Any edit sends it back to the end. */
export const changeIndex = bufferField<number | undefined>(undefined, () => undefined);

function changeBy(state: State, distance: number): State {
  const changes = changesOf(state.buffer);
  if (changes.length === 0) return fail(state, new UserError("The change list is empty", 664));
  const current = changeIndex.get(state.buffer) ?? changes.length;
  const index = Math.max(0, Math.min(current + distance, changes.length - 1));
  if (index === current) {
    return fail(state, `At the ${distance < 0 ? "start" : "end"} of the change list`);
  }
  return goTo(changeIndex.set(state, index), changes[index]);
}

function mark(state: State, { argument }: Input): State {
  if (argument === "'" || argument === "`") return recordJump(state);
  if (!/^[a-zA-Z<>[\]]$/.test(argument)) return fail(state, `A mark cannot be named ${argument}`);
  return setMark(state, argument, cursorPosition(state));
}

const keys: KeyTable = {
  m: { help: "Set a mark", argument: "name", run: mark },
  "<C-o>": { help: "Back in the jump list", run: (state, { count }) => jumpBy(state, -count) },
  "<Tab>": { help: "Forward in the jump list", run: (state, { count }) => jumpBy(state, count) },
  "g;": { help: "Back in the change list", run: (state, { count }) => changeBy(state, -count) },
  "g,": { help: "Forward in the change list", run: (state, { count }) => changeBy(state, count) },
};

export const jumps: Feature = {
  id: "jumps",
  normal: keys,
  visual: { m: keys.m, "g;": keys["g;"], "g,": keys["g,"] },
  hooks: { ...onOpen(adoptFileMarks), BufUnload: keepFileMarks },
};

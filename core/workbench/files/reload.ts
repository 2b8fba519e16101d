import { fire, isTakenOver } from "../../engine/fire.ts";
import {
  differsFromFile,
  hasFile,
  holdsChanges,
  isModified,
  shortPath,
  updateBuffer,
} from "../../engine/buffer/buffer.ts";
import { closeUndoStep, reformat, replaceText } from "../../engine/buffer/edit.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { Rope } from "../../base/rope/rope.ts";
import { clampLine, offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import type { Window } from "../../engine/window/window.ts";
import { differingLines } from "./difference.ts";
import {
  formatOf,
  givenEncoding,
  imageOf,
  isStoredAlike,
  knownFile,
  linesOf,
  rereadingOf,
} from "./disk.ts";
import { launch } from "../../engine/launch.ts";
import { stopLoading } from "./loading.ts";
import { anchorEnds } from "./mixed_ends.ts";
import { readOrFail } from "./open.ts";
import type { FileImage, Overrides, Stamp } from "./requests.ts";
import { samePlace } from "./same_place.ts";
import { summary } from "./summary.ts";

/** `:edit` without a name: reads the focused buffer's file again. Undo brings back what it held. */
export function reload(state: State, force: boolean, overrides: Overrides): State {
  const { buffer } = state;
  const { path, driver } = buffer;
  if (!force && isModified(buffer)) {
    throw new UserError("No write since last change: :w saves, :e! discards", 37);
  }
  if (driver) return driver.reload?.(state) ?? state;
  if (path !== undefined && isTakenOver(state, "BufReadCmd", path)) {
    return fire(
      takeImage(state, { ...imageOf(buffer), text: Rope.empty, oddEnds: [] }, undefined),
      "BufReadCmd",
    );
  }
  if (path !== undefined && !hasFile(buffer)) return state;
  if (path === undefined) {
    if (force) return revert(state);
    throw new UserError("No file name", 32);
  }
  const reading = { path, whole: true, ...rereadingOf(state, buffer), ...overrides };
  return readOrFail(state, reading, (state, found) => {
    if (found.kind === "folder") throw new UserError(`${shortPath(state, path)} is a folder`);
    if (found.kind === "missing") {
      const empty = { text: Rope.empty, format: formatOf(buffer.options), oddEnds: [] };
      return remark(takeImage(state, empty, undefined), `"${shortPath(state, path)}" [New]`);
    }
    const { block, stamp, writable } = found;
    const taken = givenEncoding.set(
      takeImage(stopLoading(state), block, stamp),
      reading.fileencoding,
    );
    const readonly = launch.get(state).readonly || !writable;
    const options = { ...taken.buffer.options, readonly, binary: reading.binary === true };
    const told = remark(updateBuffer(taken, { options }), summary(state, path, block, stamp?.size));
    return fire(told, "BufReadPost", { reloaded: true });
  });
}

/** Gives up the focused buffer's changes, as a step that can be undone. */
export function revert(state: State): State {
  const { saved } = state.buffer;
  const known = knownFile.get(state.buffer);
  const unnamed = { text: linesOf(saved), format: formatOf(saved.options), oddEnds: [] };
  return holdsChanges(state.buffer)
    ? takeImage(state, known?.image ?? unnamed, known?.stamp)
    : state;
}

/** Makes `image` the focused buffer's text and what counts as saved. Cursors keep their places. */
export function takeImage(state: State, image: FileImage, stamp: Stamp | undefined): State {
  const old = closeUndoStep(state).buffer;
  const options = { ...old.options, ...image.format };
  const unlocked = { ...state, buffer: { ...old, options: { ...old.options, modifiable: true } } };
  const held = imageOf(old);
  const edited = held.text.equals(image.text) && isStoredAlike(held, image)
    ? unlocked
    : reformat(unlocked, image.format, (state) => rewrite(state, image.text));
  const { text, lineless } = edited.buffer;
  const saved = {
    ...edited.buffer,
    options,
    saved: { text, lineless, options },
    declared: undefined,
  };
  // The text that undo goes back to keeps its own line ends.
  const buffer = edited === unlocked
    ? saved
    : anchorEnds(saved, { text, ends: image.oddEnds }, { text: old.text, ends: held.oddEnds });
  const known = stamp && { stamp, image: { ...image, text: linesOf(buffer) } };
  return keepPlaces(state, { ...edited, buffer: knownFile.setIn(buffer, known) });
}

/** Replaces only the lines that differ, so that the rest keeps its marks and its memory. */
function rewrite(state: State, lines: Rope): State {
  const { text, lineless } = state.buffer;
  if (linesOf(state.buffer).equals(lines)) return state;
  if (lineless || lines.length === 0) return replaceText(state, 0, text.length, lines);
  const { from, to, insert } = differingLines(text, lines);
  return replaceText(state, from, to, insert);
}

/**
 * Puts each window on the buffer back on the text that it was on in `before`. Where edits are given
 * up, it keeps its line and column instead, as after Vim's `:e!`.
 */
function keepPlaces(before: State, after: State): State {
  const { text, id } = after.buffer;
  const keep = (old: Window, window: Window): Window => {
    const was = positionAt(before.buffer.text, old.cursor);
    const now = differsFromFile(before.buffer) ? was : samePlace(before.buffer.text, text, was);
    const offset = offsetAt(text, now);
    const typing = old.id === before.window.id && before.mode.kind === "insert";
    const scroll = { ...old.scroll, top: clampLine(text, old.scroll.top + now.line - was.line) };
    return { ...window, cursor: typing ? offset : onCharacter(text, offset), scroll };
  };
  let { otherWindows } = after;
  for (const old of before.otherWindows.values().filter((window) => window.buffer === id)) {
    otherWindows = otherWindows.set(old.id, keep(old, otherWindows.get(old.id) ?? old));
  }
  return { ...after, window: keep(before.window, after.window), otherWindows };
}

/** Finds buffers by number, name and use, and shows them. */
import { resolvePath } from "../../base/path.ts";
import { type Buffer, bufferName, hasFile } from "../../engine/buffer/buffer.ts";
import {
  addBuffer,
  findBuffer,
  lastBufferId,
  showBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { findKnownBuffer, knownBuffers, revive } from "../../engine/buffer/unloaded.ts";
import type { Counts } from "../../engine/command.ts";
import { listHas } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { windowsIn } from "../../engine/window/frame.ts";
import { currentPage, pages, windowById } from "../../engine/window/pages.ts";
import type { Window } from "../../engine/window/window.ts";
import { openFile } from "../files/open.ts";
import { Rope } from "../../base/rope/rope.ts";
import { recordJump } from "../../vim/memory/marks.ts";

export function listedBuffers(state: State): Buffer[] {
  return knownBuffers(state).filter(({ listed }) => listed);
}

export function bufferCounts(state: State): Counts {
  return { current: state.buffer.id, last: knownBuffers(state).at(-1)!.id };
}

/** Whether it has no name, and nothing was ever typed in it. */
export function isBlankBuffer({ path, title, driver, lineless, version }: Buffer): boolean {
  return path === undefined && title === undefined && !driver && lineless && version === 0;
}

/** The listed buffers, the focused one first, then the others from the most recently used. */
export function buffersByUse(state: State): Buffer[] {
  const lastUse = (buffer: Buffer): number =>
    buffer === state.buffer ? Number.MAX_SAFE_INTEGER : buffer.left.order;
  return listedBuffers(state).sort((a, b) => lastUse(b) - lastUse(a));
}

/** Shows a buffer in the focused window, as a jump. An unloaded one is read, which may wait. */
export function goToBuffer(state: State, id: number): State {
  if (id === state.buffer.id) return state;
  if (findBuffer(state, id)) return showBuffer(recordJump(state), id);
  const unloaded = findKnownBuffer(state, id);
  if (!unloaded) throw new UserError(`There is no buffer ${id}: :ls lists them`, 86);
  if (hasFile(unloaded)) return openFile(state, unloaded.path!);
  return showBuffer(recordJump(revive(state, unloaded)), id);
}

/** A window on the buffer: on this tab page, or with `anyPage` also on another. */
export function windowOn(state: State, id: number, anyPage: boolean): Window | undefined {
  const frames = [currentPage(state), ...anyPage ? pages.get(state) : []].map(({ frame }) => frame);
  return [state.window.id, ...frames.flatMap(windowsIn)].map((window) => windowById(state, window))
    .find(({ buffer }) => buffer === id);
}

/** The window that 'switchbuf' wants used for the buffer, if there is one. */
export function openWindowOn(state: State, id: number): Window | undefined {
  const { switchbuf } = state.options;
  const anyPage = listHas(switchbuf, "usetab");
  return anyPage || listHas(switchbuf, "useopen") ? windowOn(state, id, anyPage) : undefined;
}

/** Shows a new, empty buffer, even when the focused one is just that. */
export function showNewBuffer(state: State): State {
  const added = addBuffer(state, Rope.empty);
  return showBuffer(added, lastBufferId.get(added));
}

export function alternateBuffer({ window }: State): number {
  if (window.alternate === undefined) throw new UserError("No alternate file", 23);
  return window.alternate;
}

/** The number that `name` means: digits, `%`, `#`, or a part of one buffer's name, with `*` and `?`. */
export function bufferNamed(state: State, name: string): number {
  if (/^\d+$/.test(name)) return Number(name);
  if (name === "%") return state.buffer.id;
  if (name === "#") return alternateBuffer(state);
  const path = resolvePath(state.world, name.replace(/\\(.)/gs, "$1"));
  const exact = knownBuffers(state).find((buffer) => buffer.path === path && buffer.listed);
  if (exact) return exact.id;
  const source = name.replace(/^~(?=\/)/, () => state.world.home).replace(/\\? |[^]/g, globPiece);
  const patterns = [source, `^${source}`, `${source}$`, `(?:^|/)${source}$`, `^${source}$`];
  for (const candidates of [listedBuffers(state), knownBuffers(state)]) {
    // The folders above the working one are in every path, so short names are tried first.
    for (const nameOf of [(buffer: Buffer): string => bufferName(state, buffer), fullName]) {
      const found = patterns.map((source) => {
        const pattern = new RegExp(source, state.world.windows ? "is" : "s");
        return candidates.filter((buffer) => fullName(buffer) && pattern.test(nameOf(buffer)));
      });
      const only = found.find(({ length }) => length === 1);
      if (only) return only[0].id;
      if (found[0].length > 1) throw new UserError(`More than one buffer matches ${name}`, 93);
    }
  }
  throw new UserError(`No buffer matches ${name}`, 94);
}

function fullName({ path, title }: Buffer): string {
  return path ?? title ?? "";
}

function globPiece(piece: string): string {
  if (piece === "*") return ".*";
  return piece === "?" ? "." : RegExp.escape(piece.slice(-1));
}

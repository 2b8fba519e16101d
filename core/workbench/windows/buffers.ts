/** Finds buffers by number, name and use, and shows them. */
import { type Buffer, bufferName } from "../../engine/buffer/buffer.ts";
import {
  addBuffer,
  allBuffers,
  findBuffer,
  lastBufferId,
  showBuffer,
} from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { openFile } from "../files/open.ts";
import { Rope } from "../../base/rope/rope.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { pathOfBuffer } from "../../engine/buffer/deleted.ts";

export function listedBuffers(state: State): Buffer[] {
  return allBuffers(state).filter(({ listed }) => listed);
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

/** Shows a buffer in the focused window, as a jump. A deleted one is read again, which may wait. */
export function goToBuffer(state: State, id: number): State {
  if (id === state.buffer.id) return state;
  if (findBuffer(state, id)) return showBuffer(recordJump(state), id);
  const path = pathOfBuffer(state, id);
  if (path === undefined) throw new UserError(`There is no buffer ${id}: :ls lists them`);
  return openFile(state, path);
}

/** Shows a new, empty buffer, even when the focused one is just that. */
export function showNewBuffer(state: State): State {
  const added = addBuffer(state, Rope.empty);
  return showBuffer(added, lastBufferId.get(added));
}

export function alternateBuffer({ window }: State): number {
  if (window.alternate === undefined) throw new UserError("No alternate file");
  return window.alternate;
}

/** The number that `name` means: digits, `%`, `#`, or a part of one buffer's name, with `*` and `?`. */
export function bufferNamed(state: State, name: string): number {
  if (/^\d+$/.test(name)) return Number(name);
  if (name === "%") return state.buffer.id;
  if (name === "#") return alternateBuffer(state);
  const source = name.replace(/^~(?=\/)/, () => state.world.home).replace(/\\? |[^]/g, globPiece);
  const patterns = [source, `^${source}`, `${source}$`, `(?:^|/)${source}$`, `^${source}$`];
  for (const candidates of [listedBuffers(state), allBuffers(state)]) {
    // The folders above the working one are in every path, so short names are tried first.
    for (const nameOf of [(buffer: Buffer): string => bufferName(state, buffer), fullName]) {
      const found = patterns.map((source) => {
        const pattern = new RegExp(source, state.world.windows ? "is" : "s");
        return candidates.filter((buffer) => fullName(buffer) && pattern.test(nameOf(buffer)));
      });
      const only = found.find(({ length }) => length === 1);
      if (only) return only[0].id;
      if (found[0].length > 1) throw new UserError(`More than one buffer matches ${name}`);
    }
  }
  throw new UserError(`No buffer matches ${name}`);
}

function fullName({ path, title }: Buffer): string {
  return path ?? title ?? "";
}

function globPiece(piece: string): string {
  if (piece === "*") return ".*";
  return piece === "?" ? "." : RegExp.escape(piece.slice(-1));
}

/** Keeps the identities of an explorer's lines through edits, registers and undo. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, changeBuffer, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { latestChanges } from "../../engine/buffer/change_log.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { Rope } from "../../base/rope/rope.ts";
import { isLineStart } from "../../base/text/lines.ts";
import { lastChange } from "../../vim/memory/last_change.ts";
import { type Registers, registers } from "../../vim/memory/registers.ts";
import {
  followEdit,
  type Identities,
  labelOf,
  type Lines,
  type Pool,
  poolOf,
  recognise,
  withBrokenOff,
} from "./identity.ts";
import type { Entry } from "./requests.ts";

export interface Listing {
  readonly folder: string;
  /** As the folder was read. */
  readonly original: Lines;
  /** As of that version of the buffer. */
  readonly lines: Lines;
  readonly version: number;
}

export const listing = bufferField<Listing | undefined>(undefined);

/**
 * The identities of each text that an explorer has had, or a register has taken from one. Undo and
 * registers keep those very ropes, so their identities last exactly as long as they are needed.
 */
const known = new WeakMap<Rope, Identities>();

/** The explorer that had the focus before the running command, and the registers at that time. */
export const watched = stateField<
  { readonly id: number; readonly registers: Registers } | undefined
>(
  undefined,
);

export function explorers(state: State): Buffer[] {
  return allBuffers(state).filter((buffer) => listing.get(buffer));
}

/** Makes the focused buffer show a folder. Undo cannot go back past this. */
export function fill(state: State, folder: string, entries: readonly Entry[]): State {
  const reset = resetText(state, Rope.from(entries.map((entry) => labelOf(entry) + "\n").join("")));
  const { text, version } = reset.buffer;
  const lines = { text, identities: entries.length === 0 ? [undefined] : entries };
  known.set(text, lines.identities);
  return listing.set(reset, { folder, original: lines, lines, version });
}

/** Whether writing might change the folder. A line can stand for another file and read the same. */
export function isEdited({ original, lines }: Listing): boolean {
  return !lines.text.equals(original.text) ||
    lines.identities.some((entry, line) => entry?.path !== original.identities[line]?.path);
}

function knownLines(text: Rope | undefined): Lines[] {
  const identities = text && known.get(text);
  return identities ? [{ text, identities }] : [];
}

/** The register that the latest command would have put; none for such as `:t`. */
function putRegister(state: State, before: Registers): string | undefined {
  const typed = registers.get(state).named[":"];
  const put = typed !== before.named[":"] &&
    /\bput?\b!? *([^\s|]?)/.exec(typed?.text.toString() ?? "");
  if (put === null) return undefined;
  const name = put ? put[1] : lastChange.get(state)?.command?.input.register;
  return !name || name === '"' ? before.unnamed : name.toLowerCase();
}

/** Gives, for a change, where the lines that it inserts may have come from, the likeliest first. */
function sourcesFor(
  state: State,
  old: Listing,
  removed: Pool,
): (change: ChangeSet) => Iterable<Pool> {
  const before = watched.get(state)?.registers ?? registers.get(state);
  const put = knownLines(before.named[putRegister(state, before) ?? ""]?.text);
  const others = Object.values(before.named).flatMap((register) => knownLines(register?.text));
  const pools = [...put, old.lines, ...others, old.original].map((lines) => lazyPool(lines));
  return function* (change): Iterable<Pool> {
    // Lines that `:sort` or `:m` takes out come back; those that a put replaces do not.
    if (change.size > 1 || !put[0]?.text.equals(change.inserted(0))) yield removed;
    for (const pool of pools) yield pool();
  };
}

/** A pool costs as much as its folder is long, and the first one asked mostly has the answer. */
function lazyPool(lines: Lines, first?: number): () => Pool {
  let pool: Pool | undefined;
  return () => pool ??= poolOf(lines, first);
}

function followEdits(state: State, buffer: Buffer, old: Listing, removed: Pool): Lines {
  const [undone] = knownLines(buffer.text);
  const count = buffer.version - old.version;
  if (undone && (count === 0 || buffer.history.open === undefined)) return undone;
  const { length } = old.lines.text;
  const logged = latestChanges(buffer.log, count);
  const changes = logged.length === count
    ? logged
    : [ChangeSet.single(0, length, buffer.text, length)];
  const sources = sourcesFor(state, old, removed);
  const { identities } = changes.reduce((lines, change) => {
    const next = followEdit(lines, change, removed, () => sources(change));
    const isBreak = change.size === 1 && change.inserted(0) === "\n" &&
      !isLineStart(lines.text, change.from(0));
    return isBreak ? withBrokenOff(next, change.newTo(0), old.original.identities) : next;
  }, old.lines);
  if (!buffer.lineless) known.set(buffer.text, identities);
  return { text: buffer.text, identities };
}

/** Notes the entries of the lines that have been yanked or deleted since `before`. */
function noteRegisters(state: State, before: Registers, pools: () => Iterable<Pool>): void {
  for (const [name, register] of Object.entries(registers.get(state).named)) {
    const earlier = before.named[name];
    if (register?.shape !== "line" || known.has(register.text)) continue;
    if (Object.values(before.named).includes(register)) continue;
    const text = register.text.toString();
    const isAppended = /[a-z]/.test(name) && earlier && earlier.text.length < text.length &&
      text.startsWith(earlier.text.toString());
    const kept = (isAppended && known.get(earlier.text)) || [];
    const added = text.split("\n").slice(kept.length, -1).map((line) => recognise(line, pools()));
    known.set(register.text, [...kept, ...added]);
  }
}

/** Brings an explorer's identities up to its text. */
export function catchUp(state: State, id: number): State {
  const buffer = findBuffer(state, id);
  const old = buffer && listing.get(buffer);
  if (!old) return state;
  const removed: Pool = new Map();
  const lines = followEdits(state, buffer, old, removed);
  const watch = watched.get(state);
  if (watch?.id === id && watch.registers !== registers.get(state)) {
    const shown = lazyPool(old.lines, buffer.text.lineAt(buffer.changeStart));
    noteRegisters(state, watch.registers, function* (): Iterable<Pool> {
      yield removed;
      yield shown();
    });
  }
  if (buffer.version === old.version) return state;
  const { version } = buffer;
  return changeBuffer(state, id, (buffer) => listing.setIn(buffer, { ...old, lines, version }));
}

export function catchUpAll(state: State): State {
  return explorers(state).reduce((state, { id }) => catchUp(state, id), keepTrack(state));
}

/** Runs between commands. */
export function keepTrack(state: State): State {
  const watch = watched.get(state);
  const { id } = state.buffer;
  if (watch) state = catchUp(state, watch.id);
  if (!listing.get(state.buffer)) return watched.set(state, undefined);
  if (watch?.id === id && watch.registers === registers.get(state)) return state;
  return watched.set(catchUp(state, id), { id, registers: registers.get(state) });
}

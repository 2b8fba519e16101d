import { onFilesMayDiffer } from "../../engine/events.ts";
import {
  type Buffer,
  bufferName,
  hasFile,
  holdsChanges,
  shortPath,
} from "../../engine/buffer/buffer.ts";
import { allBuffers, changeBuffer, findBuffer, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { event } from "../../engine/action.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { remark, tell } from "../../engine/message.ts";
import { ask, delay, request } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { forEach, isIdle } from "../../engine/tasks.ts";
import { knownFile, rereadingOf } from "./disk.ts";
import { following, stayAtEnd } from "./following.ts";
import { pagingOf } from "./paging.ts";
import { takeImage } from "./reload.ts";
import {
  compareFile,
  type Comparison,
  type Found,
  type KnownFile,
  readFile,
  type Stamp,
} from "./requests.ts";

/** A change on disk that the buffer does not have, and of which the user has been told. */
interface Conflict {
  readonly kind: "changed" | "deleted";
  /** It is over when the file is next read or written. */
  readonly since: KnownFile | undefined;
}

const conflict = bufferField<Conflict | undefined>(undefined);

export function conflictOf(buffer: Buffer): Conflict["kind"] | undefined {
  const noted = conflict.get(buffer);
  return noted?.since === knownFile.get(buffer) ? noted?.kind : undefined;
}

/** A check in the background is under way or resting; with "again", another must follow it. */
const checking = bufferField<"once" | "again" | undefined>(undefined);

const SHORTEST_REST = 100;
/** A large log that never stops growing gets one part in this many of the time. */
const REST_FACTOR = 5;

/** How a check talks to the host: holding keys back, or while editing goes on. */
interface Check {
  readonly id: number;
  readonly path: string;
  readonly known: KnownFile | undefined;
  readonly send: typeof ask;
  /** Whether an answer may be acted on now. */
  readonly isTimely: (state: State) => boolean;
  readonly finish: (state: State, repeat: boolean) => State;
}

/** `:checktime`. Keys wait, so that those behind a shell command see what it did. */
function checkAll(state: State): State {
  return forEach(
    state,
    allBuffers(state).filter(hasFile),
    (state, { id }) =>
      check(state, { id, send: ask, isTimely: () => true, finish: (state) => state }),
  );
}

/** The host has seen something happen to these files. */
export const filesTouched = event((state: State, paths: readonly string[]): State =>
  allBuffers(state)
    .filter((buffer) => hasFile(buffer) && paths.includes(buffer.path ?? ""))
    .reduce((state, { id }) => checkInBackground(state, id), state)
);

export function checkInBackground(state: State, id: number): State {
  const status = (state: State): ReturnType<typeof checking.get> => {
    const buffer = findBuffer(state, id);
    return buffer && checking.get(buffer);
  };
  const mark = (state: State, value: ReturnType<typeof status>): State =>
    changeBuffer(state, id, (buffer) => checking.setIn(buffer, value));
  if (status(state)) return mark(state, "again");
  const began = state.now;
  const rested: Transition = (state) =>
    status(state) === "again"
      ? checkInBackground(mark(state, undefined), id)
      : mark(state, undefined);
  const finish = (state: State, repeat: boolean): State => {
    const rest = Math.max(SHORTEST_REST, (state.now - began) * REST_FACTOR);
    return request(repeat ? mark(state, "again") : state, delay, rest, rested);
  };
  const send = request;
  return check(mark(state, "once"), { id, send, isTimely: isIdle, finish });
}

function check(state: State, manner: Omit<Check, "path" | "known">): State {
  const buffer = findBuffer(state, manner.id);
  if (buffer?.path === undefined) return state;
  if (buffer.loading !== undefined) return manner.finish(state, true);
  const { path } = buffer;
  const known = knownFile.get(buffer);
  const check = { ...manner, path, known };
  const samples = following.get(buffer) !== undefined;
  const paging = reloadsItself(state, buffer) ? pagingOf(state, path) : undefined;
  const comparing = { path, known, samples, paging };
  return manner.send(state, compareFile, comparing, answer(check, react), trouble(check));
}

function reloadsItself(state: State, buffer: Buffer): boolean {
  // After `:file`, the text never came from this file.
  const isUsersOwn = holdsChanges(buffer) || (!knownFile.get(buffer) && !buffer.lineless);
  return !isUsersOwn && (state.options.autoread || following.get(buffer) !== undefined);
}

/** Passes an answer on, unless the buffer has been read or written since the question. */
function answer<Reply>(
  check: Check,
  next: (state: State, check: Check, buffer: Buffer, reply: Reply) => State,
): (state: State, reply: Reply) => State {
  return (state, reply) => {
    const buffer = findBuffer(state, check.id);
    const holds = buffer?.path === check.path && knownFile.get(buffer) === check.known;
    return holds && check.isTimely(state)
      ? next(state, check, buffer, reply)
      : check.finish(state, true);
  };
}

function trouble({ id, finish }: Check): (state: State, reason: string) => State {
  return (state, reason) =>
    finish(warn(state, id, "changed", `cannot be read again: ${reason}`), false);
}

function react(state: State, check: Check, buffer: Buffer, comparison: Comparison): State {
  const { id, path, known, finish } = check;
  if (comparison.kind === "missing") {
    const gone = "no longer exists on disk. :w writes it again";
    return finish(known ? warn(state, id, "deleted", gone) : state, false);
  }
  const { stamp } = comparison;
  if (comparison.kind === "same") {
    // A new record of the file would start the buffer's journal again.
    if (stamp === known?.stamp && !conflictOf(buffer)) return finish(state, false);
    const confirm = (buffer: Buffer): Buffer =>
      knownFile.setIn(buffer, known && { ...known, stamp });
    return finish(changeBuffer(state, id, confirm), false);
  }
  if (!reloadsItself(state, buffer)) {
    const choice = "has changed on disk. :e! takes that version, :w! keeps yours";
    return finish(warn(state, id, "changed", choice), false);
  }
  if (comparison.kind === "grown") return take(state, check, comparison, true);
  const reading = { path, whole: true, ...rereadingOf(state, buffer) };
  const read = answer<Found>(
    check,
    (state, check, buffer, found) =>
      found.kind === "file" && !holdsChanges(buffer)
        ? take(state, check, { image: found.block, stamp: found.stamp }, false)
        : finish(state, true),
  );
  return check.send(state, readFile, reading, read, trouble(check));
}

function take(
  state: State,
  { id, finish }: Check,
  { image, stamp, isSampled }: Omit<KnownFile, "stamp"> & { readonly stamp: Stamp | undefined },
  hasGrown: boolean,
): State {
  const reloaded: Transition = (before) => {
    const name = bufferName(before, before.buffer);
    let state = takeImage(before, image, stamp);
    const known = knownFile.get(state.buffer);
    if (isSampled && known) state = knownFile.set(state, { ...known, isSampled });
    if (!following.get(state.buffer)) return remark(state, `Reloaded ${name}`);
    state = stayAtEnd(before, state);
    return hasGrown ? state : remark(state, `${name} has started anew. u shows what it held.`);
  };
  return inBuffer(finish(state, false), id, reloaded);
}

function warn(state: State, id: number, kind: Conflict["kind"], news: string): State {
  const buffer = findBuffer(state, id);
  if (!buffer || conflictOf(buffer) === kind) return state;
  const noted = conflict.setIn(buffer, { kind, since: knownFile.get(buffer) });
  return tell(
    changeBuffer(state, id, () => noted),
    `${bufferName(state, buffer)} ${news}.`,
    "warning",
  );
}

/** Another editor, with that process number, has the file open. */
export const openElsewhere = event(
  (state: State, [path, pid]: readonly [string, number]): State => {
    const name = shortPath(state, path);
    return tell(state, `${name} is also open in another Jute (process ${pid}).`, "warning");
  },
);

export const outsideChanges: Feature = {
  id: "outsideChanges",
  commands: { "checkt[ime]": { help: "Look for files that have changed on disk", run: checkAll } },
  hooks: { ...onFilesMayDiffer(checkAll) },
};

/** Hands a job's output to callbacks, buffers and files, in order, while the editor waits. */
import { type Data, toInteger } from "../../base/values/convert.ts";
import type { Funcref } from "../../base/values/value.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { delay, request } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, sequence } from "../../engine/tasks.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { callInBackground, isWaiting } from "../../vim/script/background.ts";
import { callFunction } from "../../vim/script/evaluate.ts";
import {
  jobs,
  messageIn,
  messageLength,
  type Outlet,
  type Part,
  type ScriptJob,
  setUnread,
  updateJob,
} from "./job.ts";

const RETRY_MS = 10;
const PARTS = ["out", "err"] as const;

const isRetrying = stateField(false);
/** A callback that sleeps is not interrupted by the next one. */
const isDelivering = stateField(false);

/** For a background reply. */
export function deliverSoon(state: State): State {
  if (isWaiting(state) && !isDelivering.get(state)) return deliver(state);
  if (isRetrying.get(state)) return state;
  return request(
    isRetrying.set(state, true),
    delay,
    RETRY_MS,
    (state) => deliverSoon(isRetrying.set(state, false)),
  );
}

export function deliver(state: State): State {
  if (isDelivering.get(state)) return state;
  const next: Transition = (state) => {
    const step = jobs.get(state).values().map(nextStep).find(Boolean);
    return step ? attempt(state, step, next) : state;
  };
  return during(state, isDelivering, true, next);
}

/** Output that nothing takes waits for `ch_read()`. */
function isTaken(job: ScriptJob, { io, callback }: Outlet): boolean {
  return io !== "pipe" || (callback ?? job.callback) !== undefined;
}

function nextStep(job: ScriptJob): Transition | undefined {
  if (job.status !== "run") return undefined;
  const part = PARTS.find((part) => isTaken(job, job[part]) && messageLength(job, job[part]) > 0);
  if (part) return (state) => handOn(state, job, part);
  const { ending, channel, onClose, onExit } = job;
  return ending && ((state) =>
    sequence(
      updateJob(state, channel.number, () => ({ status: "dead" })),
      (state) => job.isClosed ? state : notify(state, onClose, [channel]),
      (state) => notify(state, onExit, [job.job, ending.status]),
    ));
}

function notify(state: State, callback: Funcref | undefined, args: readonly Data[]): State {
  return callback ? callInBackground(state, callback, args) : state;
}

function handOn(state: State, job: ScriptJob, part: Part): State {
  const outlet = job[part],
    length = messageLength(job, outlet),
    message = messageIn(outlet, length);
  const taken = setUnread(state, job.channel.number, part, (unread) => unread.slice(length));
  if (outlet.io === "null") return taken;
  const lines = message.split("\n");
  if (outlet.io === "file") {
    return callFunction(taken, "writefile", [
      lines,
      outlet.name,
      outlet.mode === "raw" ? "ab" : "a",
    ]);
  }
  return sequence(
    taken,
    (state) => outlet.io === "buffer" ? addToBuffer(state, outlet.buffer!, lines) : state,
    (state) => notify(state, outlet.callback ?? job.callback, [job.channel, message]),
  );
}

function addToBuffer(state: State, id: number, lines: readonly string[]): State {
  const buffer = findBuffer(state, id);
  if (!buffer) return state;
  return callFunction(state, buffer.lineless ? "setbufline" : "appendbufline", [id, "$", lines]);
}

/** Makes the buffer or empties the file that an output is to go to. */
export function prepareOutlets(state: State, id: number): State {
  const prepare = (part: Part): Transition => (state) => {
    const { io, name = "", buffer } = jobs.get(state).get(id)![part];
    if (io === "file") return callFunction(state, "writefile", [[], name]);
    if (io !== "buffer" || buffer !== undefined) return state;
    return callFunction(state, "bufadd", [name], (state, made) =>
      sequence(
        updateJob(state, id, (job) => ({ [part]: { ...job[part], buffer: toInteger(made) } })),
        (state) => callFunction(state, "setbufvar", [made, "&buftype", "nofile"]),
        (state) => callFunction(state, "bufload", [made]),
      ));
  };
  return sequence(state, ...PARTS.map(prepare));
}

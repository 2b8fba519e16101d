import { IntMap } from "../base/collections/int_map.ts";
import { stackItems, stackOf } from "../base/collections/stack.ts";
import { emit } from "./action.ts";
import type { State, Transition } from "./state.ts";
import { fail, type Progress, pushTask, type Task } from "./tasks.ts";
import { attemptAs, type Confinement, confinement } from "./confinement.ts";

/** A kind of work that the host does. The feature defines it; the host registers its handler. */
export interface RequestType<Params, Reply> {
  readonly name: string;
  /** Never set: it only carries the types. */
  readonly signature?: (params: Params) => Reply;
}

export function requestType<Params, Reply = void>(name: string): RequestType<Params, Reply> {
  return { name };
}

/** Answers after that many milliseconds. */
export const delay = requestType<number>("delay");

type OnReply<Reply> = (state: State, reply: Reply) => State;
type OnRefusal = (state: State, reason: string) => State;

interface OpenRequest {
  readonly onReply: OnReply<unknown>;
  readonly onRefusal: OnRefusal;
  readonly blocking: boolean;
  /** The request that keeps its time limit. */
  readonly timer?: number;
  readonly madeUnder?: Confinement;
}

export interface Requests {
  readonly open: IntMap<OpenRequest>;
  readonly lastId: number;
}

/** A state in which a request has just been made, and that request's id, which `cancel` takes. */
export interface Sent {
  readonly state: State;
  readonly id: number;
}

/** What may come of `askWithin`. */
export interface Outcomes<Reply> {
  readonly onReply: OnReply<Reply>;
  readonly onRefusal?: OnRefusal;
  readonly onTimeout: Transition;
  /** After the limit the request goes on in the background, rather than being cancelled. */
  readonly staysOpen?: boolean;
}

export const NO_REQUESTS: Requests = { open: IntMap.empty, lastId: 0 };

/** Asks the host and holds back all keys until `onReply` has run. Ctrl-C gives up the wait. */
export function ask<Params, Reply>(
  state: State,
  type: RequestType<Params, Reply>,
  params: Params,
  onReply: OnReply<Reply>,
  onRefusal: OnRefusal = fail,
): State {
  const open = { onReply: onReply as OnReply<unknown>, onRefusal, blocking: true };
  const sent = send(state, type.name, params, open);
  return pushTask(sent.state, { kind: "reply", id: sent.id });
}

/** As `ask`, but keys are held back for `milliseconds` at most. */
export function askWithin<Params, Reply>(
  state: State,
  milliseconds: number,
  type: RequestType<Params, Reply>,
  params: Params,
  { onReply, onRefusal = fail, onTimeout, staysOpen }: Outcomes<Reply>,
): Sent {
  const expire: Transition = (state) => {
    const rest = staysOpen
      ? keep(state, id, { ...state.requests.open.get(id)!, blocking: false })
      : cancel(state, id);
    return deliver(rest, id, open, onTimeout);
  };
  const timer = startRequest(state, delay, milliseconds, expire);
  const open = { onReply: onReply as OnReply<unknown>, onRefusal, blocking: true, timer: timer.id };
  const { state: sent, id } = send(timer.state, type.name, params, open);
  return { state: pushTask(sent, { kind: "reply", id }), id };
}

/**
 * Asks the host while editing goes on. `onReply` runs like an event, once for each answer: by then
 * the text, the buffer or the mode may be another.
 */
export function request<Params, Reply>(
  state: State,
  type: RequestType<Params, Reply>,
  params: Params,
  onReply?: OnReply<Reply>,
  onRefusal?: OnRefusal,
): State {
  return startRequest(state, type, params, onReply, onRefusal).state;
}

/** As `request`, for one that may have to be cancelled. */
export function startRequest<Params, Reply>(
  state: State,
  type: RequestType<Params, Reply>,
  params: Params,
  onReply: OnReply<Reply> = (state) => state,
  onRefusal: OnRefusal = fail,
): Sent {
  const open = { onReply: onReply as OnReply<unknown>, onRefusal, blocking: false };
  return send(state, type.name, params, open);
}

/** The last request that was made on the way from `before` to `after`, by code that gives no id. */
export function requestBetween(before: State, after: State): number | undefined {
  const { lastId } = after.requests;
  return lastId === before.requests.lastId ? undefined : lastId;
}

/** Tells the host to stop, and ignores any answer that is already on its way. */
export function cancel(state: State, id: number): State {
  return state.requests.open.get(id) ? emit(close(state, id), { kind: "cancel", id }) : state;
}

export function receiveReply(state: State, id: number, value: unknown, more: boolean): State {
  const open = state.requests.open.get(id);
  if (!open) return state;
  const rest = more && !open.blocking ? state : close(state, id);
  return deliver(rest, id, open, (state) => open.onReply(state, value));
}

/** It is shown only while keys wait for that request. */
export function receiveProgress(state: State, id: number, progress: Progress): State {
  const { tasks } = state;
  if (tasks?.top.kind !== "reply" || tasks.top.id !== id) return state;
  return { ...state, tasks: { ...tasks, top: { ...tasks.top, progress } } };
}

export function receiveRefusal(state: State, id: number, reason: string): State {
  const open = state.requests.open.get(id);
  if (!open) return state;
  return deliver(close(state, id), id, open, (state) => open.onRefusal(state, reason));
}

function send(state: State, name: string, params: unknown, open: OpenRequest): Sent {
  const id = state.requests.lastId + 1, madeUnder = confinement.get(state);
  madeUnder?.check(state, { kind: "request", name, params });
  if (madeUnder) open = { ...open, madeUnder };
  const requests = { open: state.requests.open.set(id, open), lastId: id };
  return { state: emit({ ...state, requests }, { kind: "request", id, name, params }), id };
}

function keep(state: State, id: number, open: OpenRequest): State {
  return { ...state, requests: { ...state.requests, open: state.requests.open.set(id, open) } };
}

function close(state: State, id: number): State {
  const { requests } = state;
  const timer = requests.open.get(id)?.timer;
  const closed = { ...state, requests: { ...requests, open: requests.open.delete(id) } };
  return timer === undefined ? closed : cancel(closed, timer);
}

function deliver(state: State, id: number, open: OpenRequest, run: Transition): State {
  if (!open.blocking) return attemptAs(state, open.madeUnder, run);
  const answered = (task: Task): Task =>
    task.kind === "reply" && task.id === id ? { kind: "call", run } : task;
  return { ...state, tasks: stackOf(stackItems(state.tasks).map(answered)) };
}

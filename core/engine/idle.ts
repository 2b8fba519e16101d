import { cancel, delay, request, startRequest } from "./request.ts";
import type { State, Transition } from "./state.ts";
import { isIdle, waitUntil } from "./tasks.ts";

const RETRY_MS = 50;

/** For events and background replies that edit or move: runs `next` between two commands. */
export function whenIdle(state: State, next: Transition): State {
  if (isIdle(state) && state.pending.length === 0) return next(state);
  return request(state, delay, RETRY_MS, (state) => whenIdle(state, next));
}

/** As `waitUntil`, but `next` also runs when that many milliseconds have passed. */
export function waitAtMost(
  state: State,
  milliseconds: number,
  ready: (state: State) => boolean,
  next: Transition,
): State {
  if (ready(state)) return next(state);
  const timer = startRequest(state, delay, milliseconds);
  const isOver = (state: State): boolean => ready(state) || !state.requests.open.get(timer.id);
  return waitUntil(timer.state, isOver, (state) => next(cancel(state, timer.id)));
}

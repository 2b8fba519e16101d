import { delay, request } from "./request.ts";
import type { State, Transition } from "./state.ts";
import { isIdle } from "./tasks.ts";

const RETRY_MS = 50;

/** For events and background replies that edit or move: runs `next` between two commands. */
export function whenIdle(state: State, next: Transition): State {
  if (isIdle(state) && state.pending.length === 0) return next(state);
  return request(state, delay, RETRY_MS, (state) => whenIdle(state, next));
}

import { UserError } from "../base/user_error.ts";
import type { Stack } from "../base/collections/stack.ts";
import type { Key } from "./keys/key.ts";
import { refusals, showError } from "./message.ts";
import type { State, Transition } from "./state.ts";
import { feedKeys, type Typeahead } from "./typeahead.ts";

/**
 * The rest of a command, as a stack that `update` works off from the top. It lets a command wait
 * for the host, read a key or be interrupted, while the state stays an immutable value.
 */
export type Task =
  | { readonly kind: "call"; readonly run: Transition; readonly progress?: Progress }
  /** Runs even when a failure unwinds the stack. With `catches`, the failure ends here. */
  | { readonly kind: "finally"; readonly run: Cleanup; readonly catches?: "shown" | "unshown" }
  /** Takes up a failure again when the clean-up above it is done. */
  | { readonly kind: "failing"; readonly failure: Failure }
  | { readonly kind: "reply"; readonly id: number; readonly progress?: Progress }
  /** With `forEnd`, the cursor is on its way to the end of a file that is loading. */
  | { readonly kind: "until"; readonly ready: (state: State) => boolean; readonly forEnd?: boolean }
  | { readonly kind: "key"; readonly accept: (state: State, key: Key) => State }
  /** The typeahead is run to its end, as by `:normal`; then `outer` goes on. */
  | { readonly kind: "keys"; readonly outer: Stack<Typeahead>; readonly escapes: number }
  /** Keys are handled as usual, the user's too, until `done` holds. */
  | { readonly kind: "reading"; readonly done: (state: State) => boolean }
  | { readonly kind: "pause" };

/** How far long work has come, for the status line. */
export interface Progress {
  /** Such as "saving". */
  readonly doing: string;
  /** From 0 to 1. */
  readonly share: number;
}

export interface Failure {
  /** Ctrl-C, which nothing catches. */
  readonly interrupted: boolean;
  /** What went wrong. A motion that has nowhere to go fails without one. */
  readonly error: UserError | undefined;
  /** A script's exception. Unlike other failures of a hook, it ends the command that fired the event. */
  readonly isThrown?: boolean;
}

export const INTERRUPT: Failure = { interrupted: true, error: undefined };

export type Cleanup = (state: State, failure: Failure | undefined) => State;

export function pushTask(state: State, task: Task): State {
  return { ...state, tasks: { top: task, below: state.tasks } };
}

/** Runs `next` when the tasks pushed after this call are done, unless one fails. */
export function later(state: State, next: Transition): State {
  return pushTask(state, { kind: "call", run: next });
}

/** Runs each step once the one before, with all that it waits for, is done. A failure ends it. */
export function sequence(state: State, ...steps: readonly Transition[]): State {
  return steps.reduceRight(later, state);
}

/** Runs `step` for each item in turn, as `sequence` would, without stacking them all up. */
export function forEach<T>(
  state: State,
  items: readonly T[],
  step: (state: State, item: T) => State,
): State {
  const from = (index: number): Transition => (state) =>
    index < items.length ? step(later(state, from(index + 1)), items[index]) : state;
  return later(state, from(0));
}

/** Runs `body`, then `cleanup` whatever happens. A failure goes on when `cleanup`, which may wait, is done. */
export function ensure(state: State, body: Transition, cleanup: Cleanup): State {
  return later(pushTask(state, { kind: "finally", run: cleanup }), body);
}

/** Runs `body`, then `next`, which is told of a failure. The failure is shown, and goes no further. */
export function attempt(state: State, body: Transition, next: Cleanup = (state) => state): State {
  return later(pushTask(state, { kind: "finally", run: next, catches: "shown" }), body);
}

/**
 * As `attempt`, but an error is not shown, and also ends any `runKeys` on its way here. `next` can
 * pass it on with `fail`.
 */
export function rescue(state: State, body: Transition, next: Cleanup): State {
  return later(pushTask(state, { kind: "finally", run: next, catches: "unshown" }), body);
}

/** Whether an error now would reach a `rescue`. */
export function isRescued(state: State): boolean {
  for (let rest = state.tasks; rest; rest = rest.below) {
    if (rest.top.kind === "finally" && rest.top.catches) return rest.top.catches === "unshown";
  }
  return false;
}

/** Gives up the running command, macro and mapping. Keys that the user typed still run. */
export function fail(state: State, cause?: string | UserError): State {
  const error = typeof cause === "string" ? new UserError(cause) : cause;
  if (!error) state = refusals.update(state, (count) => count + 1);
  const told = error && !isRescued(state) ? showError(state, error) : state;
  return { ...told, failure: told.failure ?? { interrupted: false, error } };
}

/** Ends this slice of long work, so that Ctrl-C and a frame get through, and goes on with `next`. */
export function pause(state: State, next: Transition, progress?: Progress): State {
  return pushTask(pushTask(state, { kind: "call", run: next, progress }), { kind: "pause" });
}

/** That of the work which holds the keys back. */
export function progressOf({ tasks }: State): Progress | undefined {
  return tasks?.top.kind === "call" || tasks?.top.kind === "reply" ? tasks.top.progress : undefined;
}

/** Holds all keys back until an event or reply makes `ready` true. */
export function waitUntil(state: State, ready: (state: State) => boolean, next: Transition): State {
  return ready(state) ? next(state) : pushTask(later(state, next), { kind: "until", ready });
}

/** Waits until the focused buffer holds the whole of its file. */
export function whenLoaded(state: State, next: Transition, forEnd: boolean = false): State {
  const ready = ({ buffer }: State): boolean => buffer.loading === undefined;
  return ready(state)
    ? next(state)
    : pushTask(later(state, next), { kind: "until", ready, forEnd });
}

export function isWaitingForEnd({ tasks }: State): boolean {
  return tasks?.top.kind === "until" && tasks.top.forEnd === true;
}

/** Reads one key, unmapped, from the running macro or else from the user. */
export function readKey(state: State, accept: (state: State, key: Key) => State): State {
  return pushTask(state, { kind: "key", accept });
}

/**
 * Runs `keys` to their end before the task below goes on (`:help :normal`). An unfinished command
 * is ended with Esc, and a failure stops only these keys, unless a `rescue` wants it.
 */
export function runKeys(
  state: State,
  keys: readonly Key[],
  remap: boolean,
  leaderless?: boolean,
): State {
  const scoped = pushTask(state, { kind: "keys", outer: state.typeahead, escapes: 0 });
  return feedKeys({ ...scoped, typeahead: undefined }, keys, { remap, leaderless });
}

/** Lets keys be handled in the middle of a command, as for a question on the command line. */
export function handleKeysUntil(state: State, done: (state: State) => boolean): State {
  return pushTask(state, { kind: "reading", done });
}

/** Whether the keys being handled come from `runKeys`. */
export function isInsideKeys(state: State): boolean {
  for (let rest = state.tasks; rest; rest = rest.below) if (rest.top.kind === "keys") return true;
  return false;
}

/** Whether a command or macro is under way, other than one that waits for the user's key. */
export function isBusy(state: State): boolean {
  return state.typeahead !== undefined ||
    (state.tasks !== undefined && state.tasks.top.kind !== "key" &&
      state.tasks.top.kind !== "reading");
}

/** For an event or background reply: whether it has arrived between two commands. */
export function isIdle(state: State): boolean {
  return state.typeahead === undefined && state.tasks?.below === undefined;
}

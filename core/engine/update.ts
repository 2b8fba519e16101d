import { announceChanges } from "./watch.ts";
import { trimChangeLog } from "./buffer/change_log.ts";
import { stackItems, stackOf } from "../base/collections/stack.ts";
import { CTRL_C, ESC } from "./keys/key.ts";
import { awaitMappingTimeout, releaseHeldKeys } from "./keys/mapping.ts";
import { type Action, type Effect, emit, type TypedInput } from "./action.ts";
import { isDue, type Routine } from "./dependency.ts";
import { catchUpFields } from "./field.ts";
import { handleInput, takeInput } from "./input.ts";
import { tell } from "./message.ts";
import { cancel, receiveProgress, receiveRefusal, receiveReply } from "./request.ts";
import type { State, Transition } from "./state.ts";
import { fail, INTERRUPT, isBusy, isInsideKeys, isRescued, pushTask, type Task } from "./tasks.ts";
import { feedKeys, isLeaderless } from "./typeahead.ts";
import { messageOf, UserError } from "../base/user_error.ts";
import { attemptAs, confinement, switchTo } from "./confinement.ts";

export interface Step {
  readonly state: State;
  readonly effects: readonly Effect[];
}

/** Keys and tasks handled in one update, at most: a few milliseconds of work. */
const SLICE = 2000;

/** How often Esc is tried on a command that `:normal` left unfinished. */
const MAX_ESCAPES = 8;

/** The reducer. It never throws: a step that does is undone and reported. */
export function update(before: State, action: Action, now: number = before.now): Step {
  const buffer = trimChangeLog(before.buffer);
  let state = work(guarded({ ...before, buffer, now }, (state) => receive(state, action)));
  state = runRoutines(state, state.registry.routines("Settled"), before);
  const effects = stackItems(state.outbox);
  const settled = catchUpFields(state.buffer);
  return { state: { ...state, buffer: settled, outbox: undefined, failure: undefined }, effects };
}

/** How many slices of work `finishNow` allows. */
const SLICES_AT_ONCE = 20;

/**
 * Runs `body` and all that it schedules, apart from the running command and from any keys that wait.
 * Throws a `UserError` if that needs the host or the user, or takes long.
 */
export function finishNow(before: State, body: Transition): State {
  const { tasks, typeahead, typed, pending, held, failure } = before;
  const apart = {
    tasks: undefined,
    typeahead: undefined,
    failure: undefined,
    pending: [],
    held: [],
  };
  let state = guarded({ ...before, ...apart, typed: { inputs: [], next: 0 } }, body);
  for (let steps = SLICES_AT_ONCE * SLICE; steps > 0; steps--) {
    while (state.failure) state = unwind(state);
    const task = state.tasks?.top;
    if (!task) return { ...state, tasks, typeahead, typed, pending, held, failure };
    if (task.kind === "pause") steps -= SLICE;
    const next = task.kind === "pause" ? popTask(state) : runTask(state, task);
    if (!next) throw new UserError("A script cannot wait for a key, a file or a program here", 523);
    state = next;
  }
  throw new UserError("The script was stopped: it takes too long to run here");
}

function receive(state: State, action: Action): State {
  switch (action.kind) {
    case "input":
      return receiveInputs(state, action.inputs);
    case "resize": {
      const world = { ...state.world, rows: action.rows, columns: action.columns };
      return state.registry.hooks("VimResized").reduce<State>(
        (state, hook) => guarded(state, (state) => hook(state, {})),
        { ...state, world },
      );
    }
    case "reply":
      return receiveReply(state, action.id, action.value, action.more === true);
    case "progress":
      return receiveProgress(state, action.id, action.progress);
    case "refusal":
      return receiveRefusal(state, action.id, action.reason);
    case "event":
      return attemptAs(state, undefined, action.apply);
    case "resume":
      return state;
  }
}

function receiveInputs(state: State, inputs: readonly TypedInput[]): State {
  const waiting = state.typed.inputs.slice(state.typed.next);
  // Ctrl-C also ends Insert mode, where a fast typist may be just ahead of an indent request.
  const typing = state.mode.kind === "insert" && !state.typeahead && !isInsideKeys(state) &&
    !waiting.includes(CTRL_C);
  if (!inputs.includes(CTRL_C) || !isBusy(state) || typing) {
    return { ...state, typed: { inputs: waiting.concat(inputs), next: 0 } };
  }
  const typed = { inputs, next: inputs.lastIndexOf(CTRL_C) + 1 };
  return tell({ ...state, typed, failure: INTERRUPT }, "Interrupted", "warning");
}

/** Works off tasks and keys until all are done, one waits, or the slice is used up. */
function work(state: State): State {
  let tidy = false;
  for (let steps = 0; steps < SLICE; steps++) {
    while (state.failure) state = unwind(state);
    state = announceChanges(state);
    const task = state.tasks?.top;
    if (task?.kind === "pause") return emit(popTask(state), { kind: "resume" });
    const readsCommands = task === undefined || task.kind === "keys" || task.kind === "reading";
    if (readsCommands && !tidy && state.pending.length === 0) {
      state = runRoutines(state, state.registry.routines("BetweenKeys"), undefined);
      tidy = true;
      continue;
    }
    const next = task ? runTask(state, task) : runInput(state);
    if (!next) return awaitMappingTimeout(isLeaderless.set(state, false));
    state = next;
    tidy = false;
  }
  while (state.failure) state = unwind(state);
  return emit(state, { kind: "resume" });
}

/** Each runs free of any confinement, and one that throws is undone alone. */
function runRoutines<Details>(
  state: State,
  routines: readonly Routine<(state: State, details: Details) => State>[],
  details: Details,
): State {
  const outer = confinement.get(state);
  state = switchTo(state, undefined);
  for (let index = 0; index < routines.length; index++) {
    if (!isDue(routines[index], state)) continue;
    try {
      state = routines[index].run(state, details);
    } catch (error) {
      state = report(state, error);
    }
  }
  return outer ? switchTo(state, outer) : state;
}

function runInput(state: State): State | undefined {
  const taken = takeInput(state);
  if (!taken) return undefined;
  try {
    return handleInput(taken);
  } catch (error) {
    return report(taken.state, error);
  }
}

/** Gives `undefined` when the task has to wait. */
function runTask(state: State, task: Exclude<Task, { kind: "pause" }>): State | undefined {
  switch (task.kind) {
    case "call":
      return guarded(popTask(state), task.run);
    case "finally":
      return guarded(popTask(state), (state) => task.run(state, undefined));
    case "failing":
      return { ...popTask(state), failure: task.failure };
    case "reply":
      return undefined;
    case "until":
      return task.ready(state) ? popTask(state) : undefined;
    case "key": {
      const taken = takeInput(state);
      const key = taken?.input;
      // Pasted text and the mouse are no answer.
      if (!taken || typeof key !== "string") return taken?.state;
      return guarded(popTask(taken.state), (state) => task.accept(state, key));
    }
    case "keys":
      return state.typeahead ? runInput(state) : finishKeys(state, task);
    case "reading":
      return task.done(state) ? popTask(state) : runInput(state);
  }
}

function finishKeys(state: State, task: Extract<Task, { kind: "keys" }>): State {
  if (state.held.length > 0) return guarded(state, releaseHeldKeys);
  const unfinished = state.pending.length > 0 || state.mode.kind === "insert" ||
    state.commandLine !== undefined || state.overlay !== undefined;
  if (!unfinished || task.escapes >= MAX_ESCAPES) {
    return { ...popTask(state), typeahead: task.outer };
  }
  const again = pushTask(popTask(state), { ...task, escapes: task.escapes + 1 });
  return feedKeys(again, [state.commandLine ? CTRL_C : ESC], { remap: false });
}

/**
 * Drops tasks down to the next clean-up, and starts that. If no task catches the failure, the running
 * macro ends too.
 */
function unwind(state: State): State {
  let failure = state.failure ?? INTERRUPT;
  state = { ...state, failure: undefined };
  while (state.tasks) {
    const task = state.tasks.top;
    const readsKeys = task.kind === "keys" || task.kind === "reading";
    if (readsKeys && !failure.interrupted && !(failure.error && isRescued(state))) break;
    state = popTask(state);
    if (task.kind === "reply") state = cancel(state, task.id);
    if (task.kind === "keys") state = { ...state, typeahead: task.outer, pending: [], held: [] };
    if (task.kind === "failing" && task.failure.interrupted) failure = task.failure;
    if (task.kind !== "finally") continue;
    const cleanUp: Transition = (state) => task.run(state, failure);
    if (task.catches && !failure.interrupted) return guarded(state, cleanUp);
    const failing = pushTask(state, { kind: "failing", failure });
    state = guarded(failing, cleanUp);
    if (state.failure || state.tasks !== failing.tasks) return state;
    state = popTask(state);
  }
  // Keys that count as the user's own outlast a failure, as the user's do.
  const typed = stackItems(state.typeahead).filter(({ typed }) => typed && !failure.interrupted);
  return { ...state, typeahead: stackOf(typed), pending: [], held: [] };
}

function popTask(state: State): State {
  return { ...state, tasks: state.tasks?.below };
}

function guarded(state: State, transition: Transition): State {
  try {
    return transition(state);
  } catch (error) {
    return report(state, error);
  }
}

function report(state: State, error: unknown): State {
  if (error instanceof UserError) return fail(state, error);
  return fail(
    state,
    `Internal error: ${messageOf(error)}. That step was undone; your text is safe.`,
  );
}

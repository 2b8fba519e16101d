/**
 * Has plugins run their handlers, and carries out their calls. While keys wait for a handler, its
 * plugin's calls are carried out at once. At other times they wait for a pause between commands.
 */
import { UserError } from "../../base/user_error.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { confined, confinement } from "../../engine/confinement.ts";
import { stateField } from "../../engine/field.ts";
import { cancel, delay, request, startRequest } from "../../engine/request.ts";
import { modeName, type State, type Transition } from "../../engine/state.ts";
import { ensure, fail, isIdle, later, rescue, waitUntil } from "../../engine/tasks.ts";
import type { Caller, Limit, Method } from "./arguments.ts";
import { endPlugin, withinLimit } from "./ending.ts";
import { additions } from "./methods/additions.ts";
import { editing } from "./methods/editing.ts";
import { showing } from "./methods/showing.ts";
import { storing } from "./methods/store.ts";
import { pluginNamed, runOf, updateRun } from "./plugin.ts";
import { answerCall, type ApiCall, invokeHandler } from "./requests.ts";

const RETRY_MS = 30;
const MOST_DISMISSED = 3;

const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries({ ...additions, ...editing, ...showing, ...storing }),
);
/** The time that these take is the user's. */
const ASKS_USER = ["pick", "prompt"];

/** The result of the call that is being carried out. */
const result = stateField<unknown>(undefined);
/** What the innermost wait for a handler goes on with, once the handler is done. */
const outcomes = stateField<ReadonlyMap<number, Transition>>(new Map());
const isRetrying = stateField<readonly string[]>([]);

function carryOut(state: State, name: string, { id, method, args }: ApiCall): State {
  const plugin = pluginNamed(state, name), run = plugin.run!, outer = result.get(state);
  const caller: Caller = {
    ...plugin,
    run,
    answer: (state, value) => result.set(state, value),
    invoke: (state, ...rest) => invoke(state, name, ...rest),
  };
  const perform: Transition = (state) => {
    const known = METHODS.get(method);
    if (!known) throw new UserError("There is no such method");
    return known.run(result.set(state, undefined), caller, args);
  };
  return rescue(state, perform, (state, failure) => {
    if (ASKS_USER.includes(method)) state = noteAnswer(state, name);
    const error = failure && (failure.error?.message ?? `jute.${method} failed`);
    return request(result.set(state, outer), answerCall, {
      run: run.id,
      id,
      result: result.get(state),
      error,
    });
  });
}

/** A plugin that asks again whenever it is dismissed would keep the user from typing. */
function noteAnswer(state: State, name: string): State {
  const dismissed = result.get(state) === null ? (runOf(state, name)?.dismissed ?? 0) + 1 : 0;
  return dismissed < MOST_DISMISSED
    ? updateRun(state, name, () => ({ dismissed }))
    : endPlugin(state, name, "kept asking");
}

/** Carries out the plugin's next call, for a command that waits for the plugin. */
export function serveOne(state: State, name: string): State {
  const [call, ...inbox] = runOf(state, name)!.inbox;
  return carryOut(updateRun(state, name, () => ({ inbox })), name, call);
}

/** Holds keys back while a handler runs. `limit` ends the wait, but not the handler. */
export function invoke(
  state: State,
  name: string,
  handler: number,
  args: readonly unknown[],
  next: (state: State, result: unknown) => State = (state) => state,
  limit?: Limit,
): State {
  const owner = confinement.get(state)?.owner ?? name;
  if (owner !== name) {
    throw new UserError(
      `The plugin ${owner} may not use the plugin ${name} without the shell permission`,
    );
  }
  return confined(state, undefined, (state) => converse(state, name, handler, args, next, limit));
}

function converse(
  state: State,
  name: string,
  handler: number,
  args: readonly unknown[],
  next: (state: State, result: unknown) => State,
  limit: Limit | undefined,
): State {
  const run = runOf(state, name);
  if (!run) {
    throw new UserError(`The plugin ${name} is not running: :plugin reload ${name} starts it`);
  }
  const finish = (state: State, outcome: Transition): State =>
    outcomes.update(state, (all) => new Map(all).set(sent.id, outcome));
  const sent = startRequest(
    // Calls that it made before belong to whatever they were made for.
    updateRun(state, name, () => ({ inbox: [], dismissed: 0 })),
    invokeHandler,
    { run: run.id, handler, args },
    (state, value) => finish(state, (state) => next(state, value)),
    (state, reason) => finish(state, (state) => fail(state, reason)),
  );
  const timer = limit &&
    startRequest(sent.state, delay, limit.milliseconds, (state) => finish(state, limit.onTimeout));
  const isAlive = (state: State): boolean => runOf(state, name)?.id === run.id;
  const isLate = (state: State): boolean =>
    limit !== undefined && outcomes.get(state).get(sent.id) === limit.onTimeout;
  const hasCall = (state: State): boolean => runOf(state, name)!.inbox.length > 0 && !isLate(state);
  const serve: Transition = (state) =>
    waitUntil(
      state,
      (state) => !isAlive(state) || hasCall(state) || outcomes.get(state).has(sent.id),
      (state) => {
        // Its end has been told of already.
        if (!isAlive(state)) return fail(state);
        return hasCall(state) ? serveOne(later(state, serve), name) : state;
      },
    );
  return ensure(timer?.state ?? sent.state, serve, (state, failure) => {
    const all = new Map(outcomes.get(state)), outcome = all.get(sent.id)!;
    all.delete(sent.id);
    state = cancel(cancel(outcomes.set(state, all), sent.id), timer?.id ?? 0);
    if (isAlive(state)) {
      state = serveLater(
        updateRun(state, name, ({ inbox }) => ({ inbox: [...run.inbox, ...inbox] })),
        name,
      );
    }
    return failure ? state : outcome(state);
  });
}

function serveLater(state: State, name: string): State {
  if (!runOf(state, name)?.inbox.length || isRetrying.get(state).includes(name)) return state;
  return request(
    isRetrying.update(state, (all) => [...all, name]),
    delay,
    RETRY_MS,
    (state) =>
      serveInBackground(
        isRetrying.update(state, (all) => all.filter((other) => other !== name)),
        name,
      ),
  );
}

/** For a background reply. Adding to the editor is safe at any time, and so is never put off. */
export function serveInBackground(state: State, name: string): State {
  const isPause = isIdle(state) && state.pending.length === 0;
  const serve: Transition = (state) => {
    const method = runOf(state, name)?.inbox[0]?.method;
    if (method === undefined) return state;
    const isAtRest = modeName(state) === "normal" && !state.overlay;
    const mayRun = Object.hasOwn(additions, method) ||
      (isPause && (isAtRest || !METHODS.get(method)?.disturbs));
    if (!mayRun) return serveLater(state, name);
    // In Insert mode, an edit joins what is being typed.
    const apart: Transition = (state) =>
      isPause && state.mode.kind !== "insert" ? closeUndoStep(state) : state;
    const perform: Transition = (state) => serveOne(state, name);
    const waiting = later(apart(state), (state) => serve(apart(state)));
    return ASKS_USER.includes(method) ? perform(waiting) : withinLimit(waiting, name, perform);
  };
  return serve(state);
}

/** The one debugging session, and how to put questions to its adapter. */
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { UserError } from "../../base/user_error.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { request } from "../../engine/request.ts";
import { type State, type Transition } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { callAdapter } from "./requests.ts";
import { waitAtMost } from "../../engine/idle.ts";

/** A scope, a variable or a watch. */
export interface Item {
  readonly name: string;
  readonly value: string;
  /** What to ask for its parts with; 0 if it has none. */
  readonly reference: number;
  readonly failed?: boolean;
}

/** What is known while the program stands still. It all goes stale when the program moves. */
export interface Stop {
  readonly reason: string;
  readonly thread: number;
  readonly threads: readonly Dap.Thread[];
  readonly frames: readonly Dap.StackFrame[];
  /** The index of the frame that is looked at. */
  readonly frame: number;
  readonly scopes: readonly Item[];
  readonly parts: ReadonlyMap<number, readonly Item[]>;
  readonly watched: ReadonlyMap<string, Item>;
}

export interface Session {
  readonly id: number;
  /** The request that runs the adapter. */
  readonly request: number;
  readonly name: string;
  readonly abilities: Dap.Capabilities;
  /** "starting" lasts until the adapter has been given the breakpoints. */
  readonly phase: "starting" | "running" | "stopped";
  readonly stop: Stop | undefined;
  /** Goes up whenever answers that are still on their way lose their meaning. */
  readonly turn: number;
  /** The thread that last stopped. */
  readonly thread: number | undefined;
  /** A pause has been asked for. lldb tells of it as an exception, since a signal brings it about. */
  readonly isPausing?: boolean;
  /** The extra breakpoint of "run to the cursor". */
  readonly goal: { readonly path: string; readonly line: number } | undefined;
}

export const session = stateField<Session | undefined>(undefined);

export function requireSession(state: State): Session {
  const current = session.get(state);
  if (!current) throw new UserError("Nothing is being debugged: :debug start begins");
  return current;
}

export function requireStop(state: State): Stop {
  const { stop } = requireSession(state);
  if (!stop) throw new UserError("The program is running: :debug pause stops it");
  return stop;
}

export function updateSession(state: State, changes: Partial<Session>): State {
  return session.update(state, (current) => current && { ...current, ...changes });
}

export function updateStop(state: State, change: (stop: Stop) => Partial<Stop>): State {
  const stop = session.get(state)?.stop;
  return stop ? updateSession(state, { stop: { ...stop, ...change(stop) } }) : state;
}

export function nextTurn(state: State, changes: Partial<Session> = {}): State {
  return updateSession(state, { ...changes, turn: requireSession(state).turn + 1 });
}

type OnBody<Body> = (state: State, body: Body) => State;

/** Asks in the background. The answer is dropped if the session has ended by then. */
export function call<Body>(
  state: State,
  command: string,
  body: object,
  onBody: OnBody<Body> = (state) => state,
  onRefusal: OnBody<string> = (state, reason) => tell(state, `Debugger: ${reason}`, "error"),
): State {
  const { id } = requireSession(state);
  const ifCurrent = <T>(next: OnBody<T>): OnBody<T> => (state, value) =>
    session.get(state)?.id === id ? next(state, value) : state;
  const answer = ifCurrent((state, value: unknown) => onBody(state, (value ?? {}) as Body));
  return request(state, callAdapter, { session: id, command, body }, answer, ifCurrent(onRefusal));
}

/** As `call`, for an answer that holds only for this turn. */
export function inspect<Body>(
  state: State,
  command: string,
  body: object,
  onBody: OnBody<Body>,
  onRefusal: OnBody<string> = (state) => state,
): State {
  const { turn } = requireSession(state);
  const ifCurrent = <T>(next: OnBody<T>): OnBody<T> => (state, value) =>
    session.get(state)?.turn === turn ? next(state, value) : state;
  return call(state, command, body, ifCurrent(onBody), ifCurrent(onRefusal));
}

const HOLD_MS = { typed: 500, forStack: 3000, scripted: 20_000 };

/**
 * Holds keys back until `done`, so that a second step acts after the first. The user's own keys wait
 * only for a moment, since the program may run on for ever.
 */
export function holdKeys(
  state: State,
  done: (state: State) => boolean,
  typed: number = HOLD_MS.typed,
): State {
  const limit = state.typeahead || state.world.headless ? HOLD_MS.scripted : typed;
  return waitAtMost(state, limit, (state) => !session.get(state) || done(state), (state) => state);
}

export function holdUntilStopped(state: State): State {
  return holdKeys(state, (state) => session.get(state)?.stop !== undefined);
}

/** A program that has just stopped is not yet known to have: its stack is on the way. */
export function afterNews(state: State, next: Transition): State {
  const isKnown = (state: State): boolean =>
    session.get(state)?.phase !== "stopped" || session.get(state)?.stop !== undefined;
  return isKnown(state) ? next(state) : holdKeys(later(state, next), isKnown, HOLD_MS.forStack);
}

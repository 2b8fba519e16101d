/** How the core puts questions to a server without ever being stuck on it. */
import type {
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from "vscode-languageserver-protocol";
import { stateField } from "../engine/field.ts";
import { clearMessage, remark, tell } from "../engine/message.ts";
import { cancel, delay, request } from "../engine/request.ts";
import type { State, Transition } from "../engine/state.ts";
import { ensure, fail, isIdle, later, waitUntil } from "../engine/tasks.ts";
import { UserError } from "../engine/user_error.ts";
import { breakOffAt, dropKeys, heldKeys, skipKeys } from "./held_keys.ts";
import { toPosition, toUri } from "./positions.ts";
import { callServer } from "./requests.ts";
import { brief, type Server } from "./servers.ts";

export interface Question {
  readonly server: Server;
  readonly method: string;
  readonly params: unknown;
}

type OnAnswer<Answer> = (state: State, answer: Answer) => State;

/**
 * What a command does with its answer. One that "leads" moves the cursor or opens a list, so the keys
 * typed after it would do something else without the answer.
 */
type Purpose = "looks" | "leads" | "edits";

/** The user's latest command that waits for a server. */
interface Awaited {
  readonly request: number;
  readonly server: string;
  readonly asked: State;
  readonly purpose: Purpose;
  /** How many keys were waiting when the user was told of the wait. */
  readonly typedAhead?: number;
  /** Keys no longer wait for it. */
  readonly released: boolean;
}

/** How long keys wait, so that those typed ahead of a prompt answer act after it. */
const HOLD_MS = { looks: 200, edits: 1000, leads: 2000, macro: 10_000 };
const WAITING = "Waiting for";
const RETRY_MS = 50;
const REASON_LENGTH = 300;

const awaited = stateField<Awaited | undefined>(undefined);

export function thisDocument({ buffer }: State): { textDocument: TextDocumentIdentifier } {
  return { textDocument: { uri: toUri(buffer.path ?? "") } };
}

export function thisPosition(state: State): TextDocumentPositionParams {
  return { ...thisDocument(state), position: toPosition(state.buffer.text, state.window.cursor) };
}

/** Answers are not checked field by field: one of the wrong shape throws, which undoes its step. */
export function blamingServer(name: string, work: () => State): State {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new UserError(`${name} sent something that Jute cannot use (${error.message})`);
  }
}

/** Asks in the background. A refusal counts as the answer `null`, unless `onRefusal` is given. */
export function inquire<Answer>(
  state: State,
  { server: { id, name }, method, params }: Question,
  onAnswer: OnAnswer<Answer | null>,
  onRefusal: OnAnswer<string> = (state) => onAnswer(state, null),
): State {
  const onReply: OnAnswer<unknown> = (state, answer) =>
    blamingServer(name, () => onAnswer(state, (answer ?? null) as Answer | null));
  return request(state, callServer, { server: id, method, params }, onReply, onRefusal);
}

export function refused({ name }: Server): OnAnswer<string> {
  return (state, reason) => fail(state, `${name}: ${brief(reason, REASON_LENGTH)}`);
}

/** For events and background replies that edit or move: runs `next` between two commands. */
export function whenIdle(state: State, next: Transition): State {
  if (isIdle(state) && state.pending.length === 0) return next(state);
  return request(state, delay, RETRY_MS, (state) => whenIdle(state, next));
}

function isCurrent(state: State, { asked, purpose }: Awaited): boolean {
  if (state.buffer.id !== asked.buffer.id) return false;
  if (state.buffer.version !== asked.buffer.version) return false;
  return purpose === "edits" || (state.window.cursor === asked.window.cursor && !state.overlay &&
    !state.commandLine && state.mode.kind === asked.mode.kind);
}

function stopWaiting(state: State): State {
  const says = state.message?.text.startsWith(WAITING);
  return awaited.set(says ? clearMessage(state) : state, undefined);
}

function abandon(state: State): State {
  const waiting = awaited.get(state);
  return waiting ? stopWaiting(cancel(state, waiting.request)) : state;
}

/** Cancels the awaited request once its answer would be of no use. */
export function dropStaleQuery(state: State): State {
  const waiting = awaited.get(state);
  if (!waiting || isCurrent(state, waiting)) return state;
  const text = `Gave up on ${waiting.server}: you went on before it answered. Nothing was changed.`;
  return abandon(waiting.purpose === "edits" ? tell(state, text, "warning") : state);
}

/** Ends the wait of the keys, and drops those that were meant for where the answer leads. */
function release(state: State, waiting: Awaited): State {
  const released = awaited.set(state, { ...waiting, released: true });
  const told = remark(released, `${WAITING} ${waiting.server}…`);
  return waiting.purpose === "leads" ? dropKeys(told, `${waiting.server} has not answered`) : told;
}

/** Says that keys wait, from when on the user can break the wait off. */
function announce(state: State, waiting: Awaited): State {
  const marked = awaited.set(state, { ...waiting, typedAhead: heldKeys(state).length });
  return remark(marked, `${WAITING} ${waiting.server}… Esc gives up`);
}

/**
 * Asks on behalf of a command. Keys wait for a moment; a later answer still counts if the buffer
 * and, unless it is an edit, the cursor are as they were.
 */
export function query<Answer>(
  state: State,
  question: Question & { readonly purpose: Purpose },
  onAnswer: OnAnswer<Answer | null>,
): State {
  const { server, purpose } = question;
  const mine = (state: State): Awaited | undefined => {
    const waiting = awaited.get(state);
    return waiting?.request === id ? waiting : undefined;
  };
  const conclude = (state: State, run: Transition): State => {
    const finish: Transition = (state) => {
      const fresh = dropStaleQuery(state);
      return mine(fresh) ? later(stopWaiting(fresh), run) : fresh;
    };
    return mine(state)?.released ? whenIdle(state, finish) : finish(state);
  };
  const sent = inquire<Answer>(
    abandon(state),
    question,
    (state, answer) =>
      conclude(state, (state) => blamingServer(server.name, () => onAnswer(state, answer))),
    (state, reason) => conclude(state, (state) => refused(server)(state, reason)),
  );
  const id = sent.requests.lastId;
  const waiting = { request: id, server: server.name, asked: state, purpose, released: false };
  const after = (state: State, time: number, step: typeof release): State =>
    request(state, delay, time, (state) => mine(state) ? step(state, waiting) : state);
  const held = after(
    awaited.set(sent, waiting),
    HOLD_MS[state.typeahead ? "macro" : purpose],
    release,
  );
  const isHolding = (state: State): boolean => mine(state)?.released === false;
  const isOver = (state: State): boolean =>
    !isHolding(state) || breakOffAt(state, mine(state)?.typedAhead) >= 0;
  const breakOff: Transition = (state) =>
    isHolding(state) ? skipKeys(abandon(state), breakOffAt(state, mine(state)?.typedAhead)) : state;
  return ensure(
    purpose === "leads" ? after(held, HOLD_MS.looks, announce) : held,
    (state) => waitUntil(state, isOver, breakOff),
    (state, interrupted) => interrupted ? abandon(state) : state,
  );
}

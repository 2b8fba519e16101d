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
import { toPosition, toUri } from "./positions.ts";
import { callServer } from "./requests.ts";
import { brief, type Server } from "./servers.ts";

export interface Question {
  readonly server: Server;
  readonly method: string;
  readonly params: unknown;
}

type OnAnswer<Answer> = (state: State, answer: Answer) => State;

/** The user's latest command that waits for a server. */
interface Awaited {
  readonly request: number;
  readonly server: string;
  readonly asked: State;
  /** Its answer is an edit, which stays good when the cursor moves. */
  readonly edits: boolean;
  /** Keys no longer wait for it. */
  readonly released: boolean;
}

/** How long keys wait, so that those typed ahead of a prompt answer act after it. */
const HOLD_MS = { looks: 500, edits: 1000, macro: 10_000 };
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

function isCurrent(state: State, { asked, edits }: Awaited): boolean {
  if (state.buffer.id !== asked.buffer.id) return false;
  if (state.buffer.version !== asked.buffer.version) return false;
  return edits || (state.window.cursor === asked.window.cursor && !state.overlay &&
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
  return abandon(waiting.edits ? tell(state, text, "warning") : state);
}

/**
 * Asks on behalf of a command. Keys wait for a moment, and then go on; a later answer still counts
 * if the buffer and, unless it `edits`, the cursor are as they were.
 */
export function query<Answer>(
  state: State,
  question: Question & { readonly edits?: boolean },
  onAnswer: OnAnswer<Answer | null>,
): State {
  const { server, edits = false } = question;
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
  const waiting = { request: id, server: server.name, asked: state, edits, released: false };
  const hold = state.typeahead ? HOLD_MS.macro : edits ? HOLD_MS.edits : HOLD_MS.looks;
  const timed = request(awaited.set(sent, waiting), delay, hold, (state) => {
    if (!mine(state)) return state;
    return remark(
      awaited.set(state, { ...waiting, released: true }),
      `${WAITING} ${server.name}…`,
    );
  });
  return ensure(
    timed,
    (state) => waitUntil(state, (state) => mine(state)?.released !== false, (state) => state),
    (state, interrupted) => interrupted ? abandon(state) : state,
  );
}

/** How the core puts questions to a server without ever being stuck on it. */
import type {
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from "vscode-languageserver-protocol";
import { stateField } from "../../engine/field.ts";
import { clearMessage, remark, tell } from "../../engine/message.ts";
import {
  askWithin,
  cancel,
  type RequestType,
  type Sent,
  startRequest,
} from "../../engine/request.ts";
import { modeName, type State, type Transition } from "../../engine/state.ts";
import { fail, isIdle, later } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { toPosition, toUri } from "./positions.ts";
import { callServer, callServers, type Outcome, type ServerCall } from "./requests.ts";
import { brief, type Server } from "./servers.ts";
import { whenIdle } from "../../engine/idle.ts";

export interface Question {
  readonly server: Server;
  readonly method: string;
  readonly params: unknown;
}

type OnAnswer<Answer> = (state: State, answer: Answer) => State;

/** The user's latest command, if keys no longer wait for its server. */
interface Awaited {
  readonly request: number;
  readonly server: string;
  readonly asked: State;
  /** Its answer is an edit, which stays good when the cursor moves. */
  readonly edits: boolean;
}

/** How long keys wait, so that those typed ahead of a prompt answer act after it. */
const HOLD_MS = { looks: 500, edits: 1000, macro: 10_000 };
const WAITING = "Waiting for";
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
  question: Question,
  onAnswer: OnAnswer<Answer | null>,
  onRefusal?: OnAnswer<string>,
): State {
  return startInquiry(state, question, onAnswer, onRefusal).state;
}

/** As `inquire`, for a question that may have to be cancelled. */
export function startInquiry<Answer>(
  state: State,
  question: Question,
  onAnswer: OnAnswer<Answer | null>,
  onRefusal: OnAnswer<string> = (state) => onAnswer(state, null),
): Sent {
  return startRequest(
    state,
    callServer,
    callFor(question),
    answering(question, onAnswer),
    onRefusal,
  );
}

export function callFor({ server, method, params }: Question): ServerCall {
  return { server: server.id, method, params };
}

export function answering<Answer>(
  { server }: Question,
  onAnswer: OnAnswer<Answer | null>,
): OnAnswer<unknown> {
  return (state, answer) =>
    blamingServer(server.name, () => onAnswer(state, (answer ?? null) as Answer | null));
}

export function refused({ name }: Server): OnAnswer<string> {
  return (state, reason) => fail(state, `${name}: ${brief(reason, REASON_LENGTH)}`);
}

function isCurrent(state: State, { asked, edits }: Awaited): boolean {
  if (state.buffer.id !== asked.buffer.id) return false;
  if (state.buffer.version !== asked.buffer.version) return false;
  return edits || (state.window.cursor === asked.window.cursor && state.overlay === asked.overlay &&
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

/** Whether something that the user did not ask for just now may open. */
export function isUndisturbed(state: State): boolean {
  return modeName(state) === "normal" && !state.overlay && state.pending.length === 0 &&
    isIdle(state);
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
  const onReply = answering(question, onAnswer);
  return awaitServer(state, question, callServer, callFor(question), onReply);
}

/** As `query`, for several questions at once. */
export function queryAll(
  state: State,
  questions: readonly Question[],
  onOutcomes: OnAnswer<readonly Outcome[]>,
): State {
  const calls = questions.map(callFor);
  return awaitServer(state, questions[0], callServers, { calls }, onOutcomes);
}

/** For a step that cannot be finished later: keys wait until the answer, or until it is given up. */
export function queryWithin<Answer>(
  state: State,
  milliseconds: number,
  question: Question,
  onAnswer: OnAnswer<Answer | null>,
  onTrouble: OnAnswer<string>,
): State {
  const { name } = question.server;
  return askWithin(state, milliseconds, callServer, callFor(question), {
    onReply: answering(question, onAnswer),
    onRefusal: (state, why) => onTrouble(state, `${name} failed (${brief(why, REASON_LENGTH)})`),
    onTimeout: (state) => onTrouble(state, `${name} took too long`),
  }).state;
}

function awaitServer<Params, Reply>(
  state: State,
  { server, edits = false }: { readonly server: Server; readonly edits?: boolean },
  type: RequestType<Params, Reply>,
  params: Params,
  onReply: OnAnswer<Reply>,
): State {
  const hold = state.typeahead ? HOLD_MS.macro : edits ? HOLD_MS.edits : HOLD_MS.looks;
  const isMine = (state: State): boolean => awaited.get(state)?.request === sent.id;
  const conclude = (state: State, run: Transition): State => {
    const finish: Transition = (state) => {
      const fresh = dropStaleQuery(state);
      return isMine(fresh) ? later(stopWaiting(fresh), run) : fresh;
    };
    return isMine(state) ? whenIdle(state, finish) : finish(awaited.set(state, waiting));
  };
  const sent = askWithin(abandon(state), hold, type, params, {
    onReply: (state, reply) => conclude(state, (state) => onReply(state, reply)),
    onRefusal: (state, reason) => conclude(state, (state) => refused(server)(state, reason)),
    onTimeout: (state) => remark(awaited.set(state, waiting), `${WAITING} ${server.name}…`),
    staysOpen: true,
  });
  const waiting: Awaited = { request: sent.id, server: server.name, asked: state, edits };
  return sent.state;
}

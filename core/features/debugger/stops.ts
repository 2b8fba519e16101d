/** What happens when the program stops, and when it is sent on. */
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { isWithin, resolvePath } from "../../base/path.ts";
import { clampLine, firstNonBlank, startOfLine } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { bufferField } from "../../engine/field.ts";
import { whenIdle } from "../../engine/idle.ts";
import { remark, tell } from "../../engine/message.ts";
import { ask, delay, request } from "../../engine/request.ts";
import { modeName, type State, type Transition } from "../../engine/state.ts";
import { attempt, sequence } from "../../engine/tasks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { openFile } from "../../workbench/files/open.ts";
import { findExisting } from "../../workbench/files/requests.ts";
import { toEditingWindow } from "../../workbench/jobs/panel.ts";
import { sendBreakpoints } from "./breakpoints.ts";
import { openPanels, refreshPanels, revealFrame } from "./panels.ts";
import {
  call,
  holdUntilStopped,
  inspect,
  nextTurn,
  requireSession,
  requireStop,
  session,
  updateSession,
  updateStop,
} from "./session.ts";
import { loadValues } from "./values.ts";

const DEEPEST_STACK = 200;
const RETRY_MS = 200;

/** The start of the line that the chosen frame is at. */
export const stoppedAt = bufferField<number | undefined>(
  undefined,
  (at, change, text) => startOfLine(text, Math.min(change.map(at!, 1), text.length - 1)),
);

export function unmarkLine(state: State): State {
  return allBuffers(state).filter((buffer) => stoppedAt.get(buffer) !== undefined)
    .reduce(
      (state, { id }) => changeBuffer(state, id, (buffer) => stoppedAt.setIn(buffer, undefined)),
      state,
    );
}

export function onRunning(state: State): State {
  return refreshPanels(unmarkLine(nextTurn(state, { phase: "running", stop: undefined })));
}

export function onStopped(state: State, body: Dap.StoppedEvent["body"]): State {
  const { phase, goal, thread: before, isPausing, abilities } = requireSession(state);
  // Some adapters tell of each thread that stands still with the one that has a reason.
  if (phase === "stopped" && body.preserveFocusHint) return state;
  state = nextTurn(state, { phase: "stopped", stop: undefined, goal: undefined, isPausing: false });
  if (goal) state = sendBreakpoints(state, goal.path);
  const said = [body.text, body.description].filter(Boolean).join(": ");
  const reason = isPausing && body.reason === "exception" && !said ? "pause" : `${body.reason}`;
  const withThreads = (state: State, threads: readonly Dap.Thread[]): State => {
    const threadId = body.threadId ?? before ?? threads[0]?.id ?? 0;
    const show = (state: State, fault: string | undefined): State =>
      showThread(state, threadId, threads, reason, fault);
    if (reason !== "exception") return show(state, undefined);
    if (said || !abilities.supportsExceptionInfoRequest) return show(state, said || "Exception");
    return inspect<Dap.ExceptionInfoResponse["body"]>(
      state,
      "exceptionInfo",
      { threadId },
      (state, { description, exceptionId }) => show(state, `${description || exceptionId}`),
      (state) => show(state, "Exception"),
    );
  };
  return inspect<Dap.ThreadsResponse["body"]>(
    state,
    "threads",
    {},
    (state, { threads = [] }) => withThreads(state, threads),
    (state) => withThreads(state, []),
  );
}

/** `fault` is told once the place is on the screen, so that no other message covers it. */
export function showThread(
  state: State,
  thread: number,
  threads: readonly Dap.Thread[],
  reason: string,
  fault?: string,
): State {
  const show = (state: State, frames: readonly Dap.StackFrame[]): State => {
    const stop = {
      reason,
      thread,
      threads,
      frames,
      frame: 0,
      scopes: [],
      parts: new Map(),
      watched: new Map(),
    };
    const paths = frames.map((frame) => sourceOf(state, frame));
    // A pause or a fault often finds the program inside a library, whose source may not be here.
    const sources = paths.filter((path) => path !== undefined);
    // Rust's panic is caught by a breakpoint in its standard library.
    const isPanic = /\brust_panic\b/.test(frames[0]?.name ?? "");
    const isByChance = fault !== undefined || reason === "pause" || isPanic;
    const own = isByChance ? sources.filter((path) => isWithin(path, state.world.cwd)) : [];
    return ask(
      state,
      findExisting,
      [...own, ...sources],
      (state, found) =>
        chooseFrame(
          updateSession(state, { stop, thread }),
          found ? paths.indexOf(found) : 0,
          fault,
        ),
    );
  };
  const body = { threadId: thread, levels: DEEPEST_STACK };
  return inspect<Dap.StackTraceResponse["body"]>(
    state,
    "stackTrace",
    body,
    (state, { stackFrames = [] }) => show(state, stackFrames),
    (state) => show(state, []),
  );
}

function sourceOf({ world }: State, { source }: Dap.StackFrame): string | undefined {
  return source?.path && !source.sourceReference ? resolvePath(world, source.path) : undefined;
}

export function chooseFrame(state: State, frame: number, fault?: string): State {
  const chosen = updateStop(
    nextTurn(state),
    () => ({ frame, scopes: [], parts: new Map(), watched: new Map() }),
  );
  return whenAtRest(
    loadValues(chosen),
    (state) => sequence(state, showFrame, (state) => fault ? tell(state, fault, "warning") : state),
  );
}

/** The cursor is not taken from someone who is typing. */
function whenAtRest(state: State, next: Transition): State {
  const { turn } = requireSession(state);
  const retry: Transition = (state) => {
    if (session.get(state)?.turn !== turn) return state;
    const isTyping = !["normal", "terminal"].includes(modeName(state)) || state.overlay ||
      state.pending.length > 0;
    return isTyping
      ? request(state, delay, RETRY_MS, (state) => whenIdle(state, retry))
      : next(state);
  };
  return retry(state);
}

function showFrame(state: State): State {
  const { frames, frame } = requireStop(state), chosen = frames.at(frame);
  const path = chosen && sourceOf(state, chosen);
  const go = (state: State, found: string | undefined): State => {
    if (!chosen || found === undefined) {
      return remark(state, `There is no source for ${chosen?.name ?? "this thread"}`);
    }
    return sequence(toEditingWindow(state), (state) => openFile(state, found), (state) => {
      const { text } = state.buffer, line = clampLine(text, chosen.line - 1);
      const moved = moveCursor(state, firstNonBlank(text, line));
      return session.get(state)?.stop ? stoppedAt.set(moved, text.lineStart(line)) : moved;
    });
  };
  return sequence(
    unmarkLine(state),
    (state) =>
      attempt(
        state,
        (state) => path === undefined ? go(state, undefined) : ask(state, findExisting, [path], go),
      ),
    openPanels,
    revealFrame,
  );
}

/** `command` is "continue", "next", "stepIn" or "stepOut". */
export function resume(state: State, command: string): State {
  const { thread } = requireStop(state), before = requireSession(state);
  const refused = (state: State, reason: string): State => {
    const told = tell(state, `Debugger: ${reason}`, "error");
    const stop = before.stop!;
    return session.get(state)?.stop
      ? told
      : showThread(updateSession(told, { phase: "stopped" }), thread, stop.threads, stop.reason);
  };
  return sequence(
    call(state, command, { threadId: thread }, undefined, refused),
    onRunning,
    holdUntilStopped,
  );
}

export function pause(state: State): State {
  const { phase, thread } = requireSession(state);
  if (phase !== "running") {
    throw new UserError(
      `The program is ${phase === "stopped" ? "already stopped" : "still starting"}`,
    );
  }
  state = updateSession(state, { isPausing: true });
  const send = (state: State, threadId: number): State => call(state, "pause", { threadId });
  const first = (state: State, { threads }: Dap.ThreadsResponse["body"]): State =>
    send(state, threads?.[0]?.id ?? 0);
  return holdUntilStopped(
    thread === undefined
      ? call(state, "threads", {}, first, (state) => send(state, 0))
      : send(state, thread),
  );
}

export function runToCursor(state: State): State {
  const { path } = state.buffer, { thread } = requireStop(state);
  if (path === undefined) throw new UserError("This buffer is no file of the program");
  const aiming = updateSession(state, { goal: { path, line: cursorLine(state) } });
  const sent = sendBreakpoints(
    aiming,
    path,
    (state) => call(state, "continue", { threadId: thread }),
  );
  return sequence(sent, onRunning, holdUntilStopped);
}

export function moveInStack(state: State, steps: number): State {
  const { frames, frame } = requireStop(state);
  if (!frames[frame + steps]) {
    throw new UserError(`This is the ${steps > 0 ? "outermost" : "innermost"} frame`);
  }
  return chooseFrame(state, frame + steps);
}

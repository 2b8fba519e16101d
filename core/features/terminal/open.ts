/** Starts a program in a terminal buffer, and follows it to its end. */
import { Rope } from "../../base/rope/rope.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import { type Driver, updateBuffer } from "../../engine/buffer/buffer.ts";
import {
  addBuffer,
  changeBuffer,
  findBuffer,
  inBuffer,
  lastBufferId,
  showBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import { cancel, startRequest } from "../../engine/request.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import { whenIdle } from "../../engine/idle.ts";
import { sequence } from "../../engine/tasks.ts";
import { isLastWindow } from "../../layout/windows/close.ts";
import { type NewWindow, splitWindow } from "../../layout/windows/split.ts";
import { PLAIN_WINDOW } from "../../workbench/jobs/panel.ts";
import type { Program } from "../../workbench/jobs/requests.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { openForEditor } from "./editor_calls.ts";
import { runTerminal, type TerminalNews, type Transcript } from "./requests.ts";
import { showTranscript } from "./scrollback.ts";
import { sizeOf } from "./size.ts";
import { isRunning, terminalOf, updateTerminal } from "./terminal.ts";

export interface TerminalPlan {
  readonly program: Program;
  readonly name: string;
  readonly window: NewWindow | "current" | "hidden";
  /** The buffer and its windows go when the program ends. */
  readonly closes: boolean;
  readonly onExit?: (state: State, status: number, transcript: Transcript) => State;
}

const DRIVER: Driver = {
  name: "terminal",
  // `:q` only hides a terminal.
  quit: (state, force) =>
    force && isRunning(state.buffer) && !isLastWindow(state)
      ? deleteBuffer(state, state.buffer.id, true)
      : undefined,
};

/** The new buffer's number is `lastBufferId` when this returns. */
export function openTerminal(state: State, plan: TerminalPlan): State {
  const { program, program: { cwd }, window } = plan;
  const name = onOneLine(plan.name);
  state = addBuffer(state, Rope.empty, {
    title: `!${name}`,
    driver: DRIVER,
    windowOptions: PLAIN_WINDOW,
  });
  const id = lastBufferId.get(state);
  if (window === "current") state = showBuffer(state, id);
  else if (window !== "hidden") state = splitWindow(state, { ...window, buffer: id });
  const scrollback = state.options.termwinscroll;
  const job = { id, program, size: sizeOf(state, state.window), scrollback };
  const sent = startRequest(
    state,
    runTerminal,
    job,
    (state, news) => receive(state, id, plan, news),
    (state, reason) =>
      whenIdle(
        state,
        (state) => deleteBuffer(tell(state, `Cannot run ${name}: ${reason}`, "error"), id, true),
      ),
  );
  const screen = { rows: [], cursor: undefined, takes: undefined };
  const terminal = { name, request: sent.id, status: undefined, screen, lines: undefined, cwd };
  state = changeBuffer(
    sent.state,
    id,
    (buffer) =>
      terminalOf.setIn({
        ...buffer,
        options: { ...buffer.options, modifiable: false, buftype: "terminal" },
      }, terminal),
  );
  return inBuffer(state, id, (state) => fire(state, "TerminalOpen"));
}

function receive(state: State, id: number, plan: TerminalPlan, news: TerminalNews): State {
  switch (news.kind) {
    case "screen":
      return updateTerminal(state, id, { screen: news.screen });
    case "edit":
      return whenIdle(state, (state) => openForEditor(state, id, news));
    case "exit": {
      const { status, transcript } = news;
      const ended = updateTerminal(state, id, { request: undefined, status });
      const note = (state: State): State => {
        const outcome = status === 0 ? "finished" : `exit ${status}`;
        const titled = updateBuffer(state, { title: `${state.buffer.title} [${outcome}]` });
        const leaves = state.mode.kind === "normal" && state.mode.featureMode !== undefined;
        return showTranscript(leaves ? { ...titled, mode: NORMAL } : titled, transcript);
      };
      return sequence(
        ended,
        (state) => inBuffer(state, id, note),
        (state) =>
          whenIdle(state, (state) =>
            sequence(
              state,
              (state) =>
                plan.closes && findBuffer(state, id) ? deleteBuffer(state, id, true) : state,
              (state) => fire(state, "ShellCmdPost"),
              (state) => plan.onExit?.(state, status, transcript) ?? state,
            )),
      );
    }
  }
}

/** Ends the focused buffer's program, if it has one. */
export function stopTerminal(state: State): State {
  const request = terminalOf.get(state.buffer)?.request;
  return request === undefined
    ? state
    : updateTerminal(cancel(state, request), state.buffer.id, { request: undefined });
}

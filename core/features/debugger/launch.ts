/** Takes a session from its adapter's start to its end. */
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { baseName } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { whenIdle } from "../../engine/idle.ts";
import { remark, tell } from "../../engine/message.ts";
import { cancel, request, startRequest } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { later, sequence } from "../../engine/tasks.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { bottomPanel } from "../../workbench/jobs/panel.ts";
import { requireTrust } from "../../workbench/trust/trust.ts";
import { openTerminal } from "../terminal/open.ts";
import { markRefused, pathsWithBreakpoints, placed, sendBreakpoints } from "./breakpoints.ts";
import { adapters } from "./configurations.ts";
import { clearOutput, closePanels, print, programTerminal, refreshPanels } from "./panels.ts";
import { type AdapterNews, answerAdapter, type Configuration, runAdapter } from "./requests.ts";
import { call, holdUntilStopped, requireSession, session, updateSession } from "./session.ts";
import { onRunning, onStopped, unmarkLine } from "./stops.ts";

const lastSessionId = stateField(0);
/** What `:debug restart` runs, also after the session has ended. */
export const lastConfiguration = stateField<Configuration | undefined>(undefined);
const exitStatus = stateField<number | undefined>(undefined);

const CLIENT: Omit<Dap.InitializeRequestArguments, "adapterID"> = {
  clientID: "jute",
  clientName: "Jute",
  pathFormat: "path",
  linesStartAt1: true,
  columnsStartAt1: true,
  supportsRunInTerminalRequest: true,
};

export function startSession(state: State, configuration: Configuration): State {
  requireTrust(state, "Debugging");
  const unsaved = allBuffers(state).find((buffer) =>
    isModified(buffer) && (buffer.path === configuration.program || placed.get(buffer).length > 0)
  );
  if (unsaved) {
    throw new UserError(
      `${bufferName(state, unsaved)} is not saved, so its lines are not the program's: :w saves`,
    );
  }
  const id = lastSessionId.get(state) + 1, name = `${configuration.name ?? configuration.type}`;
  const command = adapters.get(state)[`${configuration.type}`]?.command;
  const ifCurrent = (state: State, next: Transition): State =>
    session.get(state)?.id === id ? next(state) : state;
  const sent = startRequest(
    lastConfiguration.set(
      lastSessionId.set(exitStatus.set(dropSession(state), undefined), id),
      configuration,
    ),
    runAdapter,
    { session: id, configuration, cwd: state.world.cwd, command },
    (state, news) => ifCurrent(state, (state) => receive(state, news)),
    (state, reason) => ifCurrent(state, (state) => giveUp(state, reason)),
  );
  const started = session.set(sent.state, {
    id,
    request: sent.id,
    name,
    abilities: {},
    phase: "starting",
    stop: undefined,
    turn: 0,
    thread: undefined,
    goal: undefined,
  });
  const skipped = configuration.preLaunchTask ? `, without its preLaunchTask` : "";
  return sequence(
    remark(started, `Debugging ${name}${skipped}`),
    clearOutput,
    refreshPanels,
    holdUntilStopped,
  );
}

function giveUp(state: State, reason: string): State {
  const { name } = requireSession(state);
  return tell(endSession(state), `Cannot debug ${name}: ${reason}`, "error");
}

function dropSession(state: State): State {
  const current = session.get(state);
  if (!current) return state;
  const dropped = session.set(cancel(unmarkLine(state), current.request), undefined);
  return pathsWithBreakpoints(dropped).reduce(
    (state, path) => markRefused(state, path, []),
    dropped,
  );
}

/** The program's output stays in view. */
export function endSession(state: State): State {
  return whenIdle(dropSession(state), (state) => session.get(state) ? state : closePanels(state));
}

function receive(state: State, news: AdapterNews): State {
  switch (news.kind) {
    case "ready":
      return begin(state, news.adapter, news.configuration);
    case "event":
      return onEvent(state, news.event, news.body ?? {});
    case "request":
      return onRequest(state, news);
    case "output":
      return print(state, news.text);
    case "ended":
      return tell(endSession(state), `The debug adapter ${news.how}`, "error");
  }
}

/** Most adapters answer `launch` only after `configurationDone`, so nothing waits for that answer. */
function begin(state: State, adapterID: string, configuration: Configuration): State {
  const launch = (state: State, abilities: Dap.Capabilities): State =>
    call(
      updateSession(state, { abilities }),
      `${configuration.request}`,
      configuration,
      undefined,
      giveUp,
    );
  return call(state, "initialize", { ...CLIENT, adapterID }, launch, giveUp);
}

function configure(state: State): State {
  const { abilities } = requireSession(state);
  const filters = (abilities.exceptionBreakpointFilters ?? []).filter((each) => each.default).map((
    { filter },
  ) => filter);
  const finish: Transition = (state) =>
    abilities.supportsConfigurationDoneRequest
      ? call(state, "configurationDone", {}, undefined, giveUp)
      : state;
  const exceptions: Transition = (state) =>
    filters.length > 0
      ? call(state, "setExceptionBreakpoints", { filters }, finish, finish)
      : finish(state);
  const send = (state: State, [path, ...rest]: readonly string[]): State =>
    path === undefined
      ? exceptions(state)
      : sendBreakpoints(state, path, (state) => send(state, rest));
  return send(updateSession(state, { phase: "running" }), pathsWithBreakpoints(state));
}

function onEvent(state: State, event: string, body: unknown): State {
  const current = requireSession(state);
  switch (event) {
    case "initialized":
      return configure(state);
    case "capabilities": {
      const { capabilities } = body as Dap.CapabilitiesEvent["body"];
      return updateSession(state, { abilities: { ...current.abilities, ...capabilities } });
    }
    case "stopped":
      return onStopped(state, body as Dap.StoppedEvent["body"]);
    case "continued": {
      const { threadId, allThreadsContinued } = body as Dap.ContinuedEvent["body"];
      return current.phase === "stopped" && (allThreadsContinued || threadId === current.thread)
        ? onRunning(state)
        : state;
    }
    case "output": {
      const { category, output } = body as Dap.OutputEvent["body"];
      return category === "telemetry" ? state : print(state, `${output}`);
    }
    case "exited":
      return exitStatus.set(state, (body as Dap.ExitedEvent["body"]).exitCode);
    case "terminated": {
      const status = exitStatus.get(state);
      const text = `${current.name} has ended${
        status === undefined ? "" : ` with status ${status}`
      }`;
      return tell(endSession(state), text, status ? "warning" : "info");
    }
    default:
      return state;
  }
}

/** The one request that is served gives the program a terminal, for `"console": "integratedTerminal"`. */
function onRequest(
  state: State,
  { seq, command, body }: Extract<AdapterNews, { kind: "request" }>,
): State {
  const answer = { session: requireSession(state).id, seq, command, body: {} };
  if (command !== "runInTerminal") {
    return request(state, answerAdapter, { ...answer, problem: "Not supported" });
  }
  const { args: argv, cwd, env = {}, title } = body as Dap.RunInTerminalRequestArguments;
  const variables = Object.fromEntries(
    Object.entries(env).flatMap(([name, value]) => value === null ? [] : [[name, value]]),
  );
  const program = { argv, cwd: cwd || state.world.cwd, variables };
  return whenIdle(state, (state) => {
    const { id } = state.window;
    const back = later(request(state, answerAdapter, answer), (state) => focusWindow(state, id));
    const opened = openTerminal(back, {
      program,
      name: title ?? baseName(argv[0]),
      window: bottomPanel(state),
      closes: false,
    });
    return programTerminal.set(opened, lastBufferId.get(opened));
  });
}

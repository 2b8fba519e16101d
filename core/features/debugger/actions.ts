/** All that `:debug` does. Each action has a key after `<Leader>x`. */
import { UserError } from "../../base/user_error.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { openFile } from "../../workbench/files/open.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import { requireTrust } from "../../workbench/trust/trust.ts";
import {
  breakpointsOf,
  pathsWithBreakpoints,
  setBreakpoints,
  toggleBreakpoint,
} from "./breakpoints.ts";
import { chooseAttach, chooseLaunch } from "./configurations.ts";
import { expressionAtCursor, printValue } from "./expressions.ts";
import { endSession, lastConfiguration, startSession } from "./launch.ts";
import { togglePanels } from "./panels.ts";
import { afterNews, requireSession, session } from "./session.ts";
import { moveInStack, pause, resume, runToCursor } from "./stops.ts";
import { setWatched } from "./values.ts";

export interface Action {
  readonly key: string;
  readonly help: string;
  /** Its key opens the command line for the argument, unless it can do without one. */
  readonly argument?: "needed" | "optional";
  readonly needsStop?: boolean;
  readonly run: (state: State, argument: string, line: number) => State;
}

function start(choose: typeof chooseLaunch): Action["run"] {
  return (state, argument) => {
    requireTrust(state, "Debugging");
    if (session.get(state)) {
      throw new UserError("A program is being debugged: :debug stop ends that");
    }
    return choose(state, argument, startSession);
  };
}

function restart(state: State): State {
  const last = lastConfiguration.get(state);
  if (!last) throw new UserError("Nothing has been debugged yet: :debug start begins");
  return startSession(state, last);
}

function stop(state: State): State {
  return remark(endSession(state), `Stopped debugging ${requireSession(state).name}`);
}

function pickBreakpoint(state: State): State {
  const source = pathsWithBreakpoints(state).flatMap((path) =>
    breakpointsOf(state, path).map((point) => ({
      ...point,
      path,
      position: { line: point.line, column: 0 },
    }))
  );
  return openPicker(state, {
    title: "Breakpoints",
    source,
    describe: ({ path, line, condition, log }) => ({
      label: `${shortPath(state, path)}:${line + 1}`,
      aside: [{ text: condition ?? log ?? "", role: "ui.muted" }],
    }),
    accept: (state, { path, position }) => openFile(state, path, position),
    preview: (state, { path, line }, show) => previewFile(state, path, line, show),
    opensWindow: true,
    again: pickBreakpoint,
  });
}

export const ACTIONS: Readonly<Record<string, Action>> = {
  breakpoint: {
    key: "b",
    help: "Toggle a breakpoint",
    argument: "optional",
    run: (state, argument, line) =>
      toggleBreakpoint(state, {
        line,
        condition: argument.replace(/^if\s+/, "") || undefined,
        log: undefined,
      }),
  },
  condition: {
    key: "B",
    help: "Break here if…",
    argument: "needed",
    run: (state, condition, line) => toggleBreakpoint(state, { line, condition, log: undefined }),
  },
  log: {
    key: "l",
    help: "Log a message here…",
    argument: "needed",
    run: (state, log, line) => toggleBreakpoint(state, { line, condition: undefined, log }),
  },
  list: { key: "L", help: "Pick a breakpoint", run: pickBreakpoint },
  clear: {
    key: "C",
    help: "Clear all breakpoints",
    run: (state) =>
      pathsWithBreakpoints(state).reduce((state, path) => setBreakpoints(state, path, []), state),
  },
  start: { key: "x", help: "Start debugging", argument: "optional", run: start(chooseLaunch) },
  attach: { key: "a", help: "Attach to a process", argument: "optional", run: start(chooseAttach) },
  continue: {
    key: "c",
    needsStop: true,
    help: "Continue",
    run: (state) =>
      session.get(state) ? resume(state, "continue") : start(chooseLaunch)(state, "", 0),
  },
  next: { key: "n", needsStop: true, help: "Step over", run: (state) => resume(state, "next") },
  step: { key: "s", needsStop: true, help: "Step into", run: (state) => resume(state, "stepIn") },
  out: { key: "o", needsStop: true, help: "Step out", run: (state) => resume(state, "stepOut") },
  cursor: { key: "t", needsStop: true, help: "Run to the cursor", run: runToCursor },
  pause: { key: "p", help: "Pause", run: pause },
  stop: { key: "q", help: "Stop debugging", run: stop },
  restart: { key: "r", help: "Restart", run: restart },
  up: {
    key: "k",
    needsStop: true,
    help: "Go to the calling frame",
    run: (state) => moveInStack(state, 1),
  },
  down: {
    key: "j",
    needsStop: true,
    help: "Go to the called frame",
    run: (state) => moveInStack(state, -1),
  },
  eval: { key: "e", needsStop: true, help: "Evaluate…", argument: "needed", run: printValue },
  watch: {
    key: "w",
    help: "Watch the name at the cursor",
    argument: "optional",
    run: (state, argument) => setWatched(state, argument || expressionAtCursor(state), true),
  },
  panels: { key: "v", help: "Show or hide the panels", run: togglePanels },
};

export function runAction(state: State, name: string, argument: string, line: number): State {
  const matches = Object.keys(ACTIONS).filter((each) => each.startsWith(name));
  const full = matches.length === 1 ? matches[0] : name;
  if (!Object.hasOwn(ACTIONS, full)) {
    throw new UserError(
      `${name && `There is no :debug ${name}. `}:debug takes ${Object.keys(ACTIONS).join(", ")}.`,
    );
  }
  const action = ACTIONS[full];
  if (argument !== "" && !action.argument) throw new UserError(`:debug ${full} takes no argument`);
  const run = (state: State, argument: string): State =>
    action.needsStop
      ? afterNews(state, (state) => action.run(state, argument, line))
      : action.run(state, argument, line);
  if (argument !== "" || action.argument !== "needed") return run(state, argument);
  const accept = (state: State, text: string): State =>
    text.trim() ? run(state, text.trim()) : state;
  return openCommandLine(state, { prompt: `${full}: `, history: "debug", accept });
}

/** A program that runs in the background, shows its output in a log, and ends in the quickfix list. */
import { Rope } from "../../base/rope/rope.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { changeBuffer, findBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import type { StatusItem } from "../../engine/decoration.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { whenIdle } from "../../engine/idle.ts";
import { tell } from "../../engine/message.ts";
import { cancel, delay, request, startRequest } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt, sequence } from "../../engine/tasks.ts";
import { addLog, addToLog, clearLog } from "../../workbench/jobs/log.ts";
import { gathered } from "../../workbench/jobs/output.ts";
import { showLog } from "../../workbench/jobs/panel.ts";
import { type JobNews, type Program, runJob } from "../../workbench/jobs/requests.ts";
import { listResult } from "../quickfix/programs.ts";

export interface BuildPlan {
  readonly title: string;
  readonly program: Program;
  /** The 'errorformat' of the buffer that it was started from. */
  readonly format: string;
  /** No window opens for its output. */
  readonly isQuiet: boolean;
}

interface Build extends BuildPlan {
  /** While it runs. */
  readonly request: number | undefined;
  readonly started: number;
  readonly output: Rope;
  /** How far the program says that it is. */
  readonly progress: string | undefined;
}

/** As CMake, Ninja, Gradle and test runners write it: "[ 42%]" or "[3/17]". */
const PROGRESS = /\[ *(\d+%|\d+\/\d+)\]/g;
const LONGEST_TITLE = 24;

const buildOf = bufferField<Build | undefined>(undefined);

/** The numbers of the logs, so that drawing need not look at every buffer. */
export const logIds = stateField<readonly number[]>([]);

function logs(state: State): Buffer[] {
  return logIds.get(state).flatMap((id) => findBuffer(state, id) ?? []);
}

export function isBuilding(buffer: Buffer): boolean {
  return buildOf.get(buffer)?.request !== undefined;
}

export function runningBuilds(state: State): { readonly name: string; readonly buffer: number }[] {
  return logs(state).filter(isBuilding).map((buffer) => ({
    name: buildOf.get(buffer)!.title,
    buffer: buffer.id,
  }));
}

function update(state: State, id: number, changes: Partial<Build>, outcome?: string): State {
  return changeBuffer(state, id, (buffer) => {
    const build = { ...buildOf.get(buffer)!, ...changes };
    return buildOf.setIn({
      ...buffer,
      title: `!${onOneLine(build.title)}${outcome ? ` [${outcome}]` : ""}`,
    }, build);
  });
}

export function stopBuild(state: State, id: number): State {
  const running = buildOf.get(findBuffer(state, id)!)?.request;
  return running === undefined
    ? state
    : update(cancel(state, running), id, { request: undefined, output: Rope.empty }, "stopped");
}

/** The same command again takes the place of its earlier run, and stops that if need be. */
export function startBuild(state: State, plan: BuildPlan): State {
  const { title, program } = plan;
  const earlier = logs(state).find((buffer) =>
    buildOf.get(buffer)?.title === title && buildOf.get(buffer)!.program.cwd === program.cwd
  );
  state = earlier ? stopBuild(state, earlier.id) : addLog(state, title);
  const id = earlier?.id ?? lastBufferId.get(state);
  if (!earlier) state = logIds.update(state, (all) => [...all, id]);
  const sent = startRequest(
    state,
    runJob,
    { program, mergesErrors: true },
    (state, news) => receive(state, id, news),
    (state, reason) =>
      tell(
        update(state, id, { request: undefined }, "failed"),
        `Cannot run ${title}: ${reason}`,
        "error",
      ),
  );
  const build: Build = {
    ...plan,
    request: sent.id,
    started: state.now,
    output: Rope.empty,
    progress: undefined,
  };
  return sequence(
    tick(update(sent.state, id, build), id, sent.id),
    (state) => clearLog(state, id),
    (state) => plan.isQuiet ? state : attempt(state, (state) => showLog(state, id)),
  );
}

/** Has the seconds in the status line drawn again. */
function tick(state: State, id: number, running: number): State {
  const buffer = findBuffer(state, id);
  return buffer && buildOf.get(buffer)?.request === running
    ? request(state, delay, 1000, (state) => tick(state, id, running))
    : state;
}

function receive(state: State, id: number, news: JobNews): State {
  const buffer = findBuffer(state, id), build = buffer && buildOf.get(buffer);
  if (!build || news.kind === "started") return state;
  if (news.kind !== "exit") {
    const progress = [...news.text.matchAll(PROGRESS)].at(-1)?.[1] ?? build.progress;
    return addToLog(
      update(state, id, { output: gathered(build.output, news.text), progress }),
      id,
      news.text,
    );
  }
  const { title, output, format, program: { cwd } } = build, { status } = news;
  const ended = update(
    state,
    id,
    { request: undefined, output: Rope.empty },
    status === 0 ? "finished" : `exit ${status}`,
  );
  return whenIdle(
    ended,
    (state) =>
      listResult(state, title, output, status, { cwd, format, jump: false, command: "make" }),
  );
}

export function buildStatus(state: State): StatusItem[] {
  return logs(state).filter(isBuilding).map((buffer) => {
    const { title, started, progress } = buildOf.get(buffer)!;
    const name = title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE - 1)}…` : title;
    const text = `${name} ${progress ?? `${Math.floor((state.now - started) / 1000)}s`}`;
    return { side: "right", text, role: "ui.status.modified" };
  });
}

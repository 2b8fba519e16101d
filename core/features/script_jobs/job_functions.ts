import { type Data, toList, toText } from "../../base/values/convert.ts";
import type { Dict } from "../../base/values/dict.ts";
import { Handle, type Value } from "../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { request } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { sequence, waitUntil } from "../../engine/tasks.ts";
import { callFunction } from "../../vim/script/evaluate.ts";
import { type JobNews, runJob, signalJob, writeToJob } from "../../workbench/jobs/requests.ts";
import { deliver, deliverSoon, prepareOutlets } from "./delivery.ts";
import { jobOf, jobs, type Outlet, type ScriptJob, setUnread, updateJob } from "./job.ts";
import { choiceIn, optionsIn, programIn, withOptions } from "./options.ts";

const DEFAULT_TIMEOUT = 2000;
const PIPE: Outlet = {
  mode: "nl",
  io: "pipe",
  callback: undefined,
  name: undefined,
  buffer: undefined,
  unread: "",
};
const SIGNALS_BY_NUMBER: Readonly<Record<string, string>> = {
  1: "hup",
  2: "int",
  3: "quit",
  9: "kill",
  15: "term",
};

function receive(state: State, id: number, news: JobNews): State {
  if (news.kind === "started") {
    return updateJob(
      state,
      id,
      () => ({ pid: news.pid, job: new Handle("Job", `process ${news.pid} run`, id) }),
    );
  }
  if (news.kind === "exit") {
    const signal = news.signal?.slice("SIG".length).toLowerCase() ?? "";
    return deliverSoon(
      updateJob(state, id, () => ({ ending: { status: signal ? -1 : news.status, signal } })),
    );
  }
  if (jobs.get(state).get(id)!.isClosed) return state;
  return deliverSoon(
    setUnread(state, id, news.kind === "output" ? "out" : "err", (unread) => unread + news.text),
  );
}

function feeding(id: number, options: Dict): Transition {
  const io = choiceIn(options, "in_io", ["pipe", "null", "file", "buffer"]) ?? "pipe";
  const close: Transition = (state) => request(state, writeToJob, { id });
  const send = (state: State, lines: Value): State =>
    close(
      request(state, writeToJob, {
        id,
        text: toList(lines).items.map((line) => `${toText(line)}\n`).join(""),
      }),
    );
  const [name, buffer, top, bottom] = ["name", "buf", "top", "bot"].map((key) =>
    options.get(`in_${key}`)
  );
  if (io === "file") return (state) => callFunction(state, "readfile", [name], send);
  if (io === "buffer") {
    return (state) =>
      callFunction(state, "getbufline", [buffer ?? name, top ?? 1, bottom ?? "$"], send);
  }
  return io === "null" ? close : (state) => state;
}

function start(state: State, [command, given]: Arguments): State {
  const options = optionsIn(given), program = programIn(state, command, options);
  const id = jobs.get(state).size + 1, feed = feeding(id, options);
  const job = withOptions(state, {
    job: new Handle("Job", "no process", id),
    channel: new Handle("Channel", `channel ${id} open`, id),
    command: program.argv,
    pid: 0,
    out: PIPE,
    err: PIPE,
    callback: undefined,
    onClose: undefined,
    onExit: undefined,
    timeout: DEFAULT_TIMEOUT,
    ending: undefined,
    status: "run",
    isClosed: false,
  }, options);
  const now = (state: State): ScriptJob => jobs.get(state).get(id)!;
  const failed = (state: State): State =>
    updateJob(state, id, () => ({ status: "fail", isClosed: true }));
  return sequence(
    jobs.update(state, (all) => all.set(id, job)),
    (state) => prepareOutlets(state, id),
    (state) =>
      request(
        state,
        runJob,
        { id, program, mergesErrors: job.err.io === "out" },
        (state, news) => receive(state, id, news),
        failed,
      ),
    (state) =>
      waitUntil(state, (state) => now(state).pid > 0 || now(state).status === "fail", feed),
    (state) => returning(state, now(state).job),
  );
}

function stop(state: State, [handle, how = "term"]: Arguments): State {
  const { job, status } = jobOf(state, handle),
    name = SIGNALS_BY_NUMBER[toText(how)] ?? (toText(how) || "term");
  if (status !== "run" || !/^(?:term|hup|quit|int|kill|winch)$/.test(name)) {
    return returning(state, 0);
  }
  return returning(
    request(state, signalJob, { id: job.number, signal: `SIG${name.toUpperCase()}` }),
    1,
  );
}

function describe({ status, channel, command, pid, ending, onExit }: ScriptJob): Data {
  return {
    status,
    channel,
    cmd: command,
    process: pid,
    exitval: ending?.status ?? 0,
    termsig: ending?.signal ?? "",
    exit_cb: onExit?.name ?? "",
    stoponexit: "term",
  };
}

export function setOptions(state: State, [handle, options]: Arguments): State {
  return updateJob(
    state,
    jobOf(state, handle).job.number,
    (job) => withOptions(state, job, optionsIn(options)),
  );
}

export const jobFunctions: FunctionTable = {
  "job_start(command, options?)": { help: "Start a program in the background", run: start },
  "job_stop(job, how?)": { help: "Send a job a signal: term, hup, quit, int or kill", run: stop },
  "job_status(job)": {
    help: "Run the callbacks that are due, and give run, dead or fail",
    run: (state, [handle]) =>
      sequence(state, deliver, (state) => returning(state, jobOf(state, handle).status)),
  },
  "job_info(job?)": {
    help: "What is known of a job; without one, a list of all jobs",
    read: (state, [handle]) =>
      handle === undefined
        ? jobs.get(state).values().map(({ job }) => job)
        : describe(jobOf(state, handle)),
  },
  "job_getchannel(job)": {
    help: "A job's channel",
    read: (state, [handle]) => jobOf(state, handle).channel,
  },
  "job_setoptions(job, options)": { help: "Change a job's callbacks", run: setOptions },
};

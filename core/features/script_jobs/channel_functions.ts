import { UserError } from "../../base/user_error.ts";
import { toInteger, toText } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { waitAtMost } from "../../engine/idle.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { writeToJob } from "../../workbench/jobs/requests.ts";
import {
  jobOf,
  messageIn,
  messageLength,
  type Part,
  type ScriptJob,
  setUnread,
  updateJob,
} from "./job.ts";
import { setOptions } from "./job_functions.ts";
import { choiceIn, optionsIn } from "./options.ts";

function partIn(options: Value | undefined): Part | undefined {
  return choiceIn(optionsIn(options), "part", ["out", "err"]);
}

function statusOf(job: ScriptJob, part?: Part): string {
  if (job.status === "fail") return "fail";
  if (!job.isClosed && !job.ending) return "open";
  return (part ? job[part].unread : job.out.unread || job.err.unread) ? "buffered" : "closed";
}

function send(state: State, handle: Value, text: Value): State {
  const job = jobOf(state, handle);
  if (statusOf(job) !== "open") throw new UserError("The channel is not open", 906);
  return request(state, writeToJob, { id: job.job.number, text: toText(text) });
}

function read(state: State, handle: Value, options: Value | undefined, isRaw: boolean): State {
  const part = partIn(options) ?? "out";
  const limit = toInteger(optionsIn(options).get("timeout") ?? jobOf(state, handle).timeout);
  const lengthIn = (job: ScriptJob): number =>
    isRaw ? job[part].unread.length : messageLength(job, job[part]);
  const isThere = (state: State): boolean =>
    lengthIn(jobOf(state, handle)) > 0 || statusOf(jobOf(state, handle)) !== "open";
  return waitAtMost(state, limit, isThere, (state) => {
    const job = jobOf(state, handle), length = lengthIn(job);
    const text = isRaw ? job[part].unread : messageIn(job[part], length);
    return returning(
      setUnread(state, job.job.number, part, (unread) => unread.slice(length)),
      text,
    );
  });
}

function closeInput(state: State, [handle]: Arguments): State {
  return request(state, writeToJob, { id: jobOf(state, handle).job.number });
}

export const channelFunctions: FunctionTable = {
  "ch_sendraw(channel, text, options?)": {
    help: "Write to a job's input",
    run: (state, [handle, text, options]) =>
      send(setOptions(state, [handle, optionsIn(options)]), handle, text),
  },
  "ch_evalraw(channel, text, options?)": {
    help: "Write to a job, and wait for its answer",
    run: (state, [handle, text, options]) =>
      read(send(state, handle, text), handle, options, false),
  },
  "ch_read(channel, options?)": {
    help: "Wait for a job's next message",
    run: (state, [handle, options]) => read(state, handle, options, false),
  },
  "ch_readraw(channel, options?)": {
    help: "Wait for a job's output, and take all of it",
    run: (state, [handle, options]) => read(state, handle, options, true),
  },
  "ch_canread(channel)": {
    help: "Whether a job has output that has not been read",
    read: (state, [handle]) =>
      jobOf(state, handle).out.unread + jobOf(state, handle).err.unread !== "",
  },
  "ch_close_in(channel)": { help: "End a job's input", run: closeInput },
  "ch_close(channel)": {
    help: "End a job's input, and drop its further output",
    run: (state, args) =>
      updateJob(
        closeInput(state, args),
        jobOf(state, args[0]).job.number,
        () => ({ isClosed: true }),
      ),
  },
  "ch_status(channel, options?)": {
    help: "open, buffered, closed or fail",
    read: (state, [handle, options]) => statusOf(jobOf(state, handle), partIn(options)),
  },
  "ch_info(channel)": {
    help: "A channel's id and status",
    read(state, [handle]) {
      const job = jobOf(state, handle);
      return {
        id: job.channel.number,
        status: statusOf(job),
        out_status: statusOf(job, "out"),
        err_status: statusOf(job, "err"),
      };
    },
  },
  "ch_getjob(channel)": {
    help: "A channel's job",
    read: (state, [handle]) => jobOf(state, handle).job,
  },
  "ch_getbufnr(channel, part)": {
    help: "The buffer that a job's out or err goes to, or -1",
    read: (state, [handle, part]) =>
      jobOf(state, handle)[toText(part) === "err" ? "err" : "out"].buffer ?? -1,
  },
  "ch_setoptions(channel, options)": {
    help: "Change a channel's callbacks, mode or timeout",
    run: setOptions,
  },
};

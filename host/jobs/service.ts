import { type Call, handle, type Service } from "../../core/engine/service.ts";
import {
  type Job,
  type JobNews,
  runJob,
  signalJob,
  writeToJob,
} from "../../core/workbench/jobs/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import { Child } from "../process/child.ts";
import { commandOf } from "../process/command.ts";
import { readPaced } from "../process/paced_text.ts";
import { endProcessTree } from "../process/tree.ts";
import { killGroup } from "../programs.ts";

/** One pipe for both streams keeps their order, whatever the user's shell is. */
const MERGE = ["/bin/sh", "-c", 'exec "$@" 2>&1', "sh"];
/** What a job has left running in the background may hold its pipes open for ever. */
const LAST_OUTPUT_MILLISECONDS = 300;

interface Running {
  readonly id: number | undefined;
  readonly child: Child;
  readonly input: WritableStreamDefaultWriter<Uint8Array>;
  ending?: Promise<void>;
}

function stop(running: Running): Promise<void> {
  return running.ending ??= endProcessTree(running.child.process.pid, "SIGTERM");
}

class Jobs {
  readonly all = new Set<Running>();

  find(id: number): Running | undefined {
    return [...this.all].find((running) => running.id === id);
  }

  async run(
    { id, program, mergesErrors }: Job,
    { stream, signal }: Call<JobNews>,
  ): Promise<JobNews> {
    const { argv, cwd, variables: env, windowsRawArguments } = commandOf(program);
    const wrapper = mergesErrors && !IS_WINDOWS ? MERGE : [];
    const child = new Child([...wrapper, ...argv], { cwd, env, windowsRawArguments });
    const { pid, stdin, stdout, stderr, status } = child.process;
    const running: Running = { id, child, input: stdin.getWriter() };
    this.all.add(running);
    signal.addEventListener("abort", () => stop(running));
    if (id === undefined) running.input.close().catch(() => {});
    stream({ kind: "started", pid });
    const leftOver = new AbortController();
    const reading = Promise.allSettled([
      readPaced(stdout, (text) => stream({ kind: "output", text }), leftOver.signal),
      readPaced(
        stderr,
        (text) => stream({ kind: mergesErrors ? "output" : "errors", text }),
        leftOver.signal,
      ),
    ]);
    const { code, signal: ended } = await status;
    const timer = setTimeout(() => leftOver.abort(), LAST_OUTPUT_MILLISECONDS);
    await reading;
    clearTimeout(timer);
    await running.ending;
    child.release();
    this.all.delete(running);
    return { kind: "exit", status: code, signal: ended ?? undefined };
  }
}

export function startService(): Service {
  const jobs = new Jobs();
  return {
    handlers: [
      handle(runJob, (job, call) => jobs.run(job, call)),
      handle(writeToJob, ({ id, text }) => {
        const input = jobs.find(id)?.input;
        // A job need not read its input.
        (text === undefined ? input?.close() : input?.write(new TextEncoder().encode(text)))?.catch(
          () => {},
        );
      }),
      handle(signalJob, ({ id, signal }) => {
        const running = jobs.find(id);
        if (running) killGroup(running.child.process, signal as Deno.Signal);
      }),
    ],
    shutdown: async () => void await Promise.all([...jobs.all].map(stop)),
  };
}

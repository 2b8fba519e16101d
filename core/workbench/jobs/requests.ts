/** Programs that run beside the editor on pipes: builds, tasks and the jobs of scripts. */
import { requestType } from "../../engine/request.ts";
import type { ShellJob } from "../../vim/shell/requests.ts";

/** A program that is started without a shell, so that its arguments need no quotes. */
export interface DirectJob {
  readonly argv: readonly string[];
  readonly cwd: string;
  /** Added to its environment. */
  readonly variables?: Readonly<Record<string, string>>;
}

export type Program = ShellJob | DirectJob;

export interface Job {
  readonly program: Program;
  /** What `writeToJob` and `signalJob` know it by. Without one, its input is closed at once. */
  readonly id?: number;
  /** Standard error comes as part of the output, in the order in which they were written. */
  readonly mergesErrors?: boolean;
}

export type JobNews =
  | { readonly kind: "started"; readonly pid: number }
  | { readonly kind: "output" | "errors"; readonly text: string }
  | { readonly kind: "exit"; readonly status: number; readonly signal: string | undefined };

/** Runs until "exit", which follows all output. Cancelling ends it and all that it started. */
export const runJob = requestType<Job, JobNews>("jobs.run");

/** Without a text, the job's input is closed. */
export const writeToJob = requestType<{ readonly id: number; readonly text?: string }>(
  "jobs.write",
);

/** The signal is a name such as "SIGTERM". */
export const signalJob = requestType<{ readonly id: number; readonly signal: string }>(
  "jobs.signal",
);

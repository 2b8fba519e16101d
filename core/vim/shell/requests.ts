import { stateField } from "../../engine/field.ts";
import { requestType } from "../../engine/request.ts";
import type { Rope } from "../../base/rope/rope.ts";

/** The exit status of the last shell command: `v:shell_error`. */
export const shellStatus = stateField(0);

export interface ShellCommand {
  readonly text: string;
  /** Environment variables that `text` refers to. */
  readonly variables: Readonly<Record<string, string>>;
}

export interface ShellJob {
  /** Empty for the user's own. */
  readonly shell: string;
  /** Without one, the shell itself is started. */
  readonly command: ShellCommand | undefined;
  readonly cwd: string;
  readonly input: Rope | undefined;
}

export interface Captured {
  readonly status: number;
  readonly output: Rope;
  /** The end of what the command wrote to standard error. */
  readonly errors: string;
}

/** Runs a command away from the terminal. Cancelling ends it and all that it started. */
export const captureOutput = requestType<ShellJob, Captured>("shell.capture");

/** Hands the terminal to a command, and answers with its exit status. */
export const runInTerminal = requestType<ShellJob & { readonly waitForEnter: boolean }, number>(
  "shell.run",
);

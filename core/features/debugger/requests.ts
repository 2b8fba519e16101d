/** What the core asks of the host, which runs a debug adapter and carries its messages. */
import { requestType } from "../../engine/request.ts";

/** The arguments of `launch` or `attach`, as in VS Code's launch.json. */
export type Configuration = Readonly<Record<string, unknown>>;

export interface Plan {
  readonly session: number;
  readonly configuration: Configuration;
  readonly cwd: string;
  /** From the config. Without it, the configuration's `type` must name a built-in adapter. */
  readonly command: readonly string[] | undefined;
}

export type AdapterNews =
  /** The adapter listens. `configuration` is the plan's, as this adapter needs it. */
  | { readonly kind: "ready"; readonly adapter: string; readonly configuration: Configuration }
  | { readonly kind: "event"; readonly event: string; readonly body: unknown }
  | {
    readonly kind: "request";
    readonly seq: number;
    readonly command: string;
    readonly body: unknown;
  }
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "ended"; readonly how: string };

/** Runs until "ended". Cancelling disconnects, and ends the program unless that was attached to. */
export const runAdapter = requestType<Plan, AdapterNews>("debug.run");

export interface AdapterCall {
  readonly session: number;
  readonly command: string;
  readonly body: object;
}

/** Gives the response's body. A refusal has the adapter's own words. */
export const callAdapter = requestType<AdapterCall, unknown>("debug.call");

/** Answers the adapter's request with that number. */
export const answerAdapter = requestType<
  AdapterCall & { readonly seq: number; readonly problem?: string }
>("debug.answer");

/** The configurations in a folder's .vscode/launch.json. */
export const readLaunchFile = requestType<string, readonly Configuration[]>("debug.configurations");

export const listProcesses = requestType<
  undefined,
  readonly { readonly pid: number; readonly command: string }[]
>("debug.processes");

import type { Action } from "./action.ts";
import type { RequestType } from "./request.ts";
import type { State } from "./state.ts";
import type { Progress } from "./tasks.ts";

/** A part of the host: it answers requests, follows the state, or both. */
export interface Service {
  readonly handlers?: readonly Handler[];
  /** Called at its start and after each batch of updates, behind the frame. Must be cheap. */
  readonly observe?: (state: State) => void;
  /** The process ends when every service is done, or after a few seconds. */
  readonly shutdown?: (ending: Ending) => void | Promise<void>;
}

/** "quit" is the user's choice; after a signal or a crash, unsaved work was not given up. */
export type Ending = "quit" | "signal" | "crash";

/** A service's hold on the running editor. */
export interface Link {
  readonly state: () => State;
  /** Sends an action made by `event`. Safe at any time, also from a handler or `observe`. */
  readonly send: (action: Action) => void;
  /** Gives the terminal, as the shell had it, to `work`. Headless, it just runs `work`. */
  readonly lendTerminal: <T>(work: () => Promise<T>) => Promise<T>;
  /** Sends a trusted escape sequence to the terminal, if there is one. */
  readonly writeTerminal: (sequence: string) => void;
  /** Reads a file of the user's in whatever encoding it has, for services outside `host/`. */
  readonly readTextFile: (path: string) => Promise<string>;
}

/**
 * How to start a service. It is listed under its area's name, and starts with the first request
 * whose name is that name, a dot and anything: "shell.run" starts "shell".
 */
export interface ServiceEntry {
  readonly load: () => Promise<
    { readonly startService: (link: Link) => Service | Promise<Service> }
  >;
  /** Also starts it, though never before the first frame, once this holds. Must be cheap. */
  readonly wanted?: (state: State) => boolean;
}

/** What long work needs of its request. */
export interface Errand {
  /** Aborted when the editor cancels the request, or ends. */
  readonly signal: AbortSignal;
  /** Says how far the work has come. It may be called often. */
  readonly report?: (progress: Progress) => void;
}

export interface Call<Reply> extends Errand {
  /** Sends an answer ahead of the last, which is the handler's result. */
  readonly stream: (value: Reply) => void;
}

export interface Handler {
  readonly name: string;
  readonly run: (params: unknown, call: Call<unknown>) => unknown;
}

/** Pairs a request type with its work. An exception refuses the request, with its message. */
export function handle<Params, Reply>(
  type: RequestType<Params, Reply>,
  run: (params: Params, call: Call<Reply>) => NoInfer<Reply> | Promise<NoInfer<Reply>>,
): Handler {
  return { name: type.name, run: run as Handler["run"] };
}

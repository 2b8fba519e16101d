/** Starts a script from the editor. */
import type { State } from "../../../engine/state.ts";
import { type Bindings, type Code, type Entry, Frame } from "./frame.ts";
import { Machine } from "./machine.ts";
import { openHeap, runtimeOf } from "./runtime.ts";

/** What a script sees beside global variables. By default, all that the script does that waits for it. */
export interface Context {
  /** The script whose `s:` and `<SID>` it uses, or 0 for none. This hides the caller's local variables. */
  readonly script?: number;
  /** For a user command, which has its own script and yet shares the caller's local variables. */
  readonly sharesLocals?: true;
  /** What its errors start with, for a command that was kept from a script. */
  readonly place?: string;
  /** `v:` variables for this run, by their names without the prefix. */
  readonly vim?: Bindings;
  /** It is no part of a script that may be waiting, as for a timer. */
  readonly detached?: true;
  /** An error is not shown: it ends the script, for a `rescue` to take. */
  readonly catches?: true;
}

/** A machine that is about to run `code`. */
export function machineFor(
  given: State,
  code: Code,
  { script, sharesLocals, vim, detached, place }: Context,
  entry: Omit<Entry, "outer">,
): Machine {
  const state = openHeap(given), { frame: outer, scripts } = runtimeOf(state)!;
  const parent = detached ? undefined : outer;
  const call = script === undefined || sharesLocals ? parent?.call : undefined;
  const own = script === undefined ? parent?.script : scripts[script - 1];
  const frame = new Frame("entry", code, parent, own, call);
  frame.bindings = vim;
  frame.entry = { done: entry.done, failed: entry.failed, catches: entry.catches, outer, place };
  frame.isGuarded ||= entry.catches;
  return new Machine(state, frame);
}

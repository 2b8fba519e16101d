/** What is known of each job that a script has started. A job has one channel, with the same number. */
import { IntMap } from "../../base/collections/int_map.ts";
import { UserError } from "../../base/user_error.ts";
import { type Funcref, Handle, type Value } from "../../base/values/value.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";

export type Part = "out" | "err";

/** Where one of a job's two outputs goes (`:help job-options`). */
export interface Outlet {
  readonly mode: "nl" | "raw";
  readonly io: "pipe" | "null" | "file" | "buffer" | "out";
  readonly callback: Funcref | undefined;
  readonly name: string | undefined;
  readonly buffer: number | undefined;
  /** What has come and has been neither read nor handed on. */
  readonly unread: string;
}

export interface ScriptJob extends Readonly<Record<Part, Outlet>> {
  readonly job: Handle;
  readonly channel: Handle;
  readonly command: readonly string[];
  readonly pid: number;
  readonly callback: Funcref | undefined;
  readonly onClose: Funcref | undefined;
  readonly onExit: Funcref | undefined;
  readonly timeout: number;
  readonly ending: { readonly status: number; readonly signal: string } | undefined;
  /** "dead" comes when all output has been handed on, just before the last callbacks. */
  readonly status: "run" | "dead" | "fail";
  readonly isClosed: boolean;
}

export const jobs = stateField<IntMap<ScriptJob>>(IntMap.empty);

/** Either handle will do for either kind of function. */
export function jobOf(state: State, handle: Value): ScriptJob {
  const job = handle instanceof Handle && jobs.get(state).get(handle.number);
  if (!job) throw new UserError("Invalid argument: that is no job or channel", 475);
  return job;
}

export function updateJob(
  state: State,
  id: number,
  change: (job: ScriptJob) => Partial<ScriptJob>,
): State {
  return jobs.update(state, (all) => all.set(id, { ...all.get(id)!, ...change(all.get(id)!) }));
}

export function setUnread(
  state: State,
  id: number,
  part: Part,
  change: (unread: string) => string,
): State {
  return updateJob(
    state,
    id,
    (job) => ({ [part]: { ...job[part], unread: change(job[part].unread) } }),
  );
}

/** The length of the first whole message, with its line end. After the end, a part of a line is whole too. */
export function messageLength({ ending }: ScriptJob, { unread, mode }: Outlet): number {
  return (mode === "nl" && unread.indexOf("\n") + 1) ||
    (mode === "raw" || ending ? unread.length : 0);
}

export function messageIn({ unread, mode }: Outlet, length: number): string {
  return mode === "nl" ? unread.slice(0, length).replace(/\r?\n$/, "") : unread.slice(0, length);
}

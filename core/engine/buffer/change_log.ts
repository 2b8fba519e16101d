import { ChangeSet } from "../../base/change/change_set.ts";
import type { Buffer } from "./buffer.ts";

/** A buffer's latest changes, newest first, for whatever describes an older version of its text. */
export type ChangeLog =
  | { readonly change: ChangeSet; readonly earlier: ChangeLog; readonly length: number }
  | undefined;

/** At least this many changes from before the latest update are kept, and all of its own. */
const KEPT_CHANGES = 256;

export function logChange(log: ChangeLog, change: ChangeSet): ChangeLog {
  return { change, earlier: log, length: (log?.length ?? 0) + 1 };
}

/** The change from `version` to the present text, unless that version is too old. */
export function changesSince(buffer: Buffer, version: number): ChangeSet | undefined {
  const count = buffer.version - version;
  if (count === 0) return ChangeSet.empty(buffer.text.length);
  if (count < 0 || count > (buffer.log?.length ?? 0)) return undefined;
  return ChangeSet.composeAll(latestChanges(buffer.log, count));
}

export function trimChangeLog(buffer: Buffer): Buffer {
  if (!buffer.log || buffer.log.length < 2 * KEPT_CHANGES) return buffer;
  return { ...buffer, log: latestChanges(buffer.log, KEPT_CHANGES).reduce(logChange, undefined) };
}

/** The last `count` changes, oldest first. */
export function latestChanges(log: ChangeLog, count: number = Infinity): ChangeSet[] {
  const changes: ChangeSet[] = [];
  for (let entry = log; entry && changes.length < count; entry = entry.earlier) {
    changes.push(entry.change);
  }
  return changes.reverse();
}

import { ChangeSet } from "../../base/change/change_set.ts";
import { IntMap } from "../../base/collections/int_map.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Position } from "../../base/text/lines.ts";
import type { Content, Marks } from "./buffer.ts";
import { type ChangeLog, latestChanges, logChange } from "./change_log.ts";
import type { FileFormat } from "../options/files.ts";

/** How things stood when an undo step began. */
export interface StepStart {
  readonly cursor: Position;
  readonly marks: Marks;
  readonly time: number;
}

/** One state of the text in the undo tree, with the step that led to it. */
export interface Revision extends Content, StepStart {
  /** Counts up in the order in which revisions were made (`:help undo-branches`). */
  readonly id: number;
  readonly parent: number | undefined;
  /** From the parent's text to this one. */
  readonly change: ChangeSet;
  /** The child that Ctrl-R goes to. */
  readonly redo: number | undefined;
  /** Which of the buffer's writes, counted from 1, last saved this revision. */
  readonly write: number | undefined;
  /** For a step that took the text from a file or a journal: undo and redo set the format too. */
  readonly reformat?: { readonly before: FileFormat; readonly after: FileFormat };
  /** The lines that end otherwise than the format says, if they were noted: see `mixed_ends.ts`. */
  readonly oddEnds?: readonly number[];
}

export interface History {
  readonly revisions: IntMap<Revision>;
  readonly current: number;
  readonly newest: number;
  readonly writes: number;
  /** The edits since `current`, which will make one revision. */
  readonly open: OpenStep | undefined;
}

interface OpenStep {
  readonly start: StepStart;
  readonly changes: ChangeLog;
  /** How many of the newest changes are single edits. The older ones are composed batches. */
  readonly loose: number;
}

/** A macro's edits are composed in batches of this many, so that they die young. */
const BATCH = 128;

/** Adds an edit to the open step, or opens one that began as `start` says. */
export function recordChange(history: History, change: ChangeSet, start: StepStart): History {
  let changes = logChange(history.open?.changes, change);
  let loose = (history.open?.loose ?? 0) + 1;
  if (loose === BATCH) {
    const batch = ChangeSet.composeAll(latestChanges(changes, BATCH));
    for (; loose > 0; loose--) changes = changes?.earlier;
    changes = logChange(changes, batch);
  }
  return { ...history, open: { start, changes, loose } };
}

export function createHistory({ text, lineless }: Content, time: number = 0): History {
  const root: Revision = {
    id: 0,
    parent: undefined,
    text,
    lineless,
    change: ChangeSet.empty(text.length),
    cursor: { line: 0, column: 0 },
    marks: new Map(),
    time,
    redo: undefined,
    write: undefined,
  };
  const revisions = IntMap.empty.set<Revision>(0, root);
  return { revisions, current: 0, newest: 0, writes: 0, open: undefined };
}

export function revisionAt(history: History, id: number): Revision {
  const revision = history.revisions.get(id);
  if (!revision) throw new Error(`The undo tree has no revision ${id}`);
  return revision;
}

export function updateRevision(history: History, id: number, changes: Partial<Revision>): History {
  const revision = { ...revisionAt(history, id), ...changes };
  return { ...history, revisions: history.revisions.set(id, revision) };
}

/** Turns the open edits, which led to `content`, into a revision. About `limit` are kept. */
export function commitStep(history: History, content: Content, limit: number): History {
  const { open, current } = history;
  if (!open) return history;
  const id = history.newest + 1;
  const revision: Revision = {
    id,
    parent: current,
    text: content.text,
    lineless: content.lineless,
    change: ChangeSet.composeAll(latestChanges(open.changes)),
    ...open.start,
    redo: undefined,
    write: undefined,
  };
  const revisions = updateRevision(history, current, { redo: id }).revisions.set(id, revision);
  const grown = { ...history, revisions, current: id, newest: id, open: undefined };
  if (limit < 0) {
    const root = { ...revision, parent: undefined, change: ChangeSet.empty(content.text.length) };
    return { ...grown, revisions: IntMap.empty.set<Revision>(id, root) };
  }
  // Pruning reads the whole tree, so it waits until there is a batch to drop.
  return revisions.size > limit * 1.125 + 2 ? prune(grown, Math.max(1, limit)) : grown;
}

/** Takes `commitStep` back, for the newest revision. One that was saved stays, for `:earlier 1f`. */
export function reopenStep(history: History): History {
  const revision = revisionAt(history, history.current);
  const { id, parent, change, write, cursor, marks, time } = revision;
  if (parent === undefined || write !== undefined) return history;
  const open = { start: { cursor, marks, time }, changes: logChange(undefined, change), loose: 0 };
  const revisions = updateRevision(history, parent, { redo: undefined }).revisions.delete(id);
  return { ...history, revisions, current: parent, newest: id - 1, open };
}

/** Keeps the newest `limit` steps, as far as they hang together with the current revision. */
function prune(history: History, limit: number): History {
  const newest = history.revisions.values().slice(-limit);
  const line = [...ancestors(history, history.current)];
  const root = line.find(({ id }) => id < newest[0].id) ?? line[line.length - 1];
  const change = ChangeSet.empty(root.text.length);
  let revisions = IntMap.empty.set<Revision>(root.id, { ...root, parent: undefined, change });
  for (const revision of newest) {
    const attached = revision.parent !== undefined && revisions.get(revision.parent);
    if (attached) revisions = revisions.set(revision.id, revision);
  }
  return { ...history, revisions };
}

/** A revision and its ancestors, the root last. */
export function* ancestors(history: History, id: number): Generator<Revision> {
  for (let next: number | undefined = id; next !== undefined;) {
    const revision = revisionAt(history, next);
    yield revision;
    next = revision.parent;
  }
}

/** The steps to undo, then those to redo, to get from one revision to another. */
export function route(
  history: History,
  from: number,
  to: number,
): { readonly undo: Revision[]; readonly redo: Revision[] } {
  const undo: Revision[] = [];
  const redo: Revision[] = [];
  while (from !== to) {
    // A parent is older than its children, so the newer of the two is no common ancestor.
    const newer = revisionAt(history, Math.max(from, to));
    if (newer.parent === undefined) throw new Error("The undo tree has two roots");
    (newer.id === from ? undo : redo).push(newer);
    if (newer.id === from) from = newer.parent;
    else to = newer.parent;
  }
  return { undo, redo: redo.reverse() };
}

/** The change that takes a revision back to its parent. */
export function inverseOf(history: History, revision: Revision): ChangeSet {
  return revision.change.invert(revisionAt(history, revision.parent ?? revision.id).text);
}

/** Notes that the revision `id` was saved, for `:earlier 1f`. */
export function markWritten(history: History, id: number): History {
  const writes = history.writes + 1;
  const known = history.revisions.get(id) !== undefined;
  return { ...known ? updateRevision(history, id, { write: writes }) : history, writes };
}

/** Adds `tail` to the end of every revision, as though it had always been there. */
export function extendHistory(history: History, tail: Rope): History {
  const extend = (change: ChangeSet): ChangeSet => change.extend(tail.length);
  let { revisions, open } = history;
  for (const revision of revisions.values()) {
    const [text, change] = [revision.text.append(tail), extend(revision.change)];
    revisions = revisions.set(revision.id, { ...revision, text, change, lineless: false });
  }
  open &&= {
    ...open,
    changes: latestChanges(open.changes).map(extend).reduce(logChange, undefined),
  };
  return { ...history, revisions, open };
}

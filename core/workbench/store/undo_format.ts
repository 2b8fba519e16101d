/** An undo tree as plain data, told outwards from the text that was saved. */
import type { Content } from "../../engine/buffer/buffer.ts";
import { type History, inverseOf, type Revision, revisionAt } from "../../engine/buffer/history.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import { IntMap } from "../../base/collections/int_map.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Position } from "../../base/text/lines.ts";
import { checksum, digestOf } from "./digest.ts";
import { batchesOf, changeFrom, type Edits, edits, sizeOf } from "./edits.ts";
import {
  check,
  flag,
  format,
  listOf,
  natural,
  optional,
  position,
  recordOf,
  text,
} from "./shapes.ts";
import type { FileFormat } from "../files/requests.ts";

/** About how many characters of steps are stored for a file. */
const BUDGET = 2 ** 21;
const STEP_OVERHEAD = 120;
const END_SIZE = 8;

interface Step {
  readonly id: number;
  /** A neighbour in the tree that is earlier in the list; none for the saved text, which is first. */
  readonly from: number | undefined;
  /** From that neighbour's text to this one's. */
  readonly edits: Edits;
  readonly lineless: boolean;
  readonly cursor: Position;
  readonly time: number;
  readonly redo: number | undefined;
  readonly write: number | undefined;
  /** Since version 2, as is the next. */
  readonly reformat: Revision["reformat"];
  readonly oddEnds: Revision["oddEnds"];
}

export interface StoredUndo {
  /** Of the saved text. */
  readonly length: number;
  readonly digest: string;
  readonly format: FileFormat | undefined;
  readonly writes: number;
  readonly steps: readonly Step[];
  /** Of the steps, since a flipped letter in one would go into the user's text. */
  readonly checksum: string;
}

const step = recordOf<Step>({
  id: natural,
  from: optional(natural),
  edits,
  lineless: flag,
  cursor: position,
  time: natural,
  redo: optional(natural),
  write: optional(natural),
  reformat: optional(recordOf({ before: format, after: format })),
  oddEnds: optional(listOf(natural)),
});

const storedUndo = recordOf<StoredUndo>({
  length: natural,
  digest: text,
  format: optional(format),
  writes: natural,
  steps: listOf(step),
  checksum: text,
});

export function parseUndo(data: unknown): StoredUndo {
  const stored = storedUndo(data);
  check(stored.checksum === checksum(JSON.stringify(stored.steps)));
  return stored;
}

/** As much of the tree as fits: first the way back from the current revision, then the branches. */
export function describeUndo(history: History, format?: FileFormat): StoredUndo {
  const steps = new Map<number, Step>();
  let room = BUDGET;
  const add = (revision: Revision, from: number | undefined, change: ChangeSet): boolean => {
    const size = STEP_OVERHEAD + sizeOf(change) + END_SIZE * (revision.oddEnds?.length ?? 0);
    if (size > room) return false;
    room -= size;
    steps.set(revision.id, step({ ...revision, from, edits: [...batchesOf(change)].flat() }));
    return true;
  };
  const saved = revisionAt(history, history.current);
  if (!add(saved, undefined, ChangeSet.empty(0))) {
    // The file itself tells its line ends, but no longer whether they are those that were saved.
    add({ ...saved, oddEnds: undefined }, undefined, ChangeSet.empty(0));
    format = undefined;
  }
  for (let child = saved; child.parent !== undefined;) {
    const parent = revisionAt(history, child.parent);
    // Counting first spares inverting a huge change that has no chance.
    if (child.change.size > room || !add(parent, child.id, inverseOf(history, child))) break;
    child = parent;
  }
  for (const revision of history.revisions.values()) {
    const { id, parent, change } = revision;
    if (!steps.has(id) && parent !== undefined && steps.has(parent)) add(revision, parent, change);
  }
  const list = [...steps.values()];
  return {
    length: saved.text.length,
    digest: digestOf(saved.text),
    format,
    writes: history.writes,
    steps: list,
    checksum: checksum(JSON.stringify(list)),
  };
}

/** The tree around `content`, unless that is not the text which was saved. */
export function restoreUndo(stored: StoredUndo, content: Content): History | undefined {
  const [saved] = stored.steps;
  const matches = stored.length === content.text.length && saved.lineless === content.lineless &&
    stored.digest === digestOf(content.text);
  if (!matches) return undefined;
  let revisions = IntMap.empty.set(saved.id, rootOf(saved, content.text));
  for (const step of stored.steps.slice(1)) {
    const neighbour = revisions.get(step.from ?? step.id);
    check(neighbour !== undefined);
    const change = changeFrom([step.edits], neighbour.text.length);
    const revision = rootOf(step, change.apply(neighbour.text));
    // A parent is older than its children.
    revisions = step.id > neighbour.id
      ? revisions.set(step.id, { ...revision, parent: neighbour.id, change })
      : revisions.set(step.id, revision).set(neighbour.id, {
        ...neighbour,
        parent: step.id,
        change: change.invert(neighbour.text),
      });
  }
  const newest = stored.steps.reduce((newest, { id }) => Math.max(newest, id), 0);
  return { revisions, current: saved.id, newest, writes: stored.writes, open: undefined };
}

function rootOf({ from: _from, edits: _edits, ...kept }: Step, text: Rope): Revision {
  return {
    ...kept,
    parent: undefined,
    text,
    change: ChangeSet.empty(text.length),
    marks: new Map(),
  };
}

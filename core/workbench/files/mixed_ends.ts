/**
 * A few revisions in the undo tree hold their odd line ends. Those of any other text are worked out
 * along the tree when it is saved, so typing pays nothing and undo brings back a line with its end.
 */
import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import {
  ancestors,
  type History,
  type Revision,
  revisionAt,
  updateRevision,
} from "../../engine/buffer/history.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { changeFromRevision } from "./change_from.ts";
import { mapEnds, type OddEnds } from "./line_ends.ts";

/** The newest revision when ends were last noted; none while all lines have always ended alike. */
const notedAt = bufferField<number | undefined>(undefined);

interface Version {
  readonly text: Rope;
  readonly ends: OddEnds;
}

/** Notes the odd ends of the current revision or of its ancestors, given the newest first. */
export function anchorEnds(buffer: Buffer, ...versions: readonly Version[]): Buffer {
  const isPlain = notedAt.get(buffer) === undefined && versions.every(({ ends }) => !ends.length);
  if (isPlain) return buffer;
  let { history } = buffer;
  let next = 0;
  for (const { id, text } of ancestors(history, history.current)) {
    if (!text.equals(versions[next].text)) continue;
    history = updateRevision(history, id, { oddEnds: versions[next].ends });
    if (++next === versions.length) break;
  }
  return notedAt.setIn({ ...buffer, history }, history.newest);
}

/** Takes an undo tree whose revisions may hold odd ends. */
export function withHistory(buffer: Buffer, history: History): Buffer {
  const isMixed = history.revisions.values().some(({ oddEnds }) => oddEnds?.length);
  return notedAt.setIn({ ...buffer, history }, isMixed ? history.newest : undefined);
}

/** The nearest ancestor with ends, or where that was pruned, the oldest revision that has them. */
function anchorOf(buffer: Buffer): Revision | undefined {
  if (notedAt.get(buffer) === undefined) return undefined;
  const { history } = buffer;
  const hasEnds = ({ oddEnds }: Revision): boolean => oddEnds !== undefined;
  return ancestors(history, history.current).find(hasEnds) ??
    history.revisions.values().find(hasEnds);
}

/** The odd ends as of the latest reading, give or take edits: cheap enough for each frame. */
export function latestEnds(buffer: Buffer): OddEnds {
  return anchorOf(buffer)?.oddEnds ?? [];
}

/** The odd ends of the present text. */
export function currentEnds(buffer: Buffer): OddEnds {
  const anchor = anchorOf(buffer);
  if (!anchor?.oddEnds?.length) return [];
  const { id, text, oddEnds } = anchor;
  if (text.equals(buffer.text)) return oddEnds;
  return mapEnds(oddEnds, changeFromRevision(buffer.history, id), text, buffer.text);
}

/** Drops a new anchor before the undo tree forgets the revision that holds the last. */
function renewAnchor(state: State): State {
  const { buffer } = state;
  const { history } = buffer;
  const noted = notedAt.get(buffer);
  if (noted === undefined || history.newest - noted <= state.options.undolevels / 2) return state;
  const { text } = revisionAt(history, history.current);
  const ends = currentEnds({ ...buffer, text, history: { ...history, open: undefined } });
  return { ...state, buffer: anchorEnds(buffer, { text, ends }) };
}

/** Makes all lines end alike, in each text back to the last reading of the file. */
export function unifyEnds(state: State): State {
  const { buffer } = state;
  if (notedAt.get(buffer) === undefined) return state;
  let { history } = buffer;
  const readings = new Map<number | undefined, number | undefined>();
  for (const { id, parent, reformat, oddEnds } of history.revisions.values()) {
    readings.set(id, reformat && oddEnds ? id : readings.get(parent));
  }
  for (const { id, oddEnds } of history.revisions.values()) {
    const isUnified = oddEnds?.length && readings.get(id) === readings.get(history.current);
    if (isUnified) history = updateRevision(history, id, { oddEnds: [] });
  }
  if (history === buffer.history) return state;
  const saved = { ...buffer.saved, options: { ...buffer.saved.options, fileformat: "mixed" } };
  return updateBuffer(state, { history, saved });
}

export const mixedEnds: Feature = {
  id: "mixedEnds",
  dependsOn: [notedAt],
  hooks: { BetweenKeys: renewAnchor },
};

import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import { type History, revisionAt } from "../../engine/buffer/history.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { changeFromRevision } from "./change_from.ts";
import { mapEnds, type OddEnds } from "./line_ends.ts";

/**
 * The odd line ends of one version of the text. Those of any other are worked out when it is saved,
 * along the undo tree, so typing pays nothing and undo brings back a deleted line with its end.
 */
interface Anchor {
  readonly text: Rope;
  readonly ends: OddEnds;
  /** The newest revision when the anchor was made. */
  readonly made: number;
}

/** Newest first; none for a file whose lines have always ended alike. */
const anchors = bufferField<readonly Anchor[] | undefined>(undefined);

const KEPT_ANCHORS = 8;

/** Notes the odd ends of texts that are in the buffer's undo tree, the newest first. */
export function anchorEnds(buffer: Buffer, ...versions: readonly Omit<Anchor, "made">[]): Buffer {
  const older = anchors.get(buffer);
  if (!older && versions.every(({ ends }) => ends.length === 0)) return buffer;
  const added = versions.map((version) => ({ ...version, made: buffer.history.newest }));
  return anchors.setIn(buffer, [...added, ...older ?? []].slice(0, KEPT_ANCHORS));
}

/** The odd ends as of the latest reading, give or take edits: cheap enough for each frame. */
export function latestEnds(buffer: Buffer): OddEnds {
  return anchors.get(buffer)?.[0].ends ?? [];
}

/** The odd ends of the present text. */
export function currentEnds(buffer: Buffer): OddEnds {
  const known = anchors.get(buffer);
  if (!known) return [];
  const exact = known.find(({ text }) => text.equals(buffer.text));
  if (exact) return exact.ends;
  const { history } = buffer;
  for (const id of candidates(history)) {
    const { text } = revisionAt(history, id);
    const anchor = known.find((anchor) => anchor.text.equals(text));
    if (!anchor) continue;
    return mapEnds(anchor.ends, changeFromRevision(history, id), text, buffer.text);
  }
  return [];
}

/** The current revision and its ancestors, then all revisions. */
function* candidates(history: History): Generator<number> {
  let id: number | undefined = history.current;
  for (; id !== undefined; id = revisionAt(history, id).parent) yield id;
  for (const { id } of history.revisions.values()) yield id;
}

/** Drops a new anchor before the undo tree forgets the revision that holds the last. */
function renewAnchor(state: State): State {
  const { buffer } = state;
  const newest = anchors.get(buffer)?.[0];
  if (!newest || buffer.history.newest - newest.made <= state.options.undolevels / 2) return state;
  const { history } = buffer;
  const { text } = revisionAt(history, history.current);
  const ends = currentEnds({ ...buffer, text, history: { ...history, open: undefined } });
  return { ...state, buffer: anchorEnds(buffer, { text, ends }) };
}

/** Setting 'fileformat', even to the value that it has, makes all lines end alike. */
export function unifyEnds(state: State): State {
  if (!anchors.get(state.buffer)) return state;
  const { saved } = state.buffer;
  const options = { ...saved.options, fileformat: "mixed" };
  const wasMixed = anchors.get(state.buffer)?.some(({ ends }) => ends.length > 0);
  const unified = anchors.set(state, undefined);
  return wasMixed ? updateBuffer(unified, { saved: { ...saved, options } }) : unified;
}

export const mixedEnds: Feature = {
  id: "mixedEnds",
  hooks: { BetweenKeys: renewAnchor },
};

/** Each window's record of the jumps to definitions (`:help tagstack`). */
import { offsetAt, type Position, positionAt } from "../../base/text/lines.ts";
import { changeBuffer, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { bufferField, stateField, windowField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { BufferPosition } from "../../engine/window/window.ts";
import { wordAt } from "../../vim/search/word.ts";
import type { Tag } from "./tag.ts";

export interface Matches {
  readonly name: string;
  /** Missing until they are looked up by the name. */
  readonly tags: readonly Tag[] | undefined;
  readonly index: number;
}

export interface TagJump extends Matches {
  /** Where it started. While that buffer stays loaded, its anchor follows the edits. */
  readonly from: BufferPosition;
  readonly anchor: number;
}

export interface TagStack {
  readonly jumps: readonly TagJump[];
  /** How many of them have not been taken back. */
  readonly depth: number;
}

export const tagStack = windowField<TagStack>({ jumps: [], depth: 0 });

const DEEPEST = 20;
const KEPT_ANCHORS = 100;

const lastAnchor = stateField(0);
const anchors = bufferField<readonly (readonly [id: number, offset: number])[]>(
  [],
  (all, change) => all.map(([id, offset]) => [id, change.map(offset, 1)]),
);

export function cursorPlace({ buffer, window }: State): BufferPosition {
  return { ...positionAt(buffer.text, window.cursor), buffer: buffer.id };
}

export function startingAt(state: State, from: BufferPosition, matches: Matches): [State, TagJump] {
  const anchor = lastAnchor.get(state) + 1;
  const anchored = changeBuffer(lastAnchor.set(state, anchor), from.buffer, (buffer) => {
    const kept = anchors.get(buffer).slice(-KEPT_ANCHORS);
    return anchors.setIn(buffer, [...kept, [anchor, offsetAt(buffer.text, from)]]);
  });
  return [anchored, { name: matches.name, tags: matches.tags, index: matches.index, from, anchor }];
}

export function originOf(state: State, { from, anchor }: TagJump): Position {
  const buffer = findBuffer(state, from.buffer);
  const offset = buffer && anchors.get(buffer).find(([id]) => id === anchor)?.[1];
  return offset === undefined
    ? from
    : positionAt(buffer!.text, Math.min(offset, buffer!.text.length - 1));
}

export function stackOf(jumps: readonly TagJump[]): TagStack {
  return { jumps: jumps.slice(-DEEPEST), depth: Math.min(DEEPEST, jumps.length) };
}

/** Records a jump from the cursor, in place of those that were taken back. */
export function pushJump(before: State, matches: Matches): State {
  if (!before.options.tagstack) return before;
  const { jumps, depth } = tagStack.get(before.window);
  const [state, jump] = startingAt(before, cursorPlace(before), matches);
  return tagStack.set(state, stackOf([...jumps.slice(0, depth), jump]));
}

export function wordAtCursor(state: State): string {
  const word = wordAt(state, state.window.cursor);
  return word ? state.buffer.text.sliceString(word.from, word.to) : "";
}

import { IntMap } from "../../base/collections/int_map.ts";
import type { State } from "../state.ts";
import type { Buffer } from "./buffer.ts";

/** Gives the loaded buffers that have a key, in the order of their numbers. */
export type BufferIndex<Key> = (state: State, key: Key) => Buffer[];

/**
 * Finds buffers without looking at each. It follows whichever state it is asked about, at the cost
 * of the buffers that differ from the last one's. Define it once, like a field.
 */
export function bufferIndex<Key>(keyOf: (buffer: Buffer) => Key | undefined): BufferIndex<Key> {
  const ids = new Map<Key, readonly number[]>();
  const keys = new Map<number, Key>();
  /** Held weakly, so that the text of a closed buffer is not kept. */
  let indexed: WeakRef<IntMap<Buffer>> | undefined;

  const note = (id: number, key: Key | undefined): void => {
    const old = keys.get(id);
    if (old === key) return;
    if (old !== undefined) {
      const others = ids.get(old)!.filter((other) => other !== id);
      if (others.length > 0) ids.set(old, others);
      else ids.delete(old);
    }
    if (key === undefined) return void keys.delete(id);
    keys.set(id, key);
    ids.set(key, [...ids.get(key) ?? [], id]);
  };

  const follow = (buffers: IntMap<Buffer>): void => {
    const before = indexed?.deref();
    if (before === buffers) return;
    if (!before) { for (const map of [ids, keys]) map.clear(); }
    for (const id of buffers.differences(before ?? IntMap.empty)) {
      const buffer = buffers.get(id);
      note(id, buffer && keyOf(buffer));
    }
    indexed = new WeakRef(buffers);
  };

  return ({ buffer, otherBuffers }, key) => {
    follow(otherBuffers);
    const found = (ids.get(key) ?? []).map((id) => otherBuffers.get(id)!);
    if (keyOf(buffer) === key) found.push(buffer);
    return found.sort((a, b) => a.id - b.id);
  };
}

import type { State } from "../../engine/state.ts";
import { NO_INPUT } from "../../engine/keys/entry.ts";
import type { Key } from "../../engine/keys/key.ts";

/** Where the Normal-mode motion `key` would go, which may be just past the end of the text. */
export function motionTarget(state: State, key: Key): number | undefined {
  const { buffer: { text }, window: { cursor } } = state;
  const entries = state.registry.keys("pending").children.get(key)?.entries ?? [];
  const motion = entries.find((bound) => bound.kind === "motion")?.entry;
  const target = motion?.move({
    ...NO_INPUT,
    state,
    text,
    from: cursor,
    anchor: cursor,
    operator: undefined,
  });
  return typeof target === "object" ? target.offset : target;
}

/** Which scopes and variables are unfolded, and which expressions are watched. Both outlast a stop. */
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Item, Stop } from "./session.ts";

export const watches = stateField<readonly string[]>([]);

/** The user's choices, by a node's key. */
export const unfolded = stateField<ReadonlyMap<string, boolean>>(new Map());

export interface Node {
  readonly item: Item;
  /** The names that lead to it. */
  readonly key: string;
  readonly depth: number;
  readonly isOpen: boolean;
}

function* walk(
  state: State,
  stop: Stop | undefined,
  items: readonly Item[],
  parent: string,
  depth: number,
): Iterable<Node> {
  for (const [index, item] of items.entries()) {
    const key = `${parent}\n${item.name}`;
    const isOpen = item.reference > 0 &&
      (unfolded.get(state).get(key) ?? (parent === "scopes" && index === 0));
    yield { item, key, depth, isOpen };
    if (isOpen) yield* walk(state, stop, stop?.parts.get(item.reference) ?? [], key, depth + 1);
  }
}

/** The first scope, which holds the local variables, starts unfolded. */
export function scopeNodes(state: State, stop: Stop | undefined): Node[] {
  return [...walk(state, stop, stop?.scopes ?? [], "scopes", 0)];
}

export function watchNodes(state: State, stop: Stop | undefined): Node[] {
  const items = watches.get(state).map((name) =>
    stop?.watched.get(name) ?? { name, value: "", reference: 0 }
  );
  return [...walk(state, stop, items, "watches", 0)];
}

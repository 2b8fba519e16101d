import type { State } from "../state.ts";
import { feedKeys } from "../typeahead.ts";
import { type Binding, type Input, NO_INPUT } from "./entry.ts";
import type { Key } from "./key.ts";
import { activeEntry, continues, descend, type KeyTree } from "./key_tree.ts";

/** How a mode without counts and operators treats its keys. */
export interface TableMode {
  readonly table: "insert" | "commandLine";
  /** A key that is bound to nothing: usually text. */
  readonly unbound: (state: State, key: Key) => State;
  readonly bound: (state: State, binding: Binding, input: Input) => State;
}

/** Looks `key` up after the pending keys. Bindings here read their arguments with `readKey`. */
export function dispatchKey(state: State, key: Key, mode: TableMode): State {
  const { pending } = state;
  let prefix: KeyTree | undefined = state.registry.keys(mode.table);
  for (const earlier of pending) prefix &&= descend(state, prefix, earlier);
  const tree = prefix && descend(state, prefix, key);
  if (tree && continues(state, tree)) return { ...state, pending: [...pending, key] };
  if (pending.length === 0 && !tree) return mode.unbound(state, key);

  // A prefix that `key` does not continue means what it means alone, and `key` is read again.
  const cleared = { ...state, pending: [] };
  const next = tree ? cleared : feedKeys(cleared, [key], { remap: false });
  const found = tree ?? prefix;
  const bound = found && activeEntry(state, found);
  return bound?.kind === "binding" ? mode.bound(next, bound.entry, NO_INPUT) : next;
}

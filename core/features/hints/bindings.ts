/** The keys that are bound, as people read them. */
import type { State } from "../../engine/state.ts";
import { type Key, LEADER, parseKeys, spellKeys } from "../../engine/keys/key.ts";
import { activeEntry, type Bound, descend, type KeyTree } from "../../engine/keys/key_tree.ts";
import type { Mapping } from "../../engine/keys/mapping.ts";

/** The keys to press for a binding: the leader is itself. */
export function keysToPress({ options }: State, keys: readonly Key[]): Key[] {
  return keys.map((key) => key === LEADER ? options.leader : key);
}

/** Each key that leads on from `tree` now, with where it leads. */
export function branches(state: State, tree: KeyTree): [Key, KeyTree][] {
  const keys = new Set(keysToPress(state, [...tree.children.keys()]));
  return [...keys].flatMap((key): [Key, KeyTree][] => {
    const child = descend(state, tree, key);
    return child ? [[key, child]] : [];
  });
}

/** All that is bound now at or below `tree`, once for each key sequence. */
export function boundBelow(state: State, tree: KeyTree): Bound[] {
  const own = activeEntry(state, tree);
  const below = branches(state, tree).flatMap(([, child]) => boundBelow(state, child));
  return own ? [own, ...below] : below;
}

/** Whether these keys are the entry's own, rather than one of its aliases. */
export function isPrimary({ keys, entry }: Bound): boolean {
  return !entry.aliases?.some((alias) => spellKeys(parseKeys(alias)) === spellKeys(keys));
}

export function mappingHelp({ to, label }: Mapping): string {
  return label ?? (to.length === 0 ? "Nothing" : spellKeys(to));
}

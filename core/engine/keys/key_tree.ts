import type { Feature } from "../feature.ts";
import type { State } from "../state.ts";
import { additions, type Binding, type Motion, type Operator, type TextObject } from "./entry.ts";
import { type Key, LEADER, parseKeys } from "./key.ts";
import { isLeaderless } from "../typeahead.ts";

/** An entry of a key table, with the keys that reach it. */
export type Bound =
  & { readonly keys: readonly Key[] }
  & (
    | { readonly kind: "binding"; readonly entry: Binding }
    | { readonly kind: "motion"; readonly entry: Motion }
    | { readonly kind: "object"; readonly entry: TextObject }
    | { readonly kind: "operator"; readonly entry: Operator }
  );

export interface KeyTree {
  /** The entries for the keys so far, the one that wins first. */
  readonly entries: Bound[];
  readonly children: Map<Key, KeyTree>;
}

/** "pending" holds what may follow an operator. */
export type KeyTreeName = "normal" | "visual" | "pending" | "insert" | "commandLine";

const TABLE_KINDS = {
  motions: "motion",
  objects: "object",
  operators: "operator",
  visualOperators: "operator",
  normal: "binding",
  visual: "binding",
  insert: "binding",
  commandLine: "binding",
} as const;

const TABLES: Readonly<Record<KeyTreeName, readonly (keyof typeof TABLE_KINDS)[]>> = {
  normal: ["motions", "operators", "normal"],
  visual: ["motions", "objects", "operators", "visualOperators", "visual"],
  pending: ["motions", "objects"],
  insert: ["insert"],
  commandLine: ["commandLine"],
};

export function hasKeys(feature: Feature): boolean {
  return Object.keys(TABLE_KINDS).some((table) => table in feature);
}

export function buildKeyTree(features: readonly Feature[], name: KeyTreeName): KeyTree {
  const root: KeyTree = { entries: [], children: new Map() };
  for (const table of TABLES[name]) {
    for (const feature of features) {
      const entries = feature[table];
      for (const notation in entries) {
        const entry = entries[notation];
        const bind = (notation: string): void => {
          const keys = parseKeys(notation);
          keys.reduce(grow, root).entries.unshift(
            { kind: TABLE_KINDS[table], keys, entry } as Bound,
          );
        };
        bind(notation);
        entry.aliases?.forEach(bind);
      }
    }
  }
  return root;
}

function grow(tree: KeyTree, key: Key): KeyTree {
  let child = tree.children.get(key);
  if (!child) tree.children.set(key, child = { entries: [], children: new Map() });
  return child;
}

/** The entry that the keys so far mean now. */
export function activeEntry(state: State, tree: KeyTree): Bound | undefined {
  for (const bound of tree.entries) if (bound.entry.when?.(state) ?? true) return bound;
  return undefined;
}

/** Whether more keys could lead to an entry that is bound now. */
export function continues(state: State, tree: KeyTree): boolean {
  if (tree.children.size === 0) return false;
  for (const child of tree.children.values()) if (isLive(state, child)) return true;
  return false;
}

function isLive(state: State, tree: KeyTree): boolean {
  return activeEntry(state, tree) !== undefined || continues(state, tree);
}

/** The subtree after `key`, if anything is bound there now. */
export function descend(state: State, tree: KeyTree, key: Key): KeyTree | undefined {
  const isLeader = key === state.options.leader && additions(state) && !isLeaderless.get(state);
  const child = (isLeader ? tree.children.get(LEADER) : undefined) ?? tree.children.get(key);
  return child && isLive(state, child) ? child : undefined;
}

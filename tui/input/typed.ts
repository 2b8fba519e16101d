import type { TypedInput } from "../../core/engine/action.ts";
import type { State } from "../../core/engine/state.ts";
import { ENTER, ESC, type Key, TAB, withModifiers } from "../../core/engine/keys/key.ts";
import { descend, type KeyTreeName } from "../../core/engine/keys/key_tree.ts";
import type { Mapping, MappingMode } from "../../core/engine/keys/mapping.ts";
import type { Input } from "./event.ts";

const MAPPING_MODES: Readonly<Record<KeyTreeName, MappingMode>> = {
  normal: "n",
  visual: "x",
  pending: "o",
  insert: "i",
  commandLine: "c",
};

/** What a terminal without a keyboard protocol sends for these chords. */
const PLAIN_CHORDS: Readonly<Record<Key, Key>> = {
  "<S-CR>": ENTER,
  "<C-CR>": ENTER,
  "<C-S-CR>": ENTER,
  "<C-Tab>": TAB,
  "<C-BS>": "\b",
  "<C-Esc>": ESC,
};

/**
 * What the editor is to get for an input. A chord that nothing is bound to means what it would in
 * a plain terminal.
 */
export function typedInputs(
  input: Exclude<Input, { kind: "focus" | "invalid" }>,
  state: State,
): TypedInput[] {
  switch (input.kind) {
    case "alt-key":
      return isBound(state, input.key) ? [input.key] : [ESC, input.plain];
    case "key": {
      const plain = input.key.length > 2 ? plainChord(input.key) : undefined;
      if (plain === undefined) return [input.key];
      return [state.overlay || isBound(state, input.key) ? input.key : plain];
    }
    default:
      return [input];
  }
}

/** Whether an input has a second meaning, for where nothing is bound to it. */
export function isChord(input: Input): boolean {
  if (input.kind !== "key") return input.kind === "alt-key";
  return input.key.length > 2 && plainChord(input.key) !== undefined;
}

/** Whether it is Esc and a key in every mode. */
export function isInert(input: Input, state: State): boolean {
  const tables = Object.keys(MAPPING_MODES) as KeyTreeName[];
  return input.kind === "alt-key" && !tables.some((table) => isBoundIn(state, table, input.key));
}

function plainChord(key: Key): Key | undefined {
  const letter = /^<C-S-([a-z])>$/.exec(key)?.[1];
  return letter === undefined ? PLAIN_CHORDS[key] : withModifiers(letter, { ctrl: true });
}

function isBound(state: State, key: Key): boolean {
  if (state.overlay) return false;
  return isBoundIn(state, state.commandLine ? "commandLine" : state.mode.kind, key);
}

function isBoundIn(state: State, table: KeyTreeName, key: Key): boolean {
  const isMapped = ({ mode, from }: Mapping): boolean =>
    mode === MAPPING_MODES[table] && from.includes(key);
  return state.mappings.some(isMapped) ||
    descend(state, state.registry.keys(table), key) !== undefined;
}

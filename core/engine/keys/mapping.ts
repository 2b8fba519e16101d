import { stateField } from "../field.ts";
import { delay, request } from "../request.ts";
import type { State } from "../state.ts";
import { feedKeys } from "../typeahead.ts";
import { UserError } from "../../base/user_error.ts";
import { type Key, PLUG, SNR } from "./key.ts";
import { asCommandKey } from "./langmap.ts";
import { Rope } from "../../base/rope/rope.ts";

/** Vim's letters: Normal, Visual, Select, Operator-pending, Insert, Command-line, Terminal, Language. */
export type MappingMode = "n" | "x" | "s" | "o" | "i" | "c" | "t" | "l";

export interface Mapping {
  readonly mode: MappingMode;
  readonly from: readonly Key[];
  readonly to: readonly Key[];
  readonly remap: boolean;
  /** Set for a mapping that holds in one buffer only, where it beats a global one. */
  readonly buffer?: number;
  /** What key hints and the palette call it, in place of its keys. */
  readonly label?: string;
  /** Expands at once, without waiting for a longer mapping. */
  readonly nowait?: boolean;
  /** Without `remap`, the script's own mappings still apply (`:help :map-<script>`). */
  readonly script?: boolean;
  /** Works out the keys in place of `to`, for an `<expr>` mapping. It may wait. */
  readonly compute?: (state: State, next: (state: State, keys: readonly Key[]) => State) => State;
  /** The same object in each of the modes that one command has mapped. */
  readonly written: Written;
}

/** How and where a mapping was defined, for `maparg()`. */
export interface Written {
  readonly to: string;
  readonly silent: boolean;
  readonly script: number;
  readonly line: number;
}

/** How many mappings may expand one after another without a key getting through. */
const MAX_DEPTH = 1000;
const TO_VISUAL: Key = "\x07";

const RESELECT: Key = "<Reselect>";

/** The text as a Visual mapping began in Select mode, which goes on afterwards if that is the same. */
export const selectedText = stateField<Rope | undefined>(undefined);
const depth = stateField(0);
/** The mode in which the held keys were typed. */
const heldMode = stateField<MappingMode>("n");
/** The held keys for which a timer is running. */
const timed = stateField<readonly Key[] | undefined>(undefined);
/** The held keys whose timer is to be ignored. */
const patient = stateField<readonly Key[] | undefined>(undefined);

/** Plugins bring hundreds of mappings, and each key looks among them. */
const indexes = new WeakMap<readonly Mapping[], ReadonlyMap<string, readonly Mapping[]>>();

function inForce(state: State, mappings: readonly Mapping[]): Mapping[] {
  return mappings
    .filter(({ buffer }) => buffer === undefined || buffer === state.buffer.id)
    .sort((a, b) => Number(a.buffer === undefined) - Number(b.buffer === undefined));
}

/** The mappings that apply in the focused buffer, the winning one first. */
export function activeMappings(state: State, mode: MappingMode): Mapping[] {
  return inForce(state, state.mappings.filter((mapping) => mapping.mode === mode));
}

/** Those of `activeMappings` whose first key is `key`. */
export function mappingsFrom(state: State, mode: MappingMode, key: Key): Mapping[] {
  const { mappings } = state;
  let index = indexes.get(mappings);
  if (!index) indexes.set(mappings, index = Map.groupBy(mappings, (m) => m.mode + m.from[0]));
  return inForce(state, index.get(mode + key) ?? []);
}

/** Keys that go on from held ones are mapped as those are, whatever they would mean alone. */
export function modeOfHeldKeys(state: State): MappingMode | undefined {
  return state.held.length > 0 ? heldMode.get(state) : undefined;
}

export function startsWith(keys: readonly Key[], prefix: readonly Key[]): boolean {
  return prefix.every((key, index) => keys[index] === key);
}

function asMeant(state: State, mode: MappingMode, keys: readonly Key[]): readonly Key[] {
  return "nxo".includes(mode) ? keys.map((key) => asCommandKey(state, key)) : keys;
}

/** Holds or expands `key`. Gives `undefined` when it is part of no mapping. */
export function resolveMapping(
  state: State,
  mode: MappingMode,
  key: Key,
  remap: boolean,
): State | undefined {
  if (!remap) {
    return state.held.length > 0 ? releaseHeldKeys(feedKeys(state, [key], { remap })) : undefined;
  }
  const held = [...state.held, key];
  const meant = asMeant(state, mode, held);
  const candidates = mappingsFrom(state, mode, meant[0]).filter(({ from }) =>
    startsWith(from, meant)
  );
  if (candidates.length === 0 && held.length === 1) return undefined;
  const holding = heldMode.set({ ...state, held }, mode);
  const ambiguous = candidates.some(({ from }) => from.length > held.length) &&
    !candidates.some(({ from, nowait }) => nowait && from.length === held.length);
  return ambiguous ? holding : releaseHeldKeys(holding);
}

/** Expands the longest mapping that the held keys start with, or lets the first key through. */
export function releaseHeldKeys(state: State): State {
  const { held } = state;
  const meant = asMeant(state, heldMode.get(state), held);
  const [mapping] = mappingsFrom(state, heldMode.get(state), meant[0]).filter(({ from }) =>
    startsWith(meant, from)
  )
    .sort((a, b) => b.from.length - a.from.length);
  const rest = held.slice(mapping?.from.length ?? 1);
  const released = feedKeys({ ...state, held: [] }, rest, { remap: true });
  return mapping ? expand(released, mapping) : feedKeys(released, [meant[0]], { remap: false });
}

function expand(state: State, mapping: Mapping): State {
  const { mode, written, to, compute } = mapping;
  const type = (state: State, keys: readonly Key[]): State => {
    // `:help Select-mode-mapping`
    const isForVisual = mode === "s" &&
      state.mappings.some((other) => other.mode === "x" && other.written === written);
    if (!isForVisual) return feedMapped(state, mapping, keys);
    const ending = feedKeys(selectedText.set(state, state.buffer.text), [RESELECT], {
      remap: false,
    });
    return feedKeys(feedMapped(ending, mapping, keys), [TO_VISUAL], { remap: false });
  };
  return compute ? compute(state, type) : type(state, to);
}

function feedMapped(state: State, mapping: Mapping, to: readonly Key[]): State {
  const { from, remap, script } = mapping;
  // A mapping that starts with its own keys does not expand them again (`:help recursive_mapping`).
  const isOwn = startsWith(to, from);
  const mayLeadOn = !isOwn && (remap || to[0] === PLUG || (script && to[0] === SNR));
  const leadsOn = mayLeadOn && state.mappings.some((other) => startsWith(to, other.from));
  const expansions = leadsOn ? depth.get(state) + 1 : 0;
  if (expansions > MAX_DEPTH) {
    throw new UserError("Recursive mapping: it expands without end", 223);
  }
  const literal = Number(isOwn);
  const rest = to.slice(literal);
  const counted = depth.set(state, expansions);
  const fed = remap ? feedKeys(counted, rest, { remap }) : feedUnmapped(counted, rest, mapping);
  return feedKeys(fed, to.slice(0, literal), { remap: false });
}

/** Among keys that are not mapped again, the name of a `<Plug>` mapping still is. */
function feedUnmapped(state: State, keys: readonly Key[], mapping: Mapping): State {
  const { script, written } = mapping, plainly = { remap: false, leaderless: written.script > 0 };
  const at = keys.findLastIndex((key) => key === PLUG || (script && key === SNR));
  if (at < 0) return feedKeys(state, keys, plainly);
  const tail = keys.slice(at);
  const named = state.mappings.filter(({ from }) => startsWith(tail, from));
  const length = Math.max(0, ...named.map(({ from }) => from.length));
  state = feedKeys(state, tail.slice(length), plainly);
  state = feedKeys(state, tail.slice(0, length), { remap: true });
  return feedUnmapped(state, keys.slice(0, at), mapping);
}

/** Lets the held keys wait for the rest of a mapping however long it takes. */
export function suspendMappingTimeout(state: State): State {
  return patient.set(state, state.held);
}

/** When input has run out in the middle of a mapping, gives up on the rest after 'timeoutlen'. */
export function awaitMappingTimeout(state: State): State {
  const { held, options } = state;
  if (held.length === 0 || !options.timeout || timed.get(state) === held) return state;
  const expire = (state: State): State =>
    state.held === held && patient.get(state) !== held ? releaseHeldKeys(state) : state;
  return request(timed.set(state, held), delay, options.timeoutlen, expire);
}

import { stateField } from "../field.ts";
import { delay, request } from "../request.ts";
import type { State, Transition } from "../state.ts";
import { feedKeys } from "../typeahead.ts";
import { UserError } from "../../base/user_error.ts";
import type { Key } from "./key.ts";

/** Vim's letters: Normal, Visual, Select, Operator-pending, Insert and Command-line. */
export type MappingMode = "n" | "x" | "s" | "o" | "i" | "c";

export interface Mapping {
  readonly mode: MappingMode;
  readonly from: readonly Key[];
  readonly to: readonly Key[];
  readonly remap: boolean;
  /** Set for a mapping that holds in one buffer only, where it beats a global one. */
  readonly buffer?: number;
  /** Expands at once, without waiting for a longer mapping. */
  readonly nowait?: boolean;
  /** Runs in place of `to`, for `<Cmd>` and `<expr>` mappings. */
  readonly run?: Transition;
}

/** How many mappings may expand one after another without a key getting through. */
const MAX_DEPTH = 1000;

const depth = stateField(0);
/** The mode in which the held keys were typed. */
const heldMode = stateField<MappingMode>("n");
/** The held keys for which a timer is running. */
const timed = stateField<readonly Key[] | undefined>(undefined);
/** The held keys whose timer is to be ignored. */
const patient = stateField<readonly Key[] | undefined>(undefined);

/** The mappings that apply in the focused buffer, the winning one first. */
export function activeMappings(state: State, mode: MappingMode): Mapping[] {
  return state.mappings
    .filter((mapping) => mapping.mode === mode)
    .filter(({ buffer }) => buffer === undefined || buffer === state.buffer.id)
    .sort((a, b) => Number(a.buffer === undefined) - Number(b.buffer === undefined));
}

export function startsWith(keys: readonly Key[], prefix: readonly Key[]): boolean {
  return prefix.every((key, index) => keys[index] === key);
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
  const candidates = activeMappings(state, mode).filter(({ from }) => startsWith(from, held));
  if (candidates.length === 0 && held.length === 1) return undefined;
  const holding = heldMode.set({ ...state, held }, mode);
  const ambiguous = candidates.some(({ from }) => from.length > held.length) &&
    !candidates.some(({ from, nowait }) => nowait && from.length === held.length);
  return ambiguous ? holding : releaseHeldKeys(holding);
}

/** Expands the longest mapping that the held keys start with, or lets the first key through. */
export function releaseHeldKeys(state: State): State {
  const { held } = state;
  const [mapping] = activeMappings(state, heldMode.get(state))
    .filter(({ from }) => startsWith(held, from))
    .sort((a, b) => b.from.length - a.from.length);
  const rest = held.slice(mapping?.from.length ?? 1);
  const released = feedKeys({ ...state, held: [] }, rest, { remap: true });
  return mapping ? expand(released, mapping) : feedKeys(released, [held[0]], { remap: false });
}

function expand(state: State, { from, to, remap, run }: Mapping): State {
  if (run) return run(state);
  // A mapping that starts with its own keys does not expand them again (`:help recursive_mapping`).
  const literal = !remap ? to.length : startsWith(to, from) ? 1 : 0;
  const leadsOn = literal === 0 && state.mappings.some((other) => startsWith(to, other.from));
  const expansions = leadsOn ? depth.get(state) + 1 : 0;
  if (expansions > MAX_DEPTH) throw new UserError("Recursive mapping: it expands without end");
  const fed = feedKeys(depth.set(state, expansions), to.slice(literal), { remap: true });
  return feedKeys(fed, to.slice(0, literal), { remap: false });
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

/** Adds and removes mappings. */
import { UserError } from "../../base/user_error.ts";
import { type Key, spellKeys, textToKeys } from "../../engine/keys/key.ts";
import { type Mapping, type MappingMode, startsWith } from "../../engine/keys/mapping.ts";
import type { State } from "../../engine/state.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { noteGiven } from "../memory/given.ts";
import { typedSoFar } from "../normal/grammar.ts";
import { keysOf, sourceOf } from "./notation.ts";
import { evaluateIn, type ScriptPlace, scriptPlace } from "./scripting.ts";

/** What follows a command of the `:map` family (`:help :map-arguments`). */
export interface MapArguments {
  /** Such as "silent", without the brackets. */
  readonly flags: readonly string[];
  readonly buffer: number | undefined;
  readonly from: readonly Key[];
  readonly to: string;
  /** From `<label=…>`, which is Jute's own. */
  readonly label?: string;
}

const ARGUMENTS =
  /^((?:<(?:buffer|silent|nowait|expr|unique|script|special|label=[^>]*)>[ \t]*)*)((?:\x16.|[^ \t])*)[ \t]*(.*)$/su;
const LABEL = /<label=([^>]*)>/;

export function parseMapArguments(state: State, argument: string): MapArguments {
  const [, written, from, to] = ARGUMENTS.exec(argument) ?? [];
  const flags: readonly string[] = written.replace(LABEL, "").match(/\w+/g) ?? [];
  const buffer = flags.includes("buffer") ? state.buffer.id : undefined;
  return { flags, buffer, from: keysOf(state, from), to, label: LABEL.exec(written)?.[1] };
}

export function sameKeys(a: readonly Key[], b: readonly Key[]): boolean {
  return a.length === b.length && startsWith(a, b);
}

export function withoutMappings(state: State, unwanted: (mapping: Mapping) => boolean): State {
  return { ...state, mappings: state.mappings.filter((mapping) => !unwanted(mapping)) };
}

/** Gives the keys that the expression `source` yields. The cursor stays (`:help :map-<expr>`). */
export function computing(source: readonly Key[], place: ScriptPlace): Mapping["compute"] {
  return (state, next) => {
    const { pending, window: { id, cursor, goal }, buffer: { version } } = state;
    const isCommand = !state.commandLine && state.mode.kind !== "insert";
    const noted = isCommand ? noteGiven(state, ...typedSoFar(state), false) : state;
    return evaluateIn(noted, place, sourceOf(source), (state, text) => {
      const isSame = state.window.id === id && state.buffer.version === version;
      const back = isSame ? moveCursor(state, cursor, goal) : state;
      return next({ ...back, pending }, textToKeys(text));
    });
  };
}

export function addMapping(
  state: State,
  modes: readonly MappingMode[],
  { flags, buffer, from, to: notation, label }: MapArguments,
  remaps: boolean,
  place: ScriptPlace = scriptPlace(state),
): State {
  if (from.length === 0) throw new UserError("Cannot map <Nop>: it stands for no key", 474);
  const isTaken = (old: Mapping): boolean => modes.includes(old.mode) && sameKeys(old.from, from);
  const clashes = (old: Mapping): boolean =>
    isTaken(old) && (old.buffer === undefined || old.buffer === buffer);
  if (flags.includes("unique") && state.mappings.some(clashes)) {
    throw new UserError(`A mapping already exists for ${spellKeys(from)}`, 227);
  }
  const to = keysOf(state, notation);
  const script = flags.includes("script");
  const shared = {
    from,
    to,
    buffer,
    script,
    label,
    remap: remaps && !script,
    nowait: flags.includes("nowait"),
    compute: flags.includes("expr") ? computing(to, place) : undefined,
    written: { to: notation, silent: flags.includes("silent"), ...place },
  };
  const { mappings } = withoutMappings(state, (old) => old.buffer === buffer && isTaken(old));
  return { ...state, mappings: [...mappings, ...modes.map((mode) => ({ mode, ...shared }))] };
}

/** Maps keys to unmapped keys, both in key notation, as `:noremap` does. */
export function defineMapping(
  state: State,
  modes: readonly MappingMode[],
  from: string,
  to: string,
  label?: string,
): State {
  const given = { flags: [], buffer: undefined, from: keysOf(state, from), to, label };
  return addMapping(state, modes, given, false);
}

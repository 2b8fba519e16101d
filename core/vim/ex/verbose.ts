/** Where options and mappings come from (`:help :verbose-cmd`). */
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { OptionChange } from "../../engine/events.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { type ScriptPlace, scriptPlace } from "../mappings/scripting.ts";
import { scriptPath } from "../script/variables.ts";

const origins = stateField<Readonly<Record<string, ScriptPlace | undefined>>>({});

export function noteOrigin(state: State, { name }: OptionChange): State {
  const place = scriptPlace(state);
  if (place.script === 0 && !origins.get(state)[name]) return state;
  return origins.update(state, (all) => ({ ...all, [name]: place }));
}

/** A further line for a listing, if 'verbose' asks for it and a script is the origin. */
export function originNote(state: State, place: ScriptPlace | undefined): string {
  const path = place && state.options.verbose > 0 ? scriptPath(state, place.script) : undefined;
  return path ? `\n\tLast set from ${shortPath(state, path)} line ${place?.line}` : "";
}

export function optionOrigin(state: State, name: string): string {
  return originNote(state, origins.get(state)[name]);
}

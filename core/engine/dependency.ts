/** Lets a feature that is not in use cost a key nothing: see `Feature.dependsOn`. */
import type { Buffer } from "./buffer/buffer.ts";
import type { State } from "./state.ts";
import type { Window } from "./window/window.ts";

/** A field, which counts while it has not its initial value, or an option, while it is on. */
export type Dependency =
  | { readonly place: "state" | "buffer"; readonly slot: number }
  | { readonly place: "option"; readonly slot: keyof State["options"] }
  | { readonly place: "window option"; readonly slot: keyof Window["options"] };

export function option(name: keyof State["options"]): Dependency {
  return { place: "option", slot: name };
}

export function windowOption(name: keyof Window["options"]): Dependency {
  return { place: "window option", slot: name };
}

/** One of a feature's functions that run for each key or frame. */
export interface Routine<Run> {
  readonly run: Run;
  /** Without any dependency, it is always due. */
  readonly needs: Needs | undefined;
}

/** Dependencies sorted by their place, since they are looked at several times for each key. */
interface Needs {
  readonly state: readonly number[];
  readonly buffer: readonly number[];
  readonly options: readonly string[];
  readonly windowOptions: readonly string[];
}

export function routine<Run>(run: Run, dependsOn: readonly Dependency[] | undefined): Routine<Run> {
  const slots = <Slot>(wanted: Dependency["place"]): Slot[] =>
    dependsOn!.filter(({ place }) => place === wanted).map(({ slot }) => slot as Slot);
  const needs: Needs | undefined = dependsOn && {
    state: slots("state"),
    buffer: slots("buffer"),
    options: slots("option"),
    windowOptions: slots("window option"),
  };
  return { run, needs };
}

export function isDue(
  { needs }: Routine<unknown>,
  state: State,
  window: Window = state.window,
  buffer: Buffer = state.buffer,
): boolean {
  if (needs === undefined) return true;
  for (let index = 0; index < needs.state.length; index++) {
    const slot = needs.state[index];
    if (state.fields[Math.floor(slot / ROW)]?.[slot % ROW]) return true;
  }
  for (let index = 0; index < needs.buffer.length; index++) {
    if (buffer.fields[needs.buffer[index]]) return true;
  }
  return isAnyOn(state.options, needs.options) || isAnyOn(window.options, needs.windowOptions);
}

function isAnyOn(options: Readonly<Record<string, unknown>>, names: readonly string[]): boolean {
  for (let index = 0; index < names.length; index++) if (options[names[index]]) return true;
  return false;
}

/** The state's fields lie in rows of this many, so that setting one copies few. */
export const ROW = 16;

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
  readonly dependsOn: readonly Dependency[] | undefined;
}

export function isDue(
  { dependsOn }: Routine<unknown>,
  state: State,
  window: Window = state.window,
  buffer: Buffer = state.buffer,
): boolean {
  if (dependsOn === undefined) return true;
  for (let index = 0; index < dependsOn.length; index++) {
    if (isSet(dependsOn[index], state, window, buffer)) return true;
  }
  return false;
}

function isSet({ place, slot }: Dependency, state: State, window: Window, buffer: Buffer): unknown {
  switch (place) {
    case "state":
      return state.fields[Math.floor(slot / ROW)]?.[slot % ROW];
    case "buffer":
      return buffer.fields[slot];
    case "option":
      return state.options[slot];
    case "window option":
      return window.options[slot];
  }
}

/** The state's fields lie in rows of this many, so that setting one copies few. */
export const ROW = 16;

import { createState, type Setup } from "./engine/create.ts";
import { Registry } from "./engine/registry.ts";
import type { State } from "./engine/state.ts";
import { FEATURES } from "./features.ts";

export const registry = new Registry(FEATURES);

/** An editor with every feature, and one window on one unnamed buffer. */
export function createEditor(setup: Setup = {}): State {
  return createState(registry, setup);
}

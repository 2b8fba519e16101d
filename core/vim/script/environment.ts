/** Environment variables, as scripts see and set them. */
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { exportVariable } from "./requests.ts";
import { parentOf } from "../../base/path.ts";
import { RUNTIME } from "../runtime/built_in.ts";
import { personalField } from "../../engine/confinement.ts";

type Environment = Readonly<Record<string, string | undefined>>;

/** Vim's own two are not passed on, since they would mislead a Vim that is started from Jute. */
const changes = personalField<Environment>({ VIMRUNTIME: RUNTIME, VIM: parentOf(RUNTIME) });

export function wholeEnvironment(state: State): Environment {
  return { ...state.world.system.environment(), ...changes.get(state) };
}

export function getEnvironment(state: State, name: string): string | undefined {
  const holder = [changes.get(state), state.world.system.environment()].find((each) =>
    Object.hasOwn(each, name)
  );
  return holder?.[name];
}

/** Waits until the programs that Jute starts get it too. */
export function setEnvironment(state: State, name: string, value: string | undefined): State {
  let changed = changes.update(state, (old) => ({ ...old, [name]: value }));
  if (name === "HOME" && value) changed = { ...changed, world: { ...changed.world, home: value } };
  // So that the host has read the variables before it changes them.
  state.world.system.environment();
  return ask(changed, exportVariable, { name, value }, (state) => state, (state) => state);
}

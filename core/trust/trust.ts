import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { UserError } from "../engine/user_error.ts";

/** The absolute paths of the folders whose own code and commands may run. */
export const trustedFolders = stateField<readonly string[]>([]);

/** Whether `path` is a trusted folder or lies inside one. */
export function isTrusted(state: State, path: string): boolean {
  return trustedFolders.get(state).some((folder) =>
    path === folder || path.startsWith(folder.endsWith("/") ? folder : folder + "/")
  );
}

export function setTrust(state: State, folder: string, trusted: boolean): State {
  const others = trustedFolders.get(state).filter((other) => other !== folder);
  const changed = trustedFolders.set(state, trusted ? [...others, folder] : others);
  if (trusted || !isTrusted(changed, folder)) return changed;
  throw new UserError(`${folder} lies in a trusted folder: give that one to :untrust`);
}

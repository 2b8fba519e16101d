import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";

/** The absolute paths of the folders whose own code and commands may run. */
export const trustedFolders = stateField<readonly string[]>([]);

/** Whether `path` is a trusted folder or lies inside one. */
export function isTrusted(state: State, path: string): boolean {
  return trustedFolders.get(state).some((folder) =>
    path === folder || path.startsWith(folder.endsWith("/") ? folder : folder + "/")
  );
}

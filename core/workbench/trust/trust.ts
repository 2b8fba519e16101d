import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { isWithin } from "../../base/path.ts";
import { changeDocument, readDocument, type StoredDocument } from "../store/document.ts";
import { listOf, text } from "../store/shapes.ts";

/** The absolute paths of the folders whose own code and commands may run. */
export const trustedFolders = stateField<readonly string[]>([]);

const TRUST: StoredDocument<readonly string[]> = {
  name: "trust",
  version: 1,
  empty: [],
  parse: listOf(text),
};

export function loadTrust(state: State): State {
  return readDocument(state, TRUST, trustedFolders.set);
}

/** Whether `path` is a trusted folder or lies inside one. */
export function isTrusted(state: State, path: string): boolean {
  return trustedFolders.get(state).some((folder) => isWithin(path, folder));
}

/** Refuses `what`, which runs the project's own code, outside a trusted folder. */
export function requireTrust(state: State, what: string, path: string = state.world.cwd): void {
  if (isTrusted(state, path)) return;
  throw new UserError(`${what} runs code from ${path}: allow that with :trust`);
}

export function setTrust(state: State, folder: string, trusted: boolean): State {
  const change = (folders: readonly string[]): string[] => [
    ...folders.filter((other) => other !== folder),
    ...trusted ? [folder] : [],
  ];
  const changed = trustedFolders.update(state, change);
  if (trusted || !isTrusted(changed, folder)) return changeDocument(changed, TRUST, change);
  throw new UserError(`${folder} lies in a trusted folder: give that one to :untrust`);
}

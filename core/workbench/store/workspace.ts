import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import { storedWorkspace } from "../workspace/recent_files.ts";
import { describeWorkspace } from "../workspace/workspace.ts";
import { checksum } from "./digest.ts";
import { changeOf, type DocumentChange, readDocument, type StoredDocument } from "./document.ts";
import { storedPath } from "./places.ts";

/** The workspace has a version of its own inside, and is checked when it is restored. */
function documentFor({ world }: State): StoredDocument<unknown> {
  const name = `workspaces/${checksum(world.cwd)}`;
  return { name, version: 1, empty: undefined, parse: (data) => data };
}

export function loadWorkspace(state: State): State {
  return readDocument(state, documentFor(state), storedWorkspace.set);
}

/** Writing a commit message, or nothing at all, leaves the stored workspace as it is. */
export function workspaceChanges(state: State): DocumentChange[] {
  const workspace = allBuffers(state).some((buffer) => storedPath(state, buffer)) &&
    describeWorkspace(state);
  return workspace ? [changeOf(documentFor(state), () => workspace)] : [];
}

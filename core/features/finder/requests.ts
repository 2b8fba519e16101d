import { requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { Batch } from "../../workbench/picker/picker.ts";

/** The files to look through. */
export interface Tree {
  readonly root: string;
  /** The folder is read anew whenever this changes. */
  readonly visit: number;
}

/** The working folder as it is from now on. */
export function freshTree({ world, requests }: State): Tree {
  return { root: world.cwd, visit: requests.lastId };
}

export interface FileQuery extends Tree {
  readonly query: string;
  /** Names that come before all others, if they match. */
  readonly pinned: readonly string[];
}

/** Streams the best names, from the root, until the folder has been read. */
export const findFiles = requestType<FileQuery, Batch<string>>("project.find");

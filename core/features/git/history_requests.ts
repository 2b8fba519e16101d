/** What is asked of git about commits. */
import { requestType } from "../../engine/request.ts";
import type { FileImage } from "../../workbench/files/requests.ts";
import type { Run } from "../diff/hunks.ts";
import type { Commit, Draft } from "./requests.ts";

export interface LogEntry extends Commit {
  readonly root: string;
  /** In the log of a file, its name from the root at that commit. */
  readonly name?: string;
  /** In the log of some lines, what the commit did to them. */
  readonly patch?: string;
}

export type LogScope =
  /** The repository that holds this path. */
  | { readonly kind: "project"; readonly path: string }
  /** A file, through its renames, or a folder. */
  | { readonly kind: "path"; readonly path: string }
  | ({ readonly kind: "lines"; readonly lines: Run } & Draft);

export const LONGEST_LOG = 20_000;

/** The newest commit first. */
export const readLog = requestType<LogScope, readonly LogEntry[]>("git.log");

/** The first lines of a commit's message and of its patch, as far as that concerns the log. */
export const readCommitStart = requestType<LogEntry, readonly string[]>("git.commitStart");

export interface Revision {
  /** Any path in the repository. */
  readonly path: string;
  readonly revision: string;
}

/** A commit's message and whole patch. */
export const readCommit = requestType<Revision, FileImage>("git.show");

/** The file at `path` as it was. With `name`, the file of that name from the repository's root. */
export const readOldFile = requestType<Revision & { readonly name?: string }, FileImage>("git.old");

/** What a message is being written for. */
export interface CommitPlan {
  readonly root: string;
  /** The id of the commit that is to be replaced. */
  readonly amends: string | undefined;
}

export interface CommitStart extends CommitPlan {
  /** What git proposes, as in a merge. */
  readonly message: string;
  /** Comment lines that say what will be committed. */
  readonly notes: string;
}

/** Refuses if there is nothing to commit. */
export const startCommit = requestType<
  { readonly path: string; readonly amend: boolean },
  CommitStart
>("git.startCommit");

export interface Committed {
  readonly id: string;
  readonly summary: string;
  /** Hooks that would have run in a trusted repository. */
  readonly skippedHooks: readonly string[];
}

export const makeCommit = requestType<
  CommitPlan & { readonly text: string; readonly trusted: boolean },
  Committed
>("git.commit");

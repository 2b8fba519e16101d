import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Hunk, Run } from "../diff/hunks.ts";
import { requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { imageOf } from "../../workbench/files/disk.ts";
import type { FileImage } from "../../workbench/files/requests.ts";

/** A buffer's file, and what saving it would write. */
export interface Draft {
  readonly path: string;
  readonly image: FileImage;
}

/** In bytes. Larger files get no signs, hunks or blame. */
export const LARGEST_FILE = 8 << 20;

export function isFileBuffer({ path, driver }: Buffer): boolean {
  return path !== undefined && driver === undefined;
}

export function draftOf(buffer: Buffer): Draft {
  if (buffer.path === undefined || !isFileBuffer(buffer)) {
    throw new UserError("This buffer has no file for git to know");
  }
  if (buffer.text.byteLength > LARGEST_FILE) {
    throw new UserError(`Jute asks git only about files of up to ${LARGEST_FILE >> 20} MB`);
  }
  return { path: buffer.path, image: imageOf(buffer) };
}

/** What decides the repository that a command on the whole project means. */
export function pathInRepository({ buffer, world }: State): string {
  return buffer.path ?? world.cwd;
}

/** A whole id as people write it. Any other name of a revision stays as it is. */
export function shortId(revision: string): string {
  return /^[\da-f]{40,}$/.test(revision) ? revision.slice(0, 8) : revision;
}

export interface Changes {
  /** What the index holds; missing for a file that git does not track. */
  readonly base: FileImage | undefined;
  /** From the base to the draft. */
  readonly hunks: readonly Hunk[];
}

export const findChanges = requestType<Draft, Changes>("git.changes");

/** With `whole`, the hunks that touch the lines; otherwise just those lines of them. */
export interface Choice {
  readonly lines: Run;
  readonly whole: boolean;
}

/** Answers with the number of hunks that it has staged. */
export const stageChanges = requestType<Draft & Choice, number>("git.stage");

/** The same for the staged hunks at those lines, which get the last commit's lines back. */
export const unstageChanges = requestType<Draft & Choice, number>("git.unstage");

export interface Staging {
  readonly root: string;
  readonly names: readonly string[];
  /** The index gets the files as they are on disk, or else as they are in the last commit. */
  readonly staged: boolean;
  readonly trusted: boolean;
}

export const stageWholeFiles = requestType<Staging, void>("git.stageFiles");

/** The file as a revision has it; as the index does, for "". */
export const readVersion = requestType<Draft & { readonly revision: string }, FileImage>(
  "git.version",
);

export interface Commit {
  readonly id: string;
  readonly author: string;
  /** The day in the author's time zone, as 2024-12-31. */
  readonly date: string;
  readonly summary: string;
}

/** A commit for each line, or for the one that is given; none for a line that is not committed. */
export const blameLines = requestType<
  Draft & { readonly line?: number },
  readonly (Commit | undefined)[]
>("git.blame");

export interface StatusEntry {
  readonly root: string;
  /** From the root. */
  readonly name: string;
  /** Its name before a rename. */
  readonly origin: string | undefined;
  /** The two letters of `git status --short`. */
  readonly code: string;
}

/** Takes any path in the repository. */
export const readStatus = requestType<string, readonly StatusEntry[]>("git.status");

/** The first lines of an entry's staged and unstaged changes. */
export const readPatch = requestType<StatusEntry, readonly string[]>("git.patch");

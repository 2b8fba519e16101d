/** Reads a file as the index or a commit has it, and compares a buffer with that. */
import type { Hunk } from "../../core/features/diff/hunks.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import { LARGEST_FILE } from "../../core/features/git/requests.ts";
import type { Rope } from "../../core/base/rope/rope.ts";
import { compareInTurns } from "../diff/lines.ts";
import { type Codec, codecNamed, UTF_8 } from "../files/codec.ts";
import { Decoder } from "../files/decoder.ts";
import { detectUnicode } from "../files/detect.ts";
import { encoded } from "../files/encoder.ts";
import { headOf, type TrackedPath } from "./repository.ts";
import { askGit, runGit } from "./run.ts";

export interface IndexEntry {
  readonly mode: string;
  readonly id: string;
  /** In a merge conflict, this is "our" version. */
  readonly conflicted: boolean;
  /** The options of `git update-index` that were set on it, and that a new entry lacks. */
  readonly flags: readonly string[];
}

export async function readEntry({ root, name }: TrackedPath): Promise<IndexEntry | undefined> {
  const listing = await askGit(root, ["ls-files", "--stage", "-v", "-z", "--", name]);
  const entries = listing.split("\0").flatMap((line) => {
    const [, tag, mode, id, stage, path] = /^(.) (100\d+) (\w+) (\d)\t(.*)$/s.exec(line) ?? [];
    if (path !== name) return [];
    const flags = [
      .../s/i.test(tag) ? ["--skip-worktree"] : [],
      .../[a-z]/.test(tag) ? ["--assume-unchanged"] : [],
    ];
    return [{ mode, id, stage, conflicted: stage !== "0", flags }];
  });
  return entries.find(({ stage }) => stage === "2") ?? entries.at(0);
}

/** The file in the last commit, if there is one that has it. */
export async function readHeadEntry(
  { root, name }: TrackedPath,
): Promise<{ id: string } | undefined> {
  const head = await headOf(root);
  const listing = head ? await askGit(root, ["ls-tree", "-z", head, "--", name]) : "";
  const id = /^100\d+ blob (\w+)\t/.exec(listing)?.[1];
  return id === undefined ? undefined : { id };
}

/** The stored bytes, through no filter. */
export async function readBlob(root: string, object: string): Promise<Uint8Array> {
  if (Number(await askGit(root, ["cat-file", "-s", object])) > LARGEST_FILE) {
    throw new Error(`Git's version of this file is larger than ${LARGEST_FILE >> 20} MB`);
  }
  return await runGit(root, ["cat-file", "blob", object]);
}

/** The buffer's encoding, unless the blob plainly has units of another width. */
async function codecOf(bytes: Uint8Array, encoding: string): Promise<Codec> {
  const declared = detectUnicode(bytes, bytes.length);
  if (declared) return declared;
  const own = await codecNamed(encoding);
  // With the attribute working-tree-encoding, git stores a UTF-16 file as UTF-8.
  return own.width === 1 || bytes.length === 0 || bytes.includes(0) ? own : UTF_8;
}

export async function decodeBlob(
  bytes: Uint8Array,
  encoding: string = "utf-8",
): Promise<FileImage> {
  const decoder = new Decoder({ codec: await codecOf(bytes, encoding) });
  return decoder.decode(decoder.cut(bytes.slice(), true).units, undefined);
}

export async function bytesOf(image: FileImage): Promise<Uint8Array> {
  const pieces = [...(await encoded(image))()] as Uint8Array<ArrayBuffer>[];
  return await new Blob(pieces).bytes();
}

/** As for git, a last line without its line end differs from the same line with one. */
export function comparable({ text, format }: Omit<FileImage, "oddEnds">): Rope {
  return format.endofline || text.length === 0 ? text : text.insert(text.length - 1, "\0\\noeol");
}

/** The kind of line end makes no difference, so a CRLF checkout of an LF file is unchanged. */
export function hunksBetween(
  base: FileImage,
  draft: FileImage,
  signal: AbortSignal,
): Promise<Hunk[]> {
  return compareInTurns(comparable(base), comparable(draft), signal);
}

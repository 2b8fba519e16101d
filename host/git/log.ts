/** Reads commits: lists of them, their patches, and files as they have them. */
import { linesBeside, type Run, sizeOf } from "../../core/features/diff/hunks.ts";
import {
  type LogEntry,
  type LogScope,
  LONGEST_LOG,
  type Revision,
} from "../../core/features/git/history_requests.ts";
import { type Draft, LARGEST_FILE } from "../../core/features/git/requests.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import { tryTo } from "../files/errors.ts";
import { decodeBlob, hunksBetween, readBlob, readHeadEntry } from "./index_file.ts";
import { PLAIN_PATCH, PREVIEW_BYTES, previewLines } from "./patches.ts";
import { headOf, requireTrackedPath, type TrackedPath } from "./repository.ts";
import { askGit, runGit } from "./run.ts";

/** Checking a signature would run the program that the repository's config names. */
const LOG = [
  ...["-c", "core.quotePath=false", "log", "--no-show-signature", "--encoding=UTF-8"],
  ...PLAIN_PATCH,
];
const LIST = [...LOG, `-${LONGEST_LOG}`, "--format=%x00commit %H%x00%an%x00%as%x00%s%x00"];
const SHOW = [...LOG, "-1", "--format=medium", "--diff-merges=first-parent"];

export async function log(scope: LogScope, signal: AbortSignal): Promise<LogEntry[]> {
  const place = requireTrackedPath(scope.path);
  const { root, name } = place;
  if (await headOf(root) === undefined) return [];
  const list = async (
    args: readonly string[],
    more: (rest: string) => Partial<LogEntry> = () => ({}),
  ): Promise<LogEntry[]> => {
    const report = await askGit(root, [...LIST, ...args], { signal });
    return report.split(/\0commit (?=[\da-f]{40,}\0)/).slice(1).map((record) => {
      const [id, author, date, summary, ...rest] = record.split("\0");
      return { root, id, author, date, summary, ...more(rest.join("\0")) };
    });
  };
  if (scope.kind === "project") return await list([]);
  if (scope.kind === "lines") {
    const { from, to } = await linesInHead(place, scope, signal);
    return await list([`-L${from + 1},${to}:${name}`], (patch) => (
      { patch, name: /^\+\+\+ b\/(.*?)\t?$/m.exec(patch)?.[1] ?? name }
    ));
  }
  if (tryTo(() => Deno.statSync(scope.path).isDirectory)) return await list(["--", name || "."]);
  return await list(["--follow", "--name-only", "-z", "--", name], (rest) => (
    { name: /^\0?\n([^\0]+)/.exec(rest)?.[1] ?? name }
  ));
}

/** The buffer's lines, by their numbers in the last commit. */
async function linesInHead(
  place: TrackedPath,
  { image, lines }: Draft & { readonly lines: Run },
  signal: AbortSignal,
): Promise<Run> {
  const entry = await readHeadEntry(place);
  if (!entry) throw new Error("This file is in no commit yet");
  const head = await decodeBlob(await readBlob(place.root, entry.id), image.format.fileencoding);
  const run = linesBeside(await hunksBetween(head, image, signal), 1, lines);
  if (sizeOf(run) === 0) throw new Error("These lines are in no commit yet");
  return run;
}

export async function commitStart(entry: LogEntry, signal: AbortSignal): Promise<string[]> {
  const { root, id, name, patch } = entry;
  const ofFile = name === undefined ? [] : ["--follow", "--", name];
  const wanted = patch === undefined ? ["--patch", id, ...ofFile] : ["--no-patch", id];
  const start = await askGit(root, [...SHOW, ...wanted], { signal, limit: PREVIEW_BYTES });
  return previewLines(start + (patch?.slice(0, PREVIEW_BYTES) ?? ""));
}

export function checkRevision(revision: string): void {
  if (revision.startsWith("-")) throw new Error(`${revision} is not the name of a revision`);
}

export async function showCommit(
  { path, revision }: Revision,
  signal: AbortSignal,
): Promise<FileImage> {
  checkRevision(revision);
  const limit = 8 * LARGEST_FILE;
  const args = [...SHOW, "--stat", "--patch", revision, "--"];
  const bytes = await runGit(requireTrackedPath(path).root, args, { signal, limit });
  if (bytes.length >= limit) throw new Error(`This commit's patch is over ${limit >> 20} MB long`);
  return await decodeBlob(bytes, "utf-8");
}

export async function oldFile(asked: Revision & { readonly name?: string }): Promise<FileImage> {
  checkRevision(asked.revision);
  const { root, name } = requireTrackedPath(asked.path);
  return await decodeBlob(await readBlob(root, `${asked.revision}:${asked.name ?? name}`));
}

/** Writes chosen lines of a buffer to the index, and keeps every other byte that is there. */
import { ChangeSet } from "../../core/base/change/change_set.ts";
import { adoption, type Hunk } from "../../core/features/diff/hunks.ts";
import { FILE_FORMATS } from "../../core/workbench/files/line_ends.ts";
import { joinPath } from "../../core/base/path.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import { chosenHunks } from "../../core/features/git/choice.ts";
import {
  adoptedEndOfLine,
  adoptedEnds,
  endsOf,
  lacksLineEnds,
} from "../../core/features/git/line_ends.ts";
import type { Choice, Draft } from "../../core/features/git/requests.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { codecNamed } from "../files/codec.ts";
import { tryTo } from "../files/errors.ts";
import { type Attributes, attributesOf, isSet, withBareKeywords } from "./attributes.ts";
import { type Base, readBase } from "./bases.ts";
import { bytesOf, hunksBetween } from "./index_file.ts";
import { requireTrackedPath, type TrackedPath } from "./repository.ts";
import { askGit, askGitQuietly, runGit, withoutOwnFilters } from "./run.ts";

/** What `git add` would do to the file's bytes. */
interface Conversion {
  readonly toLf: boolean;
  readonly toUtf8: boolean;
}

export const CONFLICTED =
  "This file has a merge conflict: resolve it, save, and stage the whole file in :git status";

export async function stage(
  asked: Draft & Choice,
  signal: AbortSignal,
): Promise<number> {
  const place = requireTrackedPath(asked.path);
  const base = await readBase(place, asked.image.format.fileencoding);
  if (base?.entry.conflicted) throw new Error(CONFLICTED);
  const attributes = base?.attributes ?? await attributesOf(place);
  const conversion = await conversionOf(place.root, attributes);
  const draft = attributes.ident === "set" ? withBareKeywords(asked.image) : asked.image;
  const old = base && base.image.text.length > 0 ? base.image : emptyLike(draft, conversion);
  const hunks = chosenHunks(await hunksBetween(old, draft, signal), asked);
  if (hunks.length === 0) return 0;
  const { width } = await codecNamed(old.format.fileencoding);
  const input = await bytesOf(patched(old, draft, hunks, conversion.toLf && width === 1));
  await writeEntry(place, await modeOf(place, base), input, base?.entry.flags ?? [], signal);
  return hunks.length;
}

export async function writeEntry(
  { root, name }: TrackedPath,
  mode: string,
  input: Uint8Array,
  flags: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const id = await askGit(root, ["hash-object", "-w", "--no-filters", "--stdin"], { input });
  const line = new TextEncoder().encode(`${mode} ${id}\t${name}\0`);
  // Git may read other files through their filters when it writes the index.
  const update = [...await withoutOwnFilters(root), "update-index"];
  signal.throwIfAborted();
  await runGit(root, [...update, "--add", "-z", "--index-info"], { input: line });
  for (const flag of flags) await runGit(root, [...update, flag, "--", name]);
}

async function conversionOf(root: string, attributes: Attributes): Promise<Conversion> {
  const { filter, "working-tree-encoding": encoding, text, eol } = attributes;
  // Text that bypassed the filter would be stored in the wrong form: unencrypted, for one.
  if (isSet(filter)) {
    throw new Error(`Git passes this file through the filter "${filter}": stage it in :git status`);
  }
  const autocrlf = await askGitQuietly(root, ["config", "--type=bool-or-str", "core.autocrlf"]);
  const isText = isSet(text) || isSet(eol) || autocrlf === "true" || autocrlf === "input";
  return { toLf: isText && text !== "unset", toUtf8: isSet(encoding) };
}

function emptyLike({ format }: FileImage, { toUtf8 }: Conversion): FileImage {
  const encoding = toUtf8 ? { fileencoding: "utf-8", bomb: false } : {};
  return { text: Rope.empty, format: { ...format, ...encoding, endofline: true }, oddEnds: [] };
}

async function modeOf({ root, name }: TrackedPath, base: Base | undefined): Promise<string> {
  if (base) return base.entry.mode;
  const isExecutable = ((tryTo(() => Deno.statSync(joinPath(root, name)).mode) ?? 0) & 0o100) !== 0;
  const counts = await askGitQuietly(root, ["config", "--type=bool", "core.filemode"]) !== "false";
  return isExecutable && counts ? "100755" : "100644";
}

/** New lines end as in the buffer, unless git would convert them or the index has another kind. */
function endsToStage(old: FileImage, draft: FileImage, toLf: boolean): Uint8Array {
  const { fileformat } = old.format;
  const isAllLf = old.text.length === 0
    ? fileformat !== "mac"
    : fileformat === "unix" && old.oddEnds.length === 0;
  const ends = endsOf(draft);
  if (toLf && isAllLf) return ends.fill(FILE_FORMATS.indexOf("unix"));
  const isAlike = fileformat === draft.format.fileformat ||
    lacksLineEnds(old);
  return isAlike ? ends : ends.fill(FILE_FORMATS.indexOf(fileformat));
}

function patched(
  old: FileImage,
  draft: FileImage,
  hunks: readonly Hunk[],
  toLf: boolean,
): FileImage {
  const text = ChangeSet.of(adoption(hunks, 0, old.text, draft.text), old.text.length)
    .apply(old.text);
  const oddEnds = adoptedEnds(hunks, 0, old, endsToStage(old, draft, toLf));
  const endofline = adoptedEndOfLine(hunks, 0, old, draft);
  return { text, format: { ...old.format, endofline }, oddEnds };
}

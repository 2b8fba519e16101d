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
import { type Base, readBase } from "./bases.ts";
import { bytesOf, hunksBetween } from "./index_file.ts";
import { requireTrackedPath, type TrackedPath } from "./repository.ts";
import { askGit, askGitQuietly, runGit, withoutOwnFilters } from "./run.ts";

/** What `git add` would do to the file's bytes. */
interface Conversion {
  readonly toLf: boolean;
  readonly toUtf8: boolean;
}

export async function stage(
  asked: Draft & Choice,
  signal: AbortSignal,
): Promise<number> {
  const { path, image: draft } = asked;
  const place = requireTrackedPath(path);
  const base = await readBase(place, draft.format.fileencoding);
  if (base?.entry.conflicted) {
    throw new Error("This file has a merge conflict: resolve it, save, and use git add");
  }
  const conversion = await conversionOf(place);
  const old = base && base.image.text.length > 0 ? base.image : emptyLike(draft, conversion);
  const hunks = chosenHunks(await hunksBetween(old, draft, signal), asked);
  if (hunks.length === 0) return 0;
  const { width } = await codecNamed(old.format.fileencoding);
  const input = await bytesOf(patched(old, draft, hunks, conversion.toLf && width === 1));
  const id = await askGit(place.root, ["hash-object", "-w", "--no-filters", "--stdin"], { input });
  const line = new TextEncoder().encode(`${await modeOf(place, base)} ${id}\t${place.name}\0`);
  // Git may read other files through their filters when it writes the index.
  const unfiltered = await withoutOwnFilters(place.root);
  signal.throwIfAborted();
  await runGit(place.root, [...unfiltered, "update-index", "--add", "-z", "--index-info"], {
    input: line,
  });
  return hunks.length;
}

async function conversionOf({ root, name }: TrackedPath): Promise<Conversion> {
  const names = ["filter", "working-tree-encoding", "text", "eol"];
  const fields = (await askGit(root, ["check-attr", "-z", ...names, "--", name])).split("\0");
  const [filter, encoding, text, eol] = names.map((_, index) => fields[index * 3 + 2]);
  const isSet = (value: string): boolean => value !== "unspecified" && value !== "unset";
  // Text that bypassed the filter would be stored in the wrong form: unencrypted, for one.
  if (isSet(filter)) {
    throw new Error(`Git passes this file through the filter "${filter}": stage it with git add`);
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

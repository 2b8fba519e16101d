/** Gives chosen lines of the index back what the last commit has. */
import { ChangeSet } from "../../core/base/change/change_set.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { adoption, type Hunk, linesBeside, sizeOf } from "../../core/features/diff/hunks.ts";
import { chosenHunks } from "../../core/features/git/choice.ts";
import {
  adoptedEndOfLine,
  adoptedEnds,
  endsOf,
  lacksLineEnds,
} from "../../core/features/git/line_ends.ts";
import type { Choice, Draft } from "../../core/features/git/requests.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import { checkedOut, readBase, whyOpaque } from "./bases.ts";
import { bytesOf, decodeBlob, hunksBetween, readBlob, readHeadEntry } from "./index_file.ts";
import { requireTrackedPath } from "./repository.ts";
import { runGit, withoutOwnFilters } from "./run.ts";
import { CONFLICTED, writeEntry } from "./stage.ts";

/** Answers with the number of hunks. The lines are the buffer's, which may have edits of its own. */
export async function unstage(asked: Draft & Choice, signal: AbortSignal): Promise<number> {
  const { path, image: draft, whole } = asked;
  const place = requireTrackedPath(path);
  const { root, name } = place;
  const { fileencoding } = draft.format;
  const [base, last] = await Promise.all([readBase(place, fileencoding), readHeadEntry(place)]);
  if (!base) throw new Error("Git does not track this file");
  const obstacle = base.entry.conflicted ? CONFLICTED : whyOpaque(base);
  if (obstacle) throw new Error(obstacle);
  const index = base.image;
  const head = last
    ? await decodeBlob(await readBlob(root, last.id), fileencoding)
    : { ...index, text: Rope.empty, oddEnds: [] };
  const unstaged = await hunksBetween(checkedOut(base, draft.text), draft, signal);
  const lines = linesBeside(unstaged, 1, asked.lines);
  if (sizeOf(lines) === 0) return 0;
  const hunks = chosenHunks(await hunksBetween(head, index, signal), { lines, whole });
  if (hunks.length === 0) return 0;
  const image = reverted(index, head, hunks);
  if (!last && image.text.length === 0) {
    await runGit(root, [
      ...await withoutOwnFilters(root),
      "update-index",
      "--force-remove",
      "--",
      name,
    ]);
  } else await writeEntry(place, base.entry.mode, await bytesOf(image), base.entry.flags, signal);
  return hunks.length;
}

function reverted(index: FileImage, head: FileImage, hunks: readonly Hunk[]): FileImage {
  const text = ChangeSet.of(adoption(hunks, 1, index.text, head.text), index.text.length)
    .apply(index.text);
  const { format } = lacksLineEnds(index) ? head : index;
  const oddEnds = adoptedEnds(hunks, 1, { ...index, format }, endsOf(head));
  const endofline = adoptedEndOfLine(hunks, 1, index, head);
  return { text, format: { ...format, endofline }, oddEnds };
}

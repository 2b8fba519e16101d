/** Gives a buffer its formatted text by the smallest edits, so that cursors, marks and line ends stay. */
import { ChangeSet, type Replacement } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { contentOf } from "../../engine/buffer/buffer.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { type Differ, differ, withDiffer } from "../diff/differ.ts";
import { type Hunk, sizeOf } from "../diff/hunks.ts";
import { applyServerChange } from "../lsp/text_edits.ts";
import { guessIndent } from "../syntax/indent_style.ts";
import { adoptIndent } from "../syntax/setup.ts";

/** Lines that differ are compared word by word, unless they hold more characters than this. */
const MAX_COMPARED = 20_000;

/** Lines that were rewritten one for one are compared in pairs. */
function inPairs(hunk: Hunk): Hunk[] {
  if (sizeOf(hunk[0]) !== sizeOf(hunk[1])) return [hunk];
  const line = (at: number): Hunk[0] => ({ from: at, to: at + 1 });
  return Array.from(
    { length: sizeOf(hunk[0]) },
    (_, index) => [line(hunk[0].from + index), line(hunk[1].from + index)],
  );
}

function smallestChange({ lines, words }: Differ, before: Rope, after: Rope): ChangeSet {
  const replacements = lines(before, after).flatMap(inPairs).flatMap(
    ([old, fresh]): Replacement[] => {
      const [from, to] = [before.lineStart(old.from), before.lineStart(old.to)];
      const insert = after.sliceString(after.lineStart(fresh.from), after.lineStart(fresh.to));
      if (to - from + insert.length > MAX_COMPARED) return [{ from, to, insert }];
      return words(before.sliceString(from, to), insert).map(([gone, added]) => ({
        from: from + gone.from,
        to: from + gone.to,
        insert: insert.slice(added.from, added.to),
      }));
    },
  );
  return ChangeSet.of(replacements, before.length);
}

function apply(state: State, change: ChangeSet): State {
  const formatted = applyServerChange(closeUndoStep(state), change);
  // Many formatters ignore the indent that they are asked for. New lines should match theirs.
  const [before, after] = [state, formatted].map(({ buffer }) => guessIndent(buffer.text));
  const isSame = before?.expandtab === after?.expandtab && before?.shiftwidth === after?.shiftwidth;
  return isSame ? formatted : adoptIndent(formatted);
}

/** It may wait, and does nothing if the text changes meanwhile. */
export function reformat(state: State, formatted: Rope): State {
  const [before, after] = [state.buffer.text, contentOf(formatted).text];
  if (before.equals(after)) return state;
  return withDiffer(state, (state) => {
    const loaded = state.buffer.text === before ? differ.get(state) : undefined;
    return loaded ? apply(state, smallestChange(loaded, before, after)) : state;
  });
}

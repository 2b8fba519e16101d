import { latestChanges } from "../../engine/buffer/change_log.ts";
import { type History, inverseOf, revisionAt, route } from "../../engine/buffer/history.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { difference } from "./difference.ts";

/** The change from a revision's text to the present one, with the edits that are in no step yet. */
export function changeFromRevision(history: History, id: number): ChangeSet {
  const { undo, redo } = route(history, id, history.current);
  return ChangeSet.composeAll([
    ChangeSet.empty(revisionAt(history, id).text.length),
    ...undo.map((revision) => inverseOf(history, revision)),
    ...redo.map((revision) => revision.change),
    ...latestChanges(history.open?.changes),
  ]);
}

/** The edits that led from the saved text to the present one, or else how the two differ. */
export function changeFromSaved({ history, saved, text }: Buffer): ChangeSet {
  const revisions = history.revisions.values();
  const start = revisions.findLast(({ text }) => text === saved.text) ??
    revisions.find(({ text }) => text.equals(saved.text));
  return start ? changeFromRevision(history, start.id) : difference(saved.text, text);
}

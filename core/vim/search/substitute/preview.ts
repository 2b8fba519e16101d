/** Shows what `:s` would do while it is typed. Only a screenful is worked out. */

import { searchBriefly } from "../runaways.ts";
import type { ChangeSet } from "../../../base/change/change_set.ts";
import { edit } from "../../../engine/buffer/edit.ts";
import type { State } from "../../../engine/state.ts";
import type { ExCall } from "../../../engine/command.ts";
import { cursorLine, moveCursor } from "../../../engine/window/window.ts";
import { BRIEF_REACH, tentative } from "../highlight.ts";
import { previewPattern } from "../preview.ts";
import { atOnce, type Work } from "../work.ts";
import { findBatch, previewChange } from "./expression.ts";
import { collect, isExpression, type Job, startWalk } from "./replace.ts";

const STRIDES = 2;

/** Until the substitute string is `begun`, only the matches show. */
export function previewSubstitution(
  state: State,
  job: Job,
  call: ExCall,
  begun: boolean,
): State | undefined {
  const { scroll: { top }, rect: { height } } = state.window;
  // A match that is on screen already is better than a jump to the first one.
  const onScreen = {
    ...call,
    first: Math.max(job.first, top),
    last: Math.min(job.last, top + height - 2),
  };
  const shown =
    (onScreen.first <= onScreen.last ? previewPattern(state, job.pattern, onScreen) : undefined) ??
      previewPattern(state, job.pattern, { ...call, first: job.first, last: job.last });
  const { inccommand } = state.options;
  if (!shown || !begun || !inccommand || job.flags.countOnly) return shown;
  const line = cursorLine(shown);
  const near = {
    ...job,
    first: Math.max(job.first, line - height),
    last: Math.min(job.last, line + 2 * height),
  };
  const change = changeOf(state, near);
  if (!change) return shown;
  const spans = Array.from(
    { length: change.size },
    (_, i) => ({ from: change.newFrom(i), to: change.newTo(i) }),
  );
  const edited = edit(shown, change);
  const current = spans.filter(({ from, to }) => to > from);
  const cursor = Math.min(change.map(shown.window.cursor), edited.buffer.text.length - 1);
  return moveCursor(tentative.set(edited, { pattern: undefined, current }), cursor);
}

function changeOf(state: State, job: Job): ChangeSet | undefined {
  const walk = startWalk(state, job, BRIEF_REACH), { length } = state.buffer.text;
  const briefly = <T>(work: Work<T>): T | undefined =>
    searchBriefly(state, job.pattern, length, () => atOnce(state, work, true, STRIDES));
  if (!isExpression(job.replacement)) return briefly(collect(state, job, walk))?.change;
  const batch = briefly(findBatch(job, walk));
  return batch && previewChange(state, job, walk, batch);
}

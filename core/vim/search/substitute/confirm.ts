/** The `c` flag: asks before each replacement (`:help :s_c`). */

import { closeUndoStep } from "../../../engine/buffer/edit.ts";
import { clearMessage } from "../../../engine/message.ts";
import type { State } from "../../../engine/state.ts";
import { ensure, later } from "../../../engine/tasks.ts";
import { CTRL_C, ESC, type Key } from "../../../engine/keys/key.ts";
import type { Match } from "../../../base/pattern/pattern.ts";
import { clampLine } from "../../../base/text/lines.ts";
import { recordJump } from "../../memory/marks.ts";
import { cursorLine, moveCursor, updateWindow } from "../../../engine/window/window.ts";
import { scannerFor } from "../buffer_scanner.ts";
import { tentative } from "../highlight.ts";
import { inSlices, type Work } from "../work.ts";
import { Edits } from "./edits.ts";
import { evaluateOne, replaceEvaluating } from "./expression.ts";
import {
  applyBatch,
  isExpression,
  type Job,
  type Progress,
  replaceRest,
  replacerFor,
  type Tally,
} from "./replace.ts";
import type { Walk } from "./walk.ts";
import { readAnswer } from "../../ex/ex_session.ts";

/** How it ended: no match, with the user still being asked, or after the answer `a`. */
export type Ending = "unmatched" | "asking" | "all";

interface Dialogue {
  readonly job: Job;
  readonly walk: Walk;
  readonly finish: (state: State, tally: Tally, ending: Ending) => State;
}

const SCROLLS: Readonly<Record<Key, number>> = { "\x05": 1, "\x19": -1 };

export function replaceAsking(state: State, dialogue: Dialogue, progress: Progress): State {
  const hide = (state: State): State => tentative.set(state, undefined);
  return ensure(state, (state) => offerNext(state, dialogue, progress, -1), hide);
}

function goingOn(dialogue: Dialogue): Dialogue {
  return { ...dialogue, walk: dialogue.walk.copy() };
}

function* nextMatch(walk: Walk): Work<Match | undefined> {
  for (;; yield) {
    const match = walk.next();
    if (match || walk.done) return match;
  }
}

/** `changedLine` is the line of the last replacement, which is not counted twice. */
function offerNext(
  state: State,
  given: Dialogue,
  progress: Progress,
  changedLine: number,
): State {
  const dialogue = goingOn(given), { job, walk, finish } = dialogue;
  return inSlices(state, nextMatch(walk), progress.harmless, (state, match) => {
    if (!match) return finish(state, progress.tally, progress.jumped ? "asking" : "unmatched");
    const shift = state.buffer.text.length - walk.scanner.text.length;
    const span = { from: match.from + shift, to: match.to + shift };
    state = moveCursor(progress.jumped ? state : recordJump(state), span.from);
    state = tentative.set(state, { pattern: job.pattern, current: [span] });
    return ask(state, dialogue, { ...progress, jumped: true }, match, changedLine);
  });
}

function ask(
  state: State,
  given: Dialogue,
  progress: Progress,
  match: Match,
  changedLine: number,
): State {
  const { job, finish } = given;
  const question = `replace with ${job.replacement} (y/n/a/q/l/^E/^Y)?`;
  // When the user types the answers, the changes to each line are an undo step of their own.
  const apart = state.typeahead === undefined && cursorLine(state) !== changedLine;
  return readAnswer(state, question, (state, key) => {
    const dialogue = goingOn(given), { walk } = dialogue;
    state = clearMessage(apart ? closeUndoStep(state) : state);
    if (key === "q" || key === ESC || key === CTRL_C) {
      return finish(state, progress.tally, "asking");
    }
    if (key === "n") {
      walk.decline(match);
      return offerNext(state, dialogue, progress, changedLine);
    }
    if (!"yla".includes(key)) {
      return ask(scroll(state, key), dialogue, progress, match, changedLine);
    }
    const evaluates = isExpression(job.replacement);
    const replace = (state: State, insert: string): State => {
      const dialogue = goingOn(given);
      const [edited, tally] = replaceOne(state, dialogue, progress, match, insert, changedLine);
      if (key === "l") return finish(edited, tally, "asking");
      const next = { ...progress, tally }, line = edited.buffer.text.lineAt(edited.window.cursor);
      if (key === "y") return later(edited, (state) => offerNext(state, dialogue, next, line));
      const rest = evaluates ? replaceEvaluating : replaceRest;
      return rest(edited, job, dialogue.walk, next, (state, tally) => finish(state, tally, "all"));
    };
    return evaluates
      ? evaluateOne(state, job, match, replace)
      : replace(state, replacerFor(job)(match));
  });
}

function replaceOne(
  state: State,
  { job, walk }: Dialogue,
  { tally }: Progress,
  match: Match,
  insert: string,
  changedLine: number,
): [State, Tally] {
  const { text } = state.buffer, shift = text.length - walk.scanner.text.length;
  const from = match.from + shift, edits = new Edits(walk.scanner, shift, false);
  edits.add(match.from, match.to, insert, walk.startsLine);
  const lines = text.lineAt(from) === changedLine ? 0 : 1;
  const result = applyBatch(state, { ...edits.finish(), matches: 1, lines }, {
    ...tally,
    top: undefined,
  });
  if (walk.accept(match)) walk.rebase(scannerFor(result[0], job.pattern));
  return result;
}

function scroll(state: State, key: Key): State {
  const { window, buffer } = state;
  if (!(key in SCROLLS)) return state;
  const top = clampLine(buffer.text, window.scroll.top + SCROLLS[key]);
  return updateWindow(state, { scroll: { ...window.scroll, top, skip: 0 } });
}

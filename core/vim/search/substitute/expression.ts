/**
 * `:s` with an expression (`:help sub-replace-expression`). In Vim, the expression sees the lines above
 * its match replaced already. Editing line by line is slow, so the edits are put off until the script
 * is about to look at the buffer, to act or to wait.
 */
import type { ChangeSet } from "../../../base/change/change_set.ts";
import type { Match } from "../../../base/pattern/pattern.ts";
import { UserError } from "../../../base/user_error.ts";
import type { Value } from "../../../base/values/value.ts";
import { checkInsertion } from "../../../engine/buffer/edit.ts";
import type { State } from "../../../engine/state.ts";
import { later } from "../../../engine/tasks.ts";
import { moveCursor } from "../../../engine/window/window.ts";
import { recordJump } from "../../memory/marks.ts";
import {
  type Context,
  evaluate,
  evaluateEagerly,
  evaluateNow,
  resultText,
} from "../../script/evaluate.ts";
import { COUNTS_LINES } from "../../script/run/needs.ts";
import { matchBindings } from "../../script/run/patterns.ts";
import { scannerFor } from "../buffer_scanner.ts";
import { inSlices, STRIDE, type Work } from "../work.ts";
import { Edits } from "./edits.ts";
import { applyBatch, type Finish, type Job, type Progress } from "./replace.ts";
import type { Walk } from "./walk.ts";

const MATCHES_IN_A_BATCH = 4096;

export interface Found {
  readonly match: Match;
  readonly startsLine: boolean;
  /** The index of the first match whose edit the expression does not see yet. */
  readonly unseen: number;
}

/** Finds some lines' matches ahead, since only a pattern can be stopped at any point, and no script. */
export function* findBatch({ pattern, flags }: Job, walk: Walk): Work<Found[]> {
  const batch: Found[] = [];
  for (let unseen = 0, yieldAt = walk.position + STRIDE; !walk.done;) {
    const match = walk.next(), { startsLine } = walk;
    if (match && startsLine && batch.length >= MATCHES_IN_A_BATCH) {
      walk.rewindTo(walk.scanner.text.lineStart(walk.scanner.text.lineAt(match.start)));
      break;
    }
    if (match) {
      if (startsLine) unseen = batch.length;
      batch.push({ match, startsLine, unseen });
      if (flags.countOnly) walk.decline(match);
      else if (walk.accept(match)) {
        // After lines are joined, `^` and `\<` see the replacement before them, not the old text.
        if (pattern.looksBehind) break;
        unseen = batch.length;
      }
    }
    if (walk.position < yieldAt) continue;
    yieldAt = walk.position + STRIDE;
    yield;
  }
  return batch;
}

function contextOf(match: Match): Context {
  return { vim: matchBindings(match, "buffer") };
}

function textOf(value: Value): string {
  const text = resultText(value);
  return text.includes("\r") ? text.replaceAll("\r", "\n") : text;
}

function checkUntouched({ buffer }: State, before: State): void {
  if (buffer.id === before.buffer.id && buffer.version === before.buffer.version) return;
  throw new UserError("The expression of a :s must not change the text or the window", 565);
}

/** The text for a single match. The cursor is on it. */
export function evaluateOne(
  before: State,
  job: Job,
  match: Match,
  next: (state: State, text: string) => State,
): State {
  return evaluate(before, job.replacement.slice(2), (state, value) => {
    checkUntouched(state, before);
    return next(moveCursor(state, before.window.cursor), textOf(value));
  }, contextOf(match));
}

/** For a preview: whatever else the expression does is dropped with its state. */
export function previewChange(
  state: State,
  job: Job,
  walk: Walk,
  batch: readonly Found[],
): ChangeSet {
  const edits = new Edits(walk.scanner, 0, false);
  for (const { match, startsLine } of batch) {
    const result = evaluateNow(
      moveCursor(state, match.from),
      job.replacement.slice(2),
      contextOf(match),
    );
    edits.add(match.from, match.to, textOf(result.value), startsLine);
    state = result.state;
  }
  return edits.finish().change;
}

interface Round {
  readonly job: Job;
  readonly walk: Walk;
  readonly batch: readonly Found[];
  readonly done: (state: State, progress: Progress) => State;
}

/** Evaluates and replaces from the match at `first` on. `known` has the texts of the first few. */
function evaluateFrom(
  state: State,
  round: Round,
  progress: Progress,
  first: number,
  known: readonly string[],
): State {
  const { job, walk: { scanner }, batch } = round,
    source = job.replacement.slice(2),
    texts = [...known];
  let index = first + texts.length, seen = state, movesLines = false, isPlaced = false, added = 0;
  const shift = (state: State): number => state.buffer.text.length - scanner.text.length;
  const apply = (state: State, end: number): State => {
    if (end === first) return state;
    const edits = new Edits(scanner, shift(state), false), part = batch.slice(first, end);
    const counts = {
      matches: part.length,
      lines: part.filter(({ startsLine }) => startsLine).length,
    };
    const inserts = texts.splice(0, part.length);
    let { tally } = progress;
    if (!progress.jumped) state = recordJump(state);
    if (job.flags.countOnly) {
      tally = { matches: tally.matches + counts.matches, lines: tally.lines + counts.lines };
    } else {
      part.forEach(({ match, startsLine }, at) =>
        edits.add(match.from, match.to, inserts[at], startsLine)
      );
      [state, tally] = applyBatch(state, { ...edits.finish(), ...counts }, tally);
    }
    [first, progress, movesLines] = [end, { ...progress, tally, jumped: true }, texts.length > 0];
    return seen = state;
  };
  const catchUp = (state: State, level: number): State => {
    const { match, unseen } = batch[index];
    const applies = unseen > first && (level > COUNTS_LINES || movesLines);
    if (!applies && isPlaced) return state;
    if (!progress.jumped) [state, progress] = [recordJump(state), { ...progress, jumped: true }];
    if (applies) state = apply(state, unseen);
    isPlaced = true;
    return moveCursor(state, match.from + shift(state));
  };
  // By the time that a script waits, this run has ended, and none of its variables changes again.
  const resume = (state: State, value: Value): State => {
    checkUntouched(state, seen);
    return evaluateFrom(state, round, progress, first, [...texts, textOf(value)]);
  };
  for (movesLines = texts.length > 0; index < batch.length; index++, isPlaced = false) {
    const { match } = batch[index];
    const result = evaluateEagerly(state, source, contextOf(match), catchUp, resume);
    if (result.value === undefined) return result.state;
    checkUntouched(state = result.state, seen);
    const text = textOf(result.value);
    checkInsertion(added += text.length - (match.to - match.from));
    movesLines ||= text.includes("\n") || match.groups[0]!.includes("\n");
    texts.push(text);
  }
  return round.done(apply(state, batch.length), progress);
}

/** As `replaceRest`, for an expression. With the `n` flag, it is evaluated all the same. */
export function replaceEvaluating(
  state: State,
  job: Job,
  from: Walk,
  progress: Progress,
  finish: Finish,
): State {
  const walk = from.copy(), { cursor } = state.window;
  const done = (state: State, progress: Progress): State => {
    if (job.flags.countOnly) state = moveCursor(state, cursor);
    if (walk.done) return finish(state, progress.tally);
    const rest = walk.copy();
    rest.rebase(scannerFor(state, job.pattern));
    return later(state, (state) => replaceEvaluating(state, job, rest, progress, finish));
  };
  return inSlices(
    state,
    findBatch(job, walk),
    progress.harmless,
    (state, batch) => evaluateFrom(state, { job, walk, batch, done }, progress, 0, []),
  );
}

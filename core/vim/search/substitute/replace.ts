/** Makes a substitution's edits: as one change set, unless later matches must see earlier ones. */

import { updateBuffer } from "../../../engine/buffer/buffer.ts";
import { checkInsertion, edit } from "../../../engine/buffer/edit.ts";
import type { ChangeSet } from "../../../base/change/change_set.ts";
import type { State } from "../../../engine/state.ts";
import { later } from "../../../engine/tasks.ts";
import type { Match, Pattern } from "../../../base/pattern/pattern.ts";
import { compileReplacement, type Replacer } from "../../../base/pattern/replacement.ts";
import { isLineStart, startOfLine } from "../../../base/text/lines.ts";
import { recordJump } from "../../memory/marks.ts";
import { moveCursor } from "../../../engine/window/window.ts";
import { scannerFor } from "../buffer_scanner.ts";
import { inSlices, searchingAt, STRIDE, type Work } from "../work.ts";
import type { Flags } from "./arguments.ts";
import { Edits } from "./edits.ts";
import { Walk } from "./walk.ts";
import { keepMarksInLines } from "./marks.ts";

/** One run of `:s`. */
export interface Job {
  readonly pattern: Pattern;
  /** With `~` expanded. */
  readonly replacement: string;
  readonly magic: boolean;
  readonly flags: Flags;
  readonly first: number;
  readonly last: number;
}

export interface Tally {
  readonly matches: number;
  readonly lines: number;
  /** The start of the first changed line. */
  readonly top?: number;
}

export const NO_MATCHES: Tally = { matches: 0, lines: 0 };

export interface Batch {
  readonly change: ChangeSet;
  /** An offset on the last changed line of the new text. */
  readonly last: number;
  readonly matches: number;
  readonly lines: number;
  /** No line break is added or removed. */
  readonly sameLines?: boolean;
}

/** How many matches make a stride's worth of work. */
const MATCHES_IN_A_STRIDE = 8192;

export function startWalk(
  state: State,
  { pattern, first, last, flags }: Job,
  longest?: number,
): Walk {
  const { text } = state.buffer;
  const lines = [text.lineStart(first), text.lineStart(last + 1)];
  return new Walk(scannerFor(state, pattern, longest), lines, flags.all);
}

export function isExpression(replacement: string): boolean {
  return replacement.startsWith("\\=");
}

/** For a job without an expression. */
export function replacerFor({ replacement, magic }: Job): Replacer {
  return compileReplacement(replacement, "buffer", magic);
}

/** False if a replacement might add or remove a line break. */
export function keepsLines({ pattern, replacement }: Job): boolean {
  return !pattern.ahead.crossesLines && !/^\\=|\\r|\r/.test(replacement);
}

/** Collects replacements until the walk is done, or has to see the edited text to go on. */
export function* collect(state: State, job: Job, walk: Walk): Work<Batch> {
  const shift = state.buffer.text.length - walk.scanner.text.length;
  const edits = new Edits(walk.scanner, shift, keepsLines(job)), replace = replacerFor(job);
  let matches = 0, lines = 0, added = 0, yieldAt = walk.position + STRIDE;
  while (!walk.done) {
    const match = walk.next();
    if (match) {
      const insert = replace(match);
      checkInsertion(added += insert.length - (match.to - match.from));
      edits.add(match.from, match.to, insert, walk.startsLine);
      if (walk.startsLine) lines++;
      matches++;
      if (walk.accept(match) && changesContext(walk, match, insert)) break;
    }
    if (walk.position < yieldAt && (!match || matches % MATCHES_IN_A_STRIDE > 0)) continue;
    yieldAt = walk.position + STRIDE;
    yield searchingAt(walk.position, walk.scanner.text);
  }
  return { ...edits.finish(), matches, lines, sameLines: keepsLines(job) };
}

/** After lines are joined, `^` and `\<` see the replacement before them, not the old text. */
function changesContext(
  { scanner: { text, pattern } }: Walk,
  match: Match,
  insert: string,
): boolean {
  if (!pattern.looksBehind) return false;
  const startsLine = insert === "" ? isLineStart(text, match.from) : insert.endsWith("\n");
  return !(startsLine && isLineStart(text, match.to));
}

/** Applies a batch, and leaves the cursor at the start of the last changed line. */
export function applyBatch(
  state: State,
  { change, last, matches, lines, sameLines }: Batch,
  tally: Tally,
): [State, Tally] {
  if (matches === 0) return [state, tally];
  const start = startOfLine(state.buffer.text, change.from(0)), top = tally.top ?? start;
  // Undo comes back to the start of the first changed line.
  const changed = edit(moveCursor(state, start), change, "joins"), { text } = changed.buffer;
  const edited = sameLines ? changed : keepMarksInLines(changed, state, change);
  const cursor = startOfLine(text, Math.min(last, text.length - 1));
  const total = { matches: tally.matches + matches, lines: tally.lines + lines, top };
  return [moveCursor(updateBuffer(edited, { lastEdit: top }), cursor), total];
}

export function isHarmless(state: State, { pattern, first, last }: Job): boolean {
  const { text } = state.buffer;
  const length = pattern.ahead.crossesLines
    ? text.length
    : text.lineEnd(last) - text.lineStart(first);
  return pattern.isHarmless(length);
}

export type Finish = (state: State, tally: Tally) => State;

/** Replaces all that is left of the walk. The first edit is a jump unless `jumped` says it was made. */
export function replaceRest(
  state: State,
  job: Job,
  from: Walk,
  progress: Progress,
  finish: Finish,
): State {
  const walk = from.copy();
  const { tally, harmless, jumped } = progress;
  return inSlices(state, collect(state, job, walk), harmless, (state, batch) => {
    const [edited, total] = applyBatch(
      jumped || batch.matches === 0 ? state : recordJump(state),
      batch,
      tally,
    );
    if (walk.done) return finish(edited, total);
    const rest = walk.copy();
    rest.rebase(scannerFor(edited, job.pattern));
    const next = { tally: total, harmless, jumped: true };
    return later(edited, (state) => replaceRest(state, job, rest, next, finish));
  });
}

export interface Progress {
  readonly tally: Tally;
  readonly harmless: boolean;
  readonly jumped: boolean;
}

/** For the `n` flag. */
export function* countMatches(walk: Walk): Work<Tally> {
  let matches = 0, lines = 0, yieldAt = walk.position + STRIDE;
  while (!walk.done) {
    const match = walk.next();
    if (match) {
      matches++;
      if (walk.startsLine) lines++;
      walk.decline(match);
    }
    if (walk.position < yieldAt) continue;
    yieldAt = walk.position + STRIDE;
    yield searchingAt(walk.position, walk.scanner.text);
  }
  return { matches, lines };
}

import type { MotionContext, ObjectTable, Selected } from "../../engine/keys/entry.ts";
import { SentenceScanner, toSentence } from "../motions/sentence.ts";
import { Scanner } from "../motions/scanner.ts";

// The text alternates between sentences and the gaps between them. "is" counts both; "as" pairs.

function toGapStart(cursor: Scanner): void {
  while (cursor.previousCharacter()) {
    if (!cursor.onBlank) return void cursor.nextCharacter();
  }
}

function onlyBlanks(from: Scanner, to: number): boolean {
  const probe = from.copy();
  while (probe.at < to) {
    if (!probe.onBlank) return false;
    probe.nextCharacter();
  }
  return true;
}

/** Moves to the last character of the count's piece. */
function overPieces(cursor: SentenceScanner, count: number, inSentence: boolean): void {
  for (let left = Math.min(count, 2 * cursor.text.length); left > 0; left--) {
    toSentence(cursor, true);
    if (inSentence) toGapStart(cursor);
    if (inSentence || left === 1) cursor.previousCharacter();
    inSentence = !inSentence;
  }
}

function growForward(cursor: SentenceScanner, from: number, pieces: number): void {
  const next = new Scanner(cursor.text, from);
  next.nextCharacter();
  const inGap = next.at !== cursor.at && onlyBlanks(next, cursor.at);
  if (inGap) cursor.at = from;
  else if (next.at !== cursor.at) toSentence(cursor, false);
  overPieces(cursor, pieces, !inGap);
}

function growBack(cursor: SentenceScanner, from: number, pieces: number, around: boolean): void {
  const previous = new Scanner(cursor.text, from);
  previous.previousCharacter();
  let atStart = onlyBlanks(previous, cursor.at);
  if (!atStart) {
    toSentence(cursor, false);
    atStart = cursor.at === from;
    if (!atStart) toSentence(cursor, true);
  }
  for (let left = Math.min(pieces, 2 * cursor.text.length); left > 0; left--) {
    if (atStart) toGapStart(cursor);
    if (!atStart || (!around && !cursor.onBlank)) toSentence(cursor, false);
    atStart = !atStart;
  }
}

function selectSentences(
  { state, text, from, anchor, count }: MotionContext,
  around: boolean,
): Selected {
  const pieces = around ? 2 * count : count;
  const end = new SentenceScanner(state, from);
  toSentence(end, true);
  const grow = (anchor: number, from: number): Selected => {
    if (from < anchor) growBack(end, from, pieces, around);
    else growForward(end, from, pieces);
    const shape = state.mode.kind === "visual" ? state.mode.shape : undefined;
    return { start: anchor, end: end.at, span: "inclusive", shape };
  };
  if (anchor !== undefined && anchor !== from) return grow(anchor, from);

  const start = new Scanner(text, from);
  const word = start.copy();
  while (word.onBlank) word.nextCharacter();
  const inGap = word.at === end.at;
  if (inGap) toGapStart(start);
  else {
    toSentence(end, false);
    start.at = end.at;
  }
  const remaining = inGap && !around ? pieces - 1 : pieces;
  if (remaining > 0) overPieces(end, remaining, true);
  else end.previousCharacter();
  // "as" takes one gap: the one after the sentence if it can, else the one before.
  if (around && inGap) {
    toGapStart(end);
    if (end.onBlank) end.previousCharacter();
  } else if (around && !end.onBlank) toGapStart(start);

  if (anchor === undefined) {
    const span = end.nextCharacter() ? "exclusive" : "inclusive";
    return { start: start.at, end: end.at, span };
  }
  return start.at === end.at
    ? grow(anchor, start.at)
    : { start: start.at, end: end.at, span: "inclusive" };
}

export const sentenceObjects: ObjectTable = {
  is: { help: "Sentence", jump: true, select: (context) => selectSentences(context, false) },
  as: {
    help: "Sentence, with white space",
    jump: true,
    select: (context) => selectSentences(context, true),
  },
};

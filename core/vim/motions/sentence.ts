import type { State } from "../../engine/state.ts";
import type { Motion, MotionContext, MotionTable, Target } from "../../engine/keys/entry.ts";
import { lastLine } from "../../base/text/lines.ts";
import { Scanner } from "./scanner.ts";
import { startsParagraph } from "./paragraph.ts";

const STOPS = ".!?";
const CLOSERS = ")]\"'";

/** A scanner that knows where paragraphs start, since a sentence ends there. */
export class SentenceScanner extends Scanner {
  constructor(readonly state: State, at: number) {
    super(state.buffer.text, at);
  }

  get onParagraphStart(): boolean {
    const { text, at, state } = this;
    return this.atLineStart && startsParagraph(text, text.lineAt(at), state.options);
  }

  override copy(): SentenceScanner {
    return new SentenceScanner(this.state, this.at);
  }
}

function step(cursor: SentenceScanner, forward: boolean): boolean {
  return forward ? cursor.nextCharacter() : cursor.previousCharacter();
}

function toNextLine(cursor: SentenceScanner): void {
  cursor.at = cursor.text.lineStart(cursor.text.lineAt(cursor.at) + 1);
}

/** Backs up out of the punctuation and blanks that end a sentence, into its words. */
function backIntoSentence(cursor: SentenceScanner, forward: boolean): void {
  let passedStop = false;
  while (!passedStop && (cursor.onBlank || cursor.on(STOPS + CLOSERS))) {
    const before = cursor.copy();
    if (!before.previousCharacter() || (forward && before.onEmptyLine)) return;
    passedStop = cursor.on(STOPS);
    if (cursor.on(CLOSERS) && !before.on(STOPS + CLOSERS)) return;
    cursor.at = before.at;
  }
}

/** If a sentence ends here, moves past its closing punctuation (`:help sentence`). */
function passSentenceEnd(cursor: SentenceScanner): boolean {
  if (!cursor.on(STOPS)) return false;
  const after = cursor.copy();
  do after.forward(); while (after.on(CLOSERS));
  if (!after.onBlank && !after.atLineEnd) return false;
  if (after.atLineEnd) after.forward();
  cursor.at = after.at;
  return true;
}

/** Scans to the nearest border between sentences. Gives false if the text ends first. */
function seekBorder(cursor: SentenceScanner, forward: boolean): boolean {
  backIntoSentence(cursor, forward);
  const startLine = cursor.text.lineAt(cursor.at);
  while (!cursor.atLineEnd && !cursor.onParagraphStart) {
    if (passSentenceEnd(cursor)) return true;
    if (!step(cursor, forward)) return false;
  }
  if (!forward && cursor.text.lineAt(cursor.at) !== startLine) toNextLine(cursor);
  return true;
}

/** One sentence on. The "edge" of the text is a place to stop, but not to go on from. */
function oneSentence(cursor: SentenceScanner, forward: boolean): "found" | "edge" | "none" {
  const { text } = cursor;
  if (cursor.atLineEnd) {
    while (step(cursor, forward) && cursor.atLineEnd);
    if (!forward && !seekBorder(cursor, false)) return "edge";
  } else if (forward && cursor.onParagraphStart) {
    if (text.lineAt(cursor.at) === lastLine(text)) return "none";
    toNextLine(cursor);
  } else {
    if (!forward) cursor.previousCharacter();
    if (!seekBorder(cursor, forward)) return "edge";
  }
  while (cursor.onBlank && cursor.nextCharacter());
  return "found";
}

/** Moves to the start of the count's sentence. When there is none, it stays and gives false. */
export function toSentence(cursor: SentenceScanner, forward: boolean, count: number = 1): boolean {
  const probe = cursor.copy();
  for (let left = count; left > 0; left--) {
    const before = probe.at;
    const outcome = oneSentence(probe, forward);
    if (outcome === "none" || (outcome === "edge" && left > 1)) return false;
    if (probe.at !== before) continue;
    // It led back to where it began: try again from one character on.
    if (step(probe, forward)) left++;
    else if (left > 1) return false;
  }
  cursor.at = probe.at;
  return true;
}

function sentence(help: string, forward: boolean): Motion {
  const move = ({ state, from, count, anchor }: MotionContext): Target => {
    const cursor = new SentenceScanner(state, from);
    if (!toSentence(cursor, forward, count)) return { offset: from, failed: true };
    const stepsBack = anchor === undefined && cursor.atLineEnd && cursor.left();
    return { offset: cursor.at, span: stepsBack ? "inclusive" : "exclusive" };
  };
  return { help, span: "exclusive", jump: true, numbered: true, move };
}

export const sentenceMotions: MotionTable = {
  ")": sentence("Next sentence", true),
  "(": sentence("Previous sentence", false),
};

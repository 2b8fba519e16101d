import type { MotionContext, ObjectTable, Selected, TextObject } from "../../engine/keys/entry.ts";
import { WordScanner } from "../motions/word_scanner.ts";

/** Takes in the word or white space before the cursor, for a selection that grows leftwards. */
function growBack(cursor: WordScanner, around: boolean): boolean {
  if (!cursor.previousCharacter()) return false;
  if (around === cursor.onSpace) return cursor.previousStart(true);
  if (!cursor.previousEnd(true)) return false;
  cursor.nextCharacter();
  return true;
}

/** Takes in the white space before `start`, unless that is the line's indent. */
function withLeadingSpace(cursor: WordScanner, start: number): number {
  cursor.at = start;
  if (!cursor.left()) return start;
  cursor.toRunStart();
  return cursor.onSpace && !cursor.atLineStart ? cursor.at : start;
}

function selectWords(context: MotionContext, around: boolean, big: boolean): Selected | number {
  const { state: { mode }, from, anchor } = context;
  const cursor = new WordScanner(context, big);
  let { count } = context;
  let start = anchor ?? from;
  let wantsSpace = false;
  let inclusive = true;
  if (start === from) {
    cursor.toRunStart();
    start = cursor.at;
    if (cursor.onSpace !== around) {
      cursor.nextStart(true);
      if (!cursor.left()) cursor.previousCharacter();
      wantsSpace = around;
    } else if (!cursor.nextEnd(true, true)) return cursor.at;
    count--;
  }
  const shape = mode.kind === "visual" && mode.shape === "block" ? "block" : "char";
  const stopped = (): Selected | number =>
    mode.kind !== "visual" || start === anchor
      ? cursor.at
      : { start, end: cursor.at, span: "inclusive", shape: mode.shape, failed: true };
  for (; count > 0; count--) {
    inclusive = true;
    if (anchor !== undefined && cursor.at < start) {
      if (!growBack(cursor, around)) return stopped();
    } else if (!cursor.nextCharacter()) return stopped();
    else if (cursor.onSpace !== around) {
      if (!cursor.nextStart(true) && count > 1) return stopped();
      inclusive = cursor.left();
    } else if (!cursor.nextEnd(true, true)) return stopped();
  }
  const end = cursor.at;
  // "aw" takes the space before the word when there is none after it.
  if (wantsSpace && (!cursor.onSpace || !inclusive)) start = withLeadingSpace(cursor, start);
  const span = inclusive || anchor !== undefined ? "inclusive" : "exclusive";
  return { start, end, span, shape };
}

function words(help: string, around: boolean, big: boolean): TextObject {
  return { help, select: (context) => selectWords(context, around, big) };
}

export const wordObjects: ObjectTable = {
  iw: words("Word", false, false),
  aw: words("Word, with white space", true, false),
  iW: words("WORD", false, true),
  aW: words("WORD, with white space", true, true),
};

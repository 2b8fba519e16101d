import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { type CharacterTest, keywordTest } from "../../base/pattern/keyword.ts";
import { clampLine } from "../../base/text/lines.ts";
import { type Candidate, type Deliver, MAX_WORD, type Occasion } from "./source.ts";

/** How much is read on each side of a cursor, so that the cost is the same in any file. */
const REACH = 60_000;
const OTHER_REACH = 15_000;
const OTHER_BUFFERS = 6;
const MIN_TYPED = 2;

/** The stretches to search, in the order of Vim's Ctrl-N: on from the cursor, round, then others. */
function stretches(state: State, start: number): string[] {
  const { buffer: { text }, window: { cursor } } = state;
  const around = ({ text, left }: Buffer): [Buffer["text"], number, number] => {
    const middle = text.lineStart(clampLine(text, left.cursor.line));
    return [text, middle - OTHER_REACH, middle + OTHER_REACH];
  };
  const others = state.otherBuffers.values().filter(({ listed }) => listed)
    .sort((a, b) => b.left.order - a.left.order).slice(0, OTHER_BUFFERS);
  return [[text, cursor, cursor + REACH] as const, [text, start - REACH, start] as const]
    .concat(others.map(around))
    // A word that the edge of a stretch cuts is no word: a keyword character there marks it.
    .map(([text, from, to]) =>
      (from > 0 ? "a" : " ") + text.sliceString(Math.max(0, from), Math.min(to, text.length))
    );
}

function collect(text: string, initial: string, isKeyword: CharacterTest, into: Set<string>): void {
  const codes = [initial.toLowerCase().charCodeAt(0), initial.toUpperCase().charCodeAt(0)];
  for (let start = 1; start < text.length; start++) {
    const code = text.charCodeAt(start);
    if ((code !== codes[0] && code !== codes[1]) || isKeyword(text.charCodeAt(start - 1))) continue;
    let end = start + 1;
    while (end < text.length && isKeyword(text.charCodeAt(end))) end++;
    if (end < text.length && end - start <= MAX_WORD) into.add(text.slice(start, end));
    start = end;
  }
}

/** The words near the cursors of this and recent buffers that start with the same letter. */
export function bufferWords(
  state: State,
  { start, typed, invoked }: Occasion,
  deliver: Deliver,
): State | undefined {
  if (typed.length < (invoked ? 1 : MIN_TYPED) || /^\d/.test(typed)) return undefined;
  const isKeyword = keywordTest(state.buffer.options.iskeyword);
  const words = new Set<string>();
  for (const text of stretches(state, start)) collect(text, typed[0], isKeyword, words);
  const candidates = Array.from(
    words,
    (word): Candidate => ({ label: word, text: word, back: 0, kind: "word", source: "buffer" }),
  );
  return deliver(state, { candidates });
}

import { type Differ, loadDiffer } from "../../core/features/diff/differ.ts";
import type { Hunk, Run } from "../../core/features/diff/hunks.ts";
import { applyPatch } from "../../core/features/diff/patch.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import { compareLines } from "./lines.ts";
import { patched } from "./patch.ts";
import { compareLists, finish, numbering } from "./sequences.ts";

/** A word, a run of blanks, or any other character with its marks. */
const TOKEN = /[\p{L}\p{M}\p{N}_]+|[ \t]+|.\p{M}*/gsu;

/** Each frame asks for the words of the lines that it shows: a few screens' worth are kept. */
const KEPT_PAIRS = 500;
const recent = new Map<string, readonly Hunk[]>();

function compareWords(first: string, second: string): readonly Hunk[] {
  const number = numbering();
  const [one, other] = [first, second].map((line) => [...line.matchAll(TOKEN)]);
  const numbers = (tokens: RegExpExecArray[]): number[] => tokens.map(([text]) => number(text));
  const offsets = (tokens: RegExpExecArray[], line: string, { from, to }: Run): Run => (
    { from: tokens[from]?.index ?? line.length, to: tokens[to]?.index ?? line.length }
  );
  return finish(compareLists(numbers(one), numbers(other)))
    .map((hunk) => [offsets(one, first, hunk[0]), offsets(other, second, hunk[1])]);
}

export const DIFFER: Differ = {
  lines: (first, second, essence) => finish(compareLines(first, second, essence)),
  words(first: string, second: string): readonly Hunk[] {
    const key = `${first}\n${second}`;
    const hunks = recent.get(key) ?? compareWords(first, second);
    if (recent.size === KEPT_PAIRS) recent.clear();
    recent.set(key, hunks);
    return hunks;
  },
};

export function startService(): Service {
  return {
    handlers: [
      handle(loadDiffer, () => DIFFER),
      handle(applyPatch, ({ text, patch, name }) => patched(text, patch, name)),
    ],
  };
}

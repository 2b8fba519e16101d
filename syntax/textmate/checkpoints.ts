import type { Rope } from "../../core/base/rope/rope.ts";
import type { Range } from "../../core/features/syntax/requests.ts";
import type { Care } from "../document.ts";
import { Abandoned, Slices } from "../parse.ts";
import { type LineState, LONGEST_LINE, type Run, type Scanner } from "./scanner.ts";

/** Lines from one checkpoint to the next. */
const STRIDE = 32;
/** With more checkpoints missing than this, a quick job starts from a guess. */
const REACH = 16;
/** The guess is that nothing is open this many checkpoints above. */
const RUN_UP = 3;

export interface Runs {
  readonly runs: readonly Run[];
  /** Some were found from a guess, since the text above them has not been read yet. */
  readonly guessed: boolean;
}

/** The states of a text's lines at even distances, as far down as it has been read. */
export class Checkpoints {
  readonly #states: LineState[] = [null];

  constructor(private readonly scanner: Scanner) {}

  /** The text has changed in this line and perhaps below. */
  forget(line: number): void {
    this.#states.length = Math.min(this.#states.length, Math.floor(line / STRIDE) + 1);
  }

  /** With `care.exact` it reads all above the ranges, and keeps what it has read if it must give way. */
  async runs(text: Rope, ranges: readonly Range[], care: Care): Promise<Runs> {
    const states = this.#states;
    const slices = new Slices(care);
    const runs: Run[] = [];
    let guessed = false;
    for (const { from, to } of ranges) {
      const [first, last] = [text.lineAt(from), text.lineAt(Math.max(from, to - 1))];
      const wanted = Math.floor(first / STRIDE);
      const guesses = !care.exact && wanted - states.length >= REACH;
      const begin = guesses ? wanted - RUN_UP : Math.min(wanted, states.length - 1);
      let state = guesses ? null : states[begin];
      guessed ||= guesses;
      for (let line = begin * STRIDE; line <= last; line++) {
        if (!guesses && line === states.length * STRIDE) states.push(state);
        const start = text.lineStart(line);
        const content = text.sliceString(start, Math.min(text.lineEnd(line), start + LONGEST_LINE));
        const scanned = this.scanner.line(content, state);
        state = scanned.after;
        for (const run of line < first ? [] : scanned.runs) {
          runs.push({ from: start + run.from, to: start + run.to, role: run.role });
        }
        if (!slices.isOver) continue;
        // A long way down takes several jobs, since each must answer within its deadline.
        if (care.exact && line < first && slices.spent > care.deadline / 2) throw new Abandoned();
        await slices.next();
      }
    }
    return { runs, guessed };
  }
}

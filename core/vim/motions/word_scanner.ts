import type { MotionContext } from "../../engine/keys/entry.ts";
import { characterClass, type CharacterTest, keywordTest } from "../../base/pattern/keyword.ts";
import { Scanner } from "./scanner.ts";

const SPACE = 0;

/** Steps over words, or with `big` over WORDs. An empty line counts as a word (`:help word`). */
export class WordScanner extends Scanner {
  readonly #isKeyword: CharacterTest;
  /** A step has run into the start or the end of the text, which ends a count without failing. */
  exhausted = false;

  constructor({ state, text, from }: MotionContext, readonly big: boolean) {
    super(text, from);
    this.#isKeyword = keywordTest(state.buffer.options.iskeyword);
  }

  /** Neighbours of one kind make a word. */
  get kind(): number {
    const kind = characterClass(this.text.codePointAt(this.at), this.#isKeyword);
    return this.big ? Math.min(kind, 1) : kind;
  }

  get onSpace(): boolean {
    return this.kind === SPACE;
  }

  /** To the first of the run of this kind, within the line. */
  toRunStart(): void {
    const { kind } = this;
    while (this.left()) {
      if (this.kind !== kind) return void this.forward();
    }
  }

  /** Like `w`. With `withinLine` it stops at the first line end that it reaches or leaves. */
  nextStart(withinLine: boolean): boolean {
    const { kind, atLineEnd } = this;
    if (!this.forward() || (!atLineEnd && this.at === this.text.length - 1)) return false;
    if (withinLine && (atLineEnd || this.atLineEnd)) return true;
    const advance = (): boolean => {
      this.exhausted = !this.forward();
      return !this.exhausted && !(withinLine && this.atLineEnd);
    };
    while (kind !== SPACE && this.kind === kind) if (!advance()) return true;
    while (this.onSpace && !this.onEmptyLine) if (!advance()) return true;
    return true;
  }

  /** Like `e`. With `stays`, the end of a word is its own end. */
  nextEnd(stays: boolean, stopsAtEmptyLine: boolean): boolean {
    const { kind } = this;
    if (!this.forward()) return false;
    if (kind === SPACE || (this.kind !== kind && !stays)) {
      while (this.onSpace) {
        if (stopsAtEmptyLine && this.onEmptyLine) return true;
        if (!this.forward()) return false;
      }
      this.#passRun(this.kind);
    } else this.#passRun(kind);
    return this.back();
  }

  /** Like `b`. With `stays`, the start of a word is its own start. */
  previousStart(stays: boolean): boolean {
    const { kind } = this;
    if (!this.back()) return false;
    if (stays && kind !== SPACE && this.kind !== kind) return this.forward();
    while (this.onSpace && !this.onEmptyLine && this.back());
    if (this.onEmptyLine) return true;
    this.toRunStart();
    this.exhausted = this.at === 0;
    return true;
  }

  /** Like `ge`. With `withinLine` it stops at the end of the line above. */
  previousEnd(withinLine: boolean): boolean {
    const { kind } = this;
    if (this.at === 0) return false;
    const retreat = (): boolean => {
      this.exhausted = !this.back();
      return !this.exhausted && !(withinLine && this.atLineEnd);
    };
    if (!retreat()) return true;
    while (kind !== SPACE && this.kind === kind) if (!retreat()) return true;
    while (this.onSpace && !this.onEmptyLine) if (!retreat()) return true;
    return true;
  }

  #passRun(kind: number): void {
    while (this.kind === kind) this.forward();
  }
}

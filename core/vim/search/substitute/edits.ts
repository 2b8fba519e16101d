/** Gathers the replacements of one `:s` into a change set. */

import { ChangeBuilder, type ChangeSet } from "../../../base/change/change_set.ts";
import type { Scanner } from "../../../base/pattern/scanner.ts";
import { RopeBuilder } from "../../../base/rope/rope.ts";
import { endOfLine, startOfLine } from "../../../base/text/lines.ts";

/** Up to this many matches, each is a replacement of its own, which positions follow exactly. */
export const MOST_SEPARATE = 1 << 14;

/** Longer stretches between matches are shared with the old text instead of copied. */
const LONGEST_COPIED = 1 << 12;

/**
 * Beyond `MOST_SEPARATE`, the remaining lines become a single replacement, which takes half the
 * time. Marks stay right, since every line keeps its number.
 */
export class Edits {
  private readonly builder: ChangeBuilder;
  private count = 0;
  private merged: { readonly from: number; readonly text: RopeBuilder } | undefined;
  private end = 0;

  /**
   * The buffer is `shift` longer than the scanner's text, by edits before all of these.
   * `keepsLines` says that no replacement adds or removes a line break.
   */
  constructor(
    private readonly scanner: Scanner,
    private readonly shift: number,
    private readonly keepsLines: boolean,
  ) {
    this.builder = new ChangeBuilder(scanner.text.length + shift);
  }

  /** Offsets are in the scanner's text. The last line keeps its break, even where a match takes it. */
  add(from: number, to: number, insert: string, startsLine: boolean): void {
    const { scanner, shift } = this;
    if (this.count++ >= MOST_SEPARATE && !this.merged && startsLine && this.keepsLines) {
      this.end = startOfLine(scanner.text, from);
      this.merged = { from: this.end, text: new RopeBuilder(scanner.text.store) };
    }
    if (this.merged) {
      if (from - this.end > LONGEST_COPIED) {
        this.merged.text.pushRange(scanner.text, this.end, from);
      } else this.merged.text.push(scanner.slice(this.end, from));
      this.merged.text.push(insert);
    } else {
      this.builder.replace(from + shift, Math.min(to, scanner.text.length - 1) + shift, insert);
    }
    this.end = to;
  }

  /** The change, and an offset on the last changed line of the new text. */
  finish(): { readonly change: ChangeSet; readonly last: number } {
    const { merged, builder, shift, scanner: { text } } = this;
    if (merged) {
      const to = endOfLine(text, this.end) + 1;
      merged.text.pushRange(text, this.end, to);
      builder.replace(merged.from + shift, to + shift, merged.text.finish());
    }
    const change = builder.finish();
    return {
      change,
      last: change.size === 0 ? 0 : change.newTo(change.size - 1) - (merged ? 1 : 0),
    };
  }
}

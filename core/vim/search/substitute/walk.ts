/** Goes through the matches that `:s` offers for replacement, in Vim's order. */

import type { Match } from "../../../base/pattern/pattern.ts";
import type { Scanner } from "../../../base/pattern/scanner.ts";
import { nextGrapheme } from "../../../base/text/grapheme.ts";
import { isLineEnd } from "../../../base/text/lines.ts";
import type { Stretches } from "../global/stretches.ts";
import { STRIDE } from "../work.ts";

/**
 * Reads the text as it was before the substitution, unless `rebase` gives it the edited one. It
 * changes as it goes, so a task that is handed one moves a `copy`.
 */
export class Walk {
  /** Whether the match from `next` is the first on its line. Joined lines count as one. */
  startsLine = false;
  /** The end of the last match on this line, where an empty match does not count. */
  private previousEnd = -1;
  /** The offset after the line break of the line that the last match ended on. */
  private lineLimit = 0;

  private at: number;
  private limit: number;
  private stretch = 0;

  constructor(
    public scanner: Scanner,
    private readonly stretches: Stretches,
    private readonly all: boolean,
  ) {
    [this.at, this.limit] = stretches;
  }

  copy(): Walk {
    return Object.assign(new Walk(this.scanner, this.stretches, this.all), this);
  }

  get done(): boolean {
    return this.at >= this.limit && this.stretch + 2 >= this.stretches.length;
  }

  get position(): number {
    return this.at;
  }

  /** The next match, if it is within a stride. Follow it with `accept` or `decline`. */
  next(): Match | undefined {
    if (this.at >= this.limit && !this.done) {
      this.at = this.stretches[this.stretch += 2];
      this.limit = this.stretches[this.stretch + 1];
    }
    const { scanner } = this, stop = Math.min(this.at + STRIDE, this.limit);
    while (this.at < stop) {
      const match = scanner.find(this.at, stop);
      if (!match || match.from >= scanner.text.length) break;
      if (match.to > this.previousEnd || match.to > this.at) {
        this.startsLine = match.from >= this.lineLimit;
        return match.from < this.previousEnd ? { ...match, from: this.previousEnd } : match;
      }
      this.goOnFrom(nextGrapheme(scanner.text, this.at));
    }
    this.at = Math.max(this.at, stop);
    return undefined;
  }

  /** Moves past a match that was replaced. Says whether it joined lines. */
  accept(match: Match): boolean {
    this.enterLine(match);
    this.previousEnd = match.to;
    if (match.to < this.lineLimit) {
      if (this.all) this.goOnFrom(match.to);
      else this.at = Math.max(match.to, this.afterAttemptLine(match));
      return false;
    }
    // The rest of the joined line is searched even without the `g` flag.
    this.at = match.to;
    if (!this.done) this.lineLimit = this.scanner.nextLineStart(match.to);
    return true;
  }

  /** Moves past a match that was left alone. */
  decline(match: Match): void {
    this.enterLine(match);
    if (match.to < this.lineLimit) this.accept(match);
    else this.at = this.lineLimit;
  }

  /** Goes on in a text that was edited, but only before the place that the walk has reached, in its last stretch. */
  rebase(scanner: Scanner): void {
    const growth = scanner.text.length - this.scanner.text.length;
    this.scanner = scanner;
    this.at += growth;
    this.limit += growth;
    this.previousEnd += growth;
    this.lineLimit += growth;
  }

  /** Goes back to the start of a line, to offer the match from `next` again. */
  rewindTo(offset: number): void {
    this.at = Math.max(this.lineLimit, offset);
  }

  private enterLine({ from }: Match): void {
    if (from >= this.lineLimit) this.lineLimit = this.scanner.nextLineStart(from);
  }

  /** With `\n\zs`, the attempt began on an earlier line than the match. */
  private afterAttemptLine({ start, from }: Match): number {
    return start < from ? this.scanner.nextLineStart(start) : this.lineLimit;
  }

  /** The very end of a line is tried again only if the pattern could take its break. */
  private goOnFrom(offset: number): void {
    const { text, pattern } = this.scanner;
    const skipsEnd = offset < this.lineLimit && isLineEnd(text, offset) &&
      !pattern.ahead.crossesLines;
    this.at = skipsEnd ? offset + 1 : offset;
  }
}

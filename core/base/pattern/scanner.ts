/** Runs a pattern over a rope, one piece at a time. */

import type { Rope } from "../rope/rope.ts";
import { skipToLead } from "./lead.ts";
import type { Match, Matcher, Pattern } from "./pattern.ts";
import { type BufferFacts, placeSource, type Span } from "./places.ts";

/** Pieces start small, since most matches are near, and double up to a size that stays in cache. */
const FIRST_PIECE = 1 << 10, LARGEST_PIECE = 1 << 16;

const LEAST_SKIPPED = 1 << 14;

/** Few lines are longer than this. */
const USUAL_LINE = 256;

/** The most that one match may look at on either side of its start. */
const LONGEST_MATCH = 1 << 25;

const NOWHERE: BufferFacts = {
  cursor: 0,
  tabstop: 8,
  mark: (): undefined => undefined,
  visual: (): undefined => undefined,
};

/** Text in which attempts from `from` up to `to` see all that they would see in the buffer. */
interface Piece {
  readonly text: string;
  /** The offset of `text` in the buffer. */
  readonly base: number;
  readonly from: number;
  readonly to: number;
  readonly matcher: Matcher;
}

/** Keeps its current piece, so a run of calls at rising offsets costs one pass. */
export class Scanner {
  private piece: Piece | undefined;
  private size = FIRST_PIECE;
  private sawLongLine = false;
  /** A stretch in which no attempt matches, learnt from one that ran past its limit. */
  private barren: Span = { from: 0, to: 0 };
  /** How much text the last piece needed round it. Scanning less than that at a time is wasteful. */
  margin = 0;

  constructor(
    readonly pattern: Pattern,
    readonly text: Rope,
    private readonly around: BufferFacts = NOWHERE,
    private readonly longest: number = LONGEST_MATCH,
  ) {}

  /** The first match whose attempt starts at or after `from` and before `limit`. */
  find(from: number, limit: number = this.text.length): Match | undefined {
    limit = Math.min(limit, this.text.length);
    if (from >= this.barren.from && from < this.barren.to) from = this.barren.to;
    while ((from = this.skip(from, limit)) < limit) {
      const piece = this.pieceAt(from, limit);
      const match = piece.matcher.exec(piece.text, from, piece.base);
      if (match && match.start < Math.min(piece.to, limit)) return match;
      this.barren = { from, to: Math.min(match?.start ?? piece.to, piece.to) };
      from = this.barren.to;
    }
    return undefined;
  }

  /** The offset after the line break that ends the line at `offset`. */
  nextLineStart(offset: number): number {
    const { piece, text } = this;
    const index = piece && offset >= piece.base
      ? piece.text.indexOf("\n", offset - piece.base)
      : -1;
    return 1 + (index < 0 ? text.lineEnd(text.lineAt(offset)) : piece!.base + index);
  }

  /** Like the text's `sliceString`, but near the last match it decodes nothing. */
  slice(from: number, to: number): string {
    const { piece } = this;
    const inside = piece && from >= piece.base && to <= piece.base + piece.text.length;
    return inside
      ? piece.text.slice(from - piece.base, to - piece.base)
      : this.text.sliceString(from, to);
  }

  /** The start of the line at `offset`. */
  lineStart(offset: number): number {
    const { piece, text } = this, before = offset - (piece?.base ?? offset) - 1;
    const index = before >= 0 && before < piece!.text.length
      ? piece!.text.lastIndexOf("\n", before)
      : -1;
    return index < 0 ? text.lineStart(text.lineAt(offset)) : piece!.base + index + 1;
  }

  /** Far from the start and outside the piece, goes on to where the pattern's first characters are. */
  private skip(from: number, limit: number): number {
    const { piece, pattern: { lead } } = this;
    if (piece && from >= piece.from && from < piece.to) return from;
    const isWorthIt = lead !== "" && this.size === LARGEST_PIECE && limit - from >= LEAST_SKIPPED;
    return isWorthIt ? skipToLead(this.text, lead, from, limit) : from;
  }

  private pieceAt(from: number, limit: number): Piece {
    const { piece } = this;
    if (piece && from >= piece.from && from < piece.to) return piece;
    // A piece is at least as long as its margins, which keeps the whole scan linear.
    let to = Math.min(
      Math.max(Math.min(from + this.size, limit), from + this.margin),
      this.text.length,
    );
    if (this.pattern.hasPlaces) to = Math.min(to, from + FIRST_PIECE, this.nextLineStart(from));
    const loaded = this.loadLines(from, to) ?? this.load(from, to);
    this.size = Math.min(this.size * 2, LARGEST_PIECE);
    this.margin = Math.max(0, loaded.text.length - (to - from) - 2 * USUAL_LINE);
    return this.piece = loaded;
  }

  /** The quick way, for a pattern that stays on its line and a piece whose outer lines are short. */
  private loadLines(from: number, to: number): Piece | undefined {
    const { pattern, text: rope } = this;
    if (pattern.hasPlaces || pattern.ahead.crossesLines || pattern.behind.crossesLines) {
      return undefined;
    }
    if (this.sawLongLine) return undefined;
    const base = Math.max(0, from - USUAL_LINE), end = Math.min(rope.length, to + USUAL_LINE);
    const text = rope.sliceString(base, end), lastBreak = text.indexOf("\n", to - 1 - base);
    const startsWhole = base === 0 || text.lastIndexOf("\n", from - base - 1) >= 0;
    const endsWhole = end === rope.length || (lastBreak >= 0 && lastBreak < text.length - 1);
    this.sawLongLine = !startsWhole || !endsWhole;
    return this.sawLongLine
      ? undefined
      : { text, base, from, to, matcher: pattern.matcher(text, "buffer") };
  }

  private load(from: number, to: number): Piece {
    const { pattern, text: rope, longest } = this;
    const reach = {
      from: pattern.behind.from(rope, from, longest),
      to: pattern.ahead.from(rope, to - 1, longest),
    };
    // Anchors look one character further, and the text's ends must not show where it is cut.
    const base = Math.max(0, reach.from - 1), end = Math.min(rope.length, reach.to + 2);
    const text = rope.sliceString(base, end);
    const matcher = pattern.matcher(
      text,
      "buffer",
      (place) => placeSource(place, rope, this.around, { text, base, reach }),
    );
    const servesRest = reach.to === rope.length && !pattern.hasPlaces;
    return { text, base, from, to: servesRest ? end : to, matcher };
  }
}

import type { MotionContext, ObjectTable, Selected } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { skipBlanks, skipBlanksBack } from "../../base/text/lines.ts";
import type { Pair } from "./bracket.ts";

/** The quotes of one kind on one line. */
class Quotes {
  readonly #code: number;
  readonly start: number;
  readonly end: number;

  constructor(readonly text: Rope, line: number, quote: string, readonly escapes: string) {
    this.#code = quote.charCodeAt(0);
    this.start = text.lineStart(line);
    this.end = text.lineEnd(line);
  }

  at(offset: number): boolean {
    return offset >= this.start && offset < this.end && this.text.charCodeAt(offset) === this.#code;
  }

  #isEscape(offset: number): boolean {
    return this.escapes.includes(String.fromCharCode(this.text.charCodeAt(offset)));
  }

  #isEscaped(offset: number): boolean {
    let first = offset;
    while (first > this.start && this.#isEscape(first - 1)) first--;
    return (offset - first) % 2 === 1;
  }

  /** The first at or after `offset`. */
  next(offset: number, skipsEscaped: boolean): number | undefined {
    for (; offset < this.end; offset++) {
      if (skipsEscaped && this.#isEscape(offset)) offset++;
      else if (this.at(offset)) return offset;
    }
    return undefined;
  }

  /** The last before `offset`. */
  previous(offset: number, skipsEscaped: boolean): number | undefined {
    while (--offset >= this.start) {
      if (this.at(offset) && !(skipsEscaped && this.#isEscaped(offset))) return offset;
    }
    return undefined;
  }

  opening(open: number | undefined): Pair | undefined {
    const close = open === undefined ? undefined : this.next(open + 1, true);
    return open === undefined || close === undefined ? undefined : { open, close };
  }

  /** Pairs the quotes off from the start of the line, to tell an opening one from a closing one. */
  holding(offset: number | undefined): Pair | undefined {
    let pair = this.opening(this.next(this.start, false));
    while (pair && offset !== undefined && pair.open <= offset) {
      if (offset <= pair.close) return pair;
      pair = this.opening(this.next(pair.close + 1, false));
    }
    return undefined;
  }
}

function pairAtCursor(quotes: Quotes, from: number): Pair | undefined {
  if (quotes.at(from)) return quotes.holding(from);
  return quotes.opening(quotes.previous(from, true) ?? quotes.next(quotes.start, false));
}

/** The string that a selection grows to: the next one in the direction of its cursor. */
function pairBeyond(quotes: Quotes, from: number, forward: boolean): Pair | undefined {
  if (!quotes.at(from)) {
    return quotes.holding(forward ? quotes.next(from, false) : quotes.previous(from, false));
  }
  const near = forward ? quotes.next(from + 1, false) : quotes.previous(from, false);
  if (near === undefined) return undefined;
  if (forward) return quotes.opening(near) ?? { open: from, close: near };
  const open = quotes.previous(near, true);
  return open === undefined ? { open: near, close: from } : { open, close: near };
}

/** The offsets that the object covers; `to` is exclusive. */
function cover(
  text: Rope,
  { open, close }: Pair,
  around: boolean,
  quoted: boolean,
): [number, number] {
  if (!around) return quoted ? [open, close + 1] : [open + 1, close];
  const to = skipBlanks(text, close + 1);
  return [to > close + 1 ? open : skipBlanksBack(text, open), to];
}

function selectQuoted(
  context: MotionContext,
  quote: string,
  around: boolean,
): Selected | undefined {
  const { state: { mode, buffer }, text, from, anchor, count } = context;
  const quotes = new Quotes(text, text.lineAt(from), quote, buffer.options.quoteescape);
  const shape = mode.kind === "visual" && mode.shape === "block" ? "block" : "char";
  if (anchor === undefined || anchor === from) {
    const pair = pairAtCursor(quotes, from);
    if (!pair) return undefined;
    const [start, end] = cover(text, pair, around, count > 1);
    if (anchor === undefined) return { start, end, span: "exclusive" };
    return { start, end: previousGrapheme(text, end), span: "inclusive", shape };
  }

  const forward = anchor < from;
  const pair = text.lineAt(anchor) === text.lineAt(from) && pairBeyond(quotes, from, forward);
  if (!pair) return undefined;
  const [low, high] = forward ? [anchor, from] : [from, anchor];
  // A second `i"` takes in the quotes.
  const fillsQuotes = quotes.at(low - 1) && quotes.at(high + 1);
  const holdsQuote = (quotes.next(low, false) ?? Infinity) <= high;
  const [start, to] = cover(text, pair, around, count > 1 || fillsQuotes);
  const end = previousGrapheme(text, to);
  const anchoredAtQuote = quotes.at(anchor) || quotes.at(forward ? anchor - 1 : anchor + 1);
  const moves = forward
    ? !holdsQuote && (fillsQuotes || !anchoredAtQuote)
    : fillsQuotes || (!holdsQuote && !anchoredAtQuote);
  const [near, far] = forward ? [start, end] : [end, start];
  return { start: moves ? near : anchor, end: far, span: "inclusive", shape };
}

export const quoteObjects: ObjectTable = Object.fromEntries(
  Object.entries({ '"': "double quotes", "'": "single quotes", "`": "backticks" }).flatMap((
    [quote, name],
  ): [string, ObjectTable[string]][] => [
    [`i${quote}`, { help: `Inside ${name}`, select: (at) => selectQuoted(at, quote, false) }],
    [`a${quote}`, { help: `Around ${name}`, select: (at) => selectQuoted(at, quote, true) }],
  ]),
);

import type { Rope } from "../../base/rope/rope.ts";
import { NEWLINE } from "../../base/text/lines.ts";

const QUOTE = 34;
const APOSTROPHE = 39;
const BACKSLASH = 92;

interface PairSearch {
  /** The bracket to find, and the one that opens another level on the way. */
  readonly wanted: string;
  readonly nesting: string;
  readonly forward: boolean;
  /** Brackets in "strings" and 'c'haracters count too (`:help cpo-%`). */
  readonly ignoresQuotes?: boolean;
  /** Look only at brackets after a backslash, rather than only at the others. */
  readonly escaped?: boolean;
}

/** Whether an odd number of backslashes comes before `offset`. */
export function isEscaped(text: Rope, offset: number): boolean {
  let start = offset;
  while (start > 0 && text.charCodeAt(start - 1) === BACKSLASH) start--;
  return (offset - start) % 2 === 1;
}

/** The first `wanted` bracket beyond `from` that nothing on the way has matched. */
export function findUnmatched(text: Rope, from: number, search: PairSearch): number | undefined {
  const { forward, ignoresQuotes = false, escaped = false } = search;
  const [wanted, nesting] = [search.wanted.charCodeAt(0), search.nesting.charCodeAt(0)];
  const direction = forward ? 1 : -1;
  let depth = 0;
  let quoted = false;
  let quotesPair: boolean | undefined;
  for (let at = from + direction; at >= 0 && at < text.length; at += direction) {
    const code = text.charCodeAt(at);
    if (code === NEWLINE) [quoted, quotesPair] = [false, undefined];
    else if (code === wanted || code === nesting) {
      if (quoted || isEscaped(text, at) !== escaped) continue;
      if (code === nesting) depth++;
      else if (depth-- === 0) return at;
    } else if (ignoresQuotes) continue;
    else if (code === APOSTROPHE) at += direction * characterLiteralRest(text, at, direction);
    else if (code === QUOTE && (quotesPair ??= hasPairedQuotes(text, at)) && !isEscaped(text, at)) {
      quoted = !quoted;
    }
  }
  return undefined;
}

/** How far the other apostrophe of 'x' or '\x' is, or 0. */
function characterLiteralRest(text: Rope, at: number, direction: 1 | -1): number {
  const code = (distance: number): number => {
    const offset = at + direction * distance;
    return offset < 0 || offset >= text.length ? NEWLINE : text.charCodeAt(offset);
  };
  if (code(1) === NEWLINE || code(2) === NEWLINE) return 0;
  const escapes = code(direction > 0 ? 1 : 2) === BACKSLASH && code(3) === APOSTROPHE;
  if (escapes && direction > 0) return 3;
  return code(2) === APOSTROPHE ? 2 : escapes ? 3 : 0;
}

/** Quotes mark strings only on a line that has an even number of them. */
function hasPairedQuotes(text: Rope, offset: number): boolean {
  const line = text.lineAt(offset);
  const [start, end] = [text.lineStart(line), text.lineEnd(line)];
  let paired = true;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    if (code !== QUOTE) continue;
    const literal = at > start && text.charCodeAt(at - 1) === APOSTROPHE &&
      text.charCodeAt(at + 1) === APOSTROPHE;
    if (!literal) paired = !paired;
  }
  return paired;
}

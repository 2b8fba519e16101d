/** Functions on strings and patterns. */
import type { Match, Pattern } from "../../../base/pattern/pattern.ts";
import { compileReplacement } from "../../../base/pattern/replacement.ts";
import { UserError } from "../../../base/user_error.ts";
import { byteLength, concatenate, indexOfByte, sliceBytes } from "../../../base/values/bytes.ts";
import { type Data, isTrue, toInteger, toText } from "../../../base/values/convert.ts";
import { checkItemCount, List } from "../../../base/values/list.ts";
import { Funcref } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable, ScriptFunction } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { remembering } from "../compile/statement.ts";
import { calling } from "../run/calls.ts";
import { findMatch, matchBindings, patternFor, runningMatch } from "../run/patterns.ts";
import { currentFrame } from "../run/runtime.ts";
import { echoed, resultText } from "../run/show.ts";
import type { Next, Result } from "../run/step.ts";
import { evaluating } from "./arguments.ts";

/** The length of the character at `at`, with its combining marks. */
function stepAt(text: string, at: number): number {
  if (text.charCodeAt(at) < 0x300 && !(text.charCodeAt(at + 1) >= 0x300)) return 1;
  return /^[^]\p{M}*/u.exec(text.slice(at, at + 32))?.[0].length ?? 1;
}

function allGroups({ groups }: Match): string[] {
  return Array.from({ length: 10 }, (_, index) => groups[index] ?? "");
}

interface Found {
  readonly match: Match;
  /** The text that was searched, and how many bytes were left out before it. */
  readonly text: string;
  readonly skipped: number;
  /** Which item of a list it is. */
  readonly index?: number;
}

function findInList(
  state: State,
  { items }: List,
  pattern: Pattern,
  start: number,
  count: number,
): Found | undefined {
  for (let index = start < 0 ? start + items.length : start; index in items; index++) {
    const text = echoed(items[index]), match = findMatch(state, pattern, text);
    if (match && --count <= 0) return { match, text, skipped: 0, index };
  }
}

function find([subject, source, start = 0, nth]: Arguments, state: State): Found | undefined {
  const pattern = patternFor(state, toText(source)), count = toInteger(nth ?? 1);
  if (subject instanceof List) return findInList(state, subject, pattern, toInteger(start), count);
  const whole = toText(subject), from = Math.max(0, toInteger(start));
  if (from > 0 && from > byteLength(whole)) return undefined;
  // With a count, `^` still means the start of the whole string.
  const skipped = nth === undefined ? from : 0,
    text = skipped > 0 ? sliceBytes(whole, skipped) : whole;
  let match = findMatch(state, pattern, text, from === skipped ? 0 : indexOfByte(text, from));
  for (let left = count - 1; match && left > 0; left--) {
    const next: number = match.from + stepAt(text, match.from);
    match = next > text.length ? undefined : findMatch(state, pattern, text, next);
  }
  return match && { match, text, skipped };
}

function byteOf({ match, text, skipped }: Found, end: "from" | "to"): number {
  return skipped + byteLength(text.slice(0, match[end]));
}

function finding(
  help: string,
  report: (found: Found, args: Arguments) => Data,
  none: Data,
): ScriptFunction {
  const compute = (args: Arguments, state: State): Data => {
    const found = find(args, state);
    return found ? report(found, args) : none;
  };
  return { help, compute, onError: none };
}

function matchWithPlace(args: Arguments, state: State): Data {
  const found = find(args, state), index = args[0] instanceof List ? [found?.index ?? -1] : [];
  if (!found) return ["", ...index, -1, -1];
  return [found.match.groups[0], ...index, byteOf(found, "from"), byteOf(found, "to")];
}

function split([value, source = "", keeps]: Arguments, state: State): Data {
  const text = toText(value), keepsEmpty = isTrue(keeps), items: string[] = [];
  const pattern = patternFor(state, toText(source) || "[\\x01- ]\\+", false);
  for (let at = 0, skip = 0; at < text.length || keepsEmpty;) {
    // Each item is searched as a string of its own, which shows in what `^` and `\<` match.
    const base = pattern.looksBehind ? at : 0;
    const match = at < text.length
      ? findMatch(state, pattern, text.slice(base), at + skip - base)
      : undefined;
    const end = match ? base + match.from : text.length;
    const isBetween = match !== undefined && items.length > 0 && match.from < match.to;
    if (keepsEmpty || end > at || isBetween) checkItemCount(items.push(text.slice(at, end)));
    if (!match) break;
    skip = base + match.to > at ? 0 : stepAt(text, at);
    at = base + match.to;
  }
  return new List(items);
}

const replacerOf = remembering((source) => compileReplacement(source, "string"));

function substitute([value, source, replacement, flags]: Arguments, state: State): Result {
  const text = toText(value),
    pattern = patternFor(state, toText(source)),
    isGlobal = toText(flags)[0] === "g";
  const after = (match: Match): Match | undefined => {
    if (!isGlobal || match.to === text.length) return undefined;
    const next = findMatch(state, pattern, text, match.to);
    const isStuck = next && match.from === match.to && next.to === match.to;
    return isStuck ? findMatch(state, pattern, text, match.to + stepAt(text, match.to)) : next;
  };
  const first = findMatch(state, pattern, text);
  if (!first) return text;
  if (!(replacement instanceof Funcref) && !toText(replacement).startsWith("\\=")) {
    const replace = replacerOf(toText(replacement));
    let result = "", copied = 0;
    for (let match: Match | undefined = first; match; copied = match.to, match = after(match)) {
      result = concatenate(result, text.slice(copied, match.from) + replace(match));
    }
    return result + text.slice(copied);
  }
  const from = (match: Match | undefined, result: string, copied: number): Result => {
    if (!match) return result + text.slice(copied);
    const bindings = matchBindings(match, "string");
    const next: Next = (value) =>
      from(
        after(match),
        concatenate(result + text.slice(copied, match.from), resultText(value)),
        match.to,
      );
    return replacement instanceof Funcref
      ? calling(replacement, [new List(allGroups(match))], next, { bindings, dropsUnwanted: true })
      : evaluating(toText(replacement).slice(2), bindings, next);
  };
  return from(first, "", 0);
}

function submatch([number, asList]: Arguments, state: State): Data {
  const group = toInteger(number), running = runningMatch(currentFrame(state));
  if (group < 0 || group > 9) throw new UserError(`submatch() takes 0 to 9, not ${group}`, 935);
  const text = running?.groups[group];
  if (text === undefined) return isTrue(asList) ? [] : "";
  if (running!.subject === "string") return isTrue(asList) ? [text] : text;
  const withBreaks = (text: string): string =>
    text.includes("\0") ? text.replaceAll("\0", "\n") : text;
  return isTrue(asList) ? text.split("\n").map(withBreaks) : withBreaks(text);
}

const SEARCH = "(text, pattern, start?, count?)";

export const matchingFunctions: FunctionTable = {
  [`match${SEARCH}`]: finding(
    "The byte at which a pattern matches, or the item of a list; else -1",
    (found) => found.index ?? byteOf(found, "from"),
    -1,
  ),
  [`matchend${SEARCH}`]: finding(
    "The byte after a match, or -1",
    (found) => found.index ?? byteOf(found, "to"),
    -1,
  ),
  [`matchlist${SEARCH}`]: finding(
    "A match and its nine groups",
    ({ match }) => allGroups(match),
    [],
  ),
  [`matchstr${SEARCH}`]: finding(
    "The text of a match, or the item of a list",
    ({ match, index }, [subject]) =>
      index === undefined ? match.groups[0] : (subject as List).items[index],
    "",
  ),
  [`matchstrpos${SEARCH}`]: { help: "The text, start and end of a match", compute: matchWithPlace },
  "split(text, pattern?, keepempty?)": {
    help: "The pieces between the matches of a pattern",
    compute: split,
    onError: [],
  },
  "submatch(group, list?)": {
    help: "A group of the match that is being replaced",
    compute: submatch,
  },
  "substitute(text, pattern, replacement, flags)": {
    help: "Replace a match, or with g all",
    compute: substitute,
    onError: "",
  },
};

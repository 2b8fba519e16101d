/** Auto-pairs. They turn a typed key into plainer keys, which are what `.` repeats. */
import { lazy } from "../../../base/lazy.ts";
import type { State } from "../../../engine/state.ts";
import type { Key } from "../../../engine/keys/key.ts";
import { insertMode } from "../../../engine/insert_mode.ts";
import { closerKey, dropKey } from "../private_keys.ts";
import { typeKeys } from "../stroke.ts";
import { closersAhead, forgetClosers } from "./added.ts";
import { hasBackticks, hasSingleQuotes, isInCode, isProse } from "./context.ts";

const CLOSERS: ReadonlyMap<string, string> = new Map(
  ["()", "[]", "{}", '""', "''", "``"].map((pair) => [pair[0], pair[1]]),
);
/** A closer is added only where it cannot get in the way: before a blank or such a mark. */
const ROOM_FOR_CLOSER = /^[\s)\]};:,.>]/;
const wordEndPattern = lazy(() => /[\p{L}\p{N}\p{M}_]$/u);
/** Python's string prefixes, after which a quote opens a string though it follows a letter. */
const STRING_PREFIX = /(?:^|\W)(?:[bfru]|[bf]r|r[bf])$/i;
/** The eyes of a face such as `:-(`. */
const FACE = /(?:^|\s)[:;]['-]?$/;
/** How much of the line before the cursor is read. */
const LOOK_BACK = 200;
/** Each added closer follows the edits at all cursors, which for more would be felt. */
const MOST_CURSORS = 400;

export function isPairKey(key: Key): boolean {
  return key.length === 1 && "()[]{}\"'`".includes(key);
}

/** Types `key`, if auto-pairs have something to add to it. */
export function typePaired(state: State, key: Key): State | undefined {
  if (!isPairKey(key) || insertMode(state).replace) return undefined;
  const { buffer: { text, options }, window: { cursor } } = state;
  const near = text.sliceString(Math.max(0, cursor - LOOK_BACK), cursor);
  const before = near.slice(near.lastIndexOf("\n") + 1);
  const dropped = closerToDrop(state, key, before);
  if (dropped) return typeKeys(state, [dropKey(dropped), key]);

  const closer = CLOSERS.get(key);
  if (!closer || isEscaped(before) || !opens(before, key, options.filetype)) return undefined;
  const next = text.sliceString(cursor, cursor + 1);
  if (closersAhead(state).some((pair) => pair.close === cursor && "'\"".includes(pair.closer))) {
    return undefined;
  }
  if (state.window.extraCursors.length > MOST_CURSORS || !isInCode(state)) return undefined;
  if (ROOM_FOR_CLOSER.test(next)) return typeKeys(state, [key, closerKey(closer)]);
  // The next such closer that is typed is this opener's, and must not take an outer one's place.
  return typeKeys(forgetClosers(state, closer), [key]);
}

function isEscaped(before: string): boolean {
  return /(?:^|[^\\])(?:\\\\)*\\$/.test(before);
}

/** The added closer whose place `key` takes. */
function closerToDrop(state: State, key: Key, before: string): string | undefined {
  const ahead = closersAhead(state);
  const [nearest] = ahead;
  if (!nearest) return undefined;
  const adjoins = nearest.close === state.window.cursor;
  const isQuote = CLOSERS.get(key) === key;
  if (adjoins && nearest.closer === key) return isQuote && isEscaped(before) ? undefined : key;
  if (CLOSERS.has(key) || isEscaped(before) || !isInCode(state)) return undefined;
  if (adjoins && "'\"`".includes(nearest.closer)) return undefined;
  if (ahead.some(({ closer }) => closer === key)) return key;
  // An interval, such as [0, 1).
  return adjoins && [")]", "])"].includes(key + nearest.closer) ? nearest.closer : undefined;
}

/** Whether `key` starts a pair, as far as the line before it tells. */
function opens(before: string, key: Key, filetype: string): boolean {
  const prose = isProse(filetype);
  if (CLOSERS.get(key) !== key) {
    return !/(?:^|\W)'$/.test(before) && !((prose || filetype === "") && FACE.test(before));
  }
  if (before.endsWith(key) || /(?:^|\W)'$/.test(before)) return false;
  if (key === "`" && !hasBackticks(filetype) && !["markdown", ""].includes(filetype)) return false;
  if (prose) return key !== "'" && /(?:^|[\s([{*_])$/.test(before);
  if (key === "'" && !hasSingleQuotes(filetype)) {
    if (filetype === "yaml") return /^\s*(?:- |[\w.-]+: )+$/.test(before);
    return ["", "html", "xml"].includes(filetype) && /= ?$|\w[([]$/.test(before);
  }
  return !wordEndPattern().test(before) || (filetype === "python" && STRING_PREFIX.test(before));
}

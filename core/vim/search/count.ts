/** The `[3/17]` in the status line, while the cursor stays where a search put it. */

import { searchBriefly } from "./runaways.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Match, Pattern } from "../../base/pattern/pattern.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { StatusItem } from "../../engine/decoration.ts";
import type { Window } from "../../engine/window/window.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { matchesIn } from "./find.ts";
import { BRIEF_REACH, tentative } from "./highlight.ts";
import { compileSaved, latestPattern, memory, resolvePattern } from "./memory.ts";
import { unlessMistaken } from "./work.ts";
import type { FunctionTable } from "../../engine/function.ts";
import { type Data, toDict, toInteger, toList, toText } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import { offsetAt } from "../../base/text/lines.ts";

/** Counting stops here, so that it costs a few milliseconds whatever the file's size. */
const MOST_COUNTED = 9999, FARTHEST = 1 << 23, FARTHEST_IF_COSTLY = 1 << 19;

interface Landed {
  readonly buffer: number;
  readonly version: number;
  readonly cursor: number;
  readonly match: number;
}

interface Tally {
  readonly pattern: Pattern;
  readonly starts: readonly number[];
  readonly complete: boolean;
}

const landed = stateField<Landed | undefined>(undefined);
const tallies = new WeakMap<Rope, Tally>();

/** Only notes the place: the counting waits for a frame, so macros never pay for it. */
export function noteLanding(state: State, match: Match, cursor: number): State {
  const { id, version } = state.buffer;
  return landed.set(state, { buffer: id, version, cursor, match: match.from });
}

function countMatches(state: State, pattern: Pattern): Tally {
  const { length } = state.buffer.text, starts: number[] = [];
  const limit = pattern.isHarmless(length) ? FARTHEST : FARTHEST_IF_COSTLY;
  for (const match of matchesIn(scannerFor(state, pattern, BRIEF_REACH), 0, limit)) {
    if (starts.length === MOST_COUNTED) return { pattern, starts, complete: false };
    starts.push(match.from);
  }
  return { pattern, starts, complete: length <= limit };
}

function tallyOf(state: State, pattern: Pattern): Tally | undefined {
  const { text } = state.buffer, known = tallies.get(text);
  if (known?.pattern === pattern && !pattern.hasPlaces) return known;
  const tally = searchBriefly(state, pattern, text.length, () => countMatches(state, pattern));
  if (tally) tallies.set(text, tally);
  return tally;
}

/** The pattern to count, and the start of the match that the cursor is for. */
function subject(state: State): [Pattern | undefined, number | undefined] | undefined {
  const typing = tentative.get(state), place = landed.get(state), saved = latestPattern(state);
  if (typing) return [typing.pattern, typing.current[0]?.from];
  const { buffer, window } = state;
  const stayed = place?.buffer === buffer.id && place.version === buffer.version &&
    place.cursor === window.cursor;
  if (!stayed || !saved || memory.get(state).hidden) return undefined;
  return [unlessMistaken(() => compileSaved(state, saved)), place.match];
}

export function countItem(state: State, window: Window): StatusItem[] {
  return unlessMistaken(() => describeCount(state, window)) ?? [];
}

export function describeCount(state: State, window: Window): StatusItem[] {
  const [pattern, start] = (window.id === state.window.id && subject(state)) || [];
  const tally = pattern && start !== undefined ? tallyOf(state, pattern) : undefined;
  const index = tally?.starts.indexOf(start!) ?? -1;
  if (!tally || (index < 0 && (tally.complete || tally.starts.length === 0))) return [];
  const total = `${tally.starts.length}${tally.complete ? "" : "+"}`;
  return [{ side: "right", text: `[${index < 0 ? "?" : index + 1}/${total}]` }];
}

export const countFunctions: FunctionTable = {
  "searchcount(options?)": {
    help: "How many matches the last pattern has, and which the cursor is at",
    read(state: State, [given]): Data {
      const option = (key: string): Value | undefined =>
        given === undefined ? given : toDict(given).get(key);
      const source = toText(option("pattern") ?? "");
      if (source === "" && !latestPattern(state)) return {};
      const { text } = state.buffer;
      const [line, column] = option("pos") ? toList(option("pos")!).items.map(toInteger) : [];
      const cursor = line
        ? offsetAt(text, { line: line - 1, column: column - 1 })
        : state.window.cursor;
      const maxcount = toInteger(option("maxcount") ?? 99);
      const pattern = compileSaved(state, resolvePattern(state, source));
      const { starts = [], complete } = tallyOf(state, pattern) ?? {};
      const capped = (count: number): number =>
        maxcount > 0 ? Math.min(count, maxcount + 1) : count;
      const passed = starts.filter((start) => start <= cursor);
      const last = passed.at(-1);
      const [match] = last === undefined
        ? []
        : matchesIn(scannerFor(state, pattern, BRIEF_REACH), last, last + 1);
      return {
        current: capped(passed.length),
        total: capped(starts.length),
        exact_match: match !== undefined && cursor < Math.max(match.to, match.from + 1),
        incomplete: maxcount > 0 && starts.length > maxcount ? 2 : Number(!complete),
        maxcount,
      };
    },
  },
};

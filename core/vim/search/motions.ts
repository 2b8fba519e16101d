/** The search motions: `/ ? n N * # g* g#`. */

import { UserError } from "../../base/user_error.ts";
import { addToHistory } from "../memory/history.ts";
import { stateField } from "../../engine/field.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, whenLoaded } from "../../engine/tasks.ts";
import {
  additions,
  type Input,
  type Motion,
  type MotionContext,
  type MotionTable,
  type Target,
} from "../../engine/keys/entry.ts";
import { onCharacter } from "../../base/text/lines.ts";
import { closedFoldAt } from "../../layout/folds.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { noteLanding } from "./count.ts";
import { askForPattern, steppedStart } from "./incremental.ts";
import { compileSaved, memory, remember, rememberPattern, resolvePattern } from "./memory.ts";
import {
  type Landing,
  missError,
  parseQueries,
  plainQuery,
  type Query,
  runQuery,
} from "./query.ts";
import { literalPattern, wordAt } from "./word.ts";
import { inSlices, type Work } from "./work.ts";

/** What one search command sets out to do. */
interface Plan {
  readonly queries: readonly Query[];
  readonly count: number;
  /** Where the search starts, if not at the cursor. */
  readonly start?: number;
  /** For `n`: a match that leaves the cursor where it was does not count. */
  readonly mustMove?: boolean;
}

/** What `prepare` found. */
const prepared = stateField<Target | undefined>(undefined);

/** Only Visual mode lets the cursor stand on the end of a line that is not empty. */
function settle(state: State, target: Target): Target {
  const free = state.mode.kind !== "normal" || state.mode.suspended !== undefined;
  return free ? target : { ...target, offset: onCharacter(state.buffer.text, target.offset) };
}

/** A closed fold counts as one match at most, so a search from inside starts at its far end. */
function pastFold(state: State, offset: number, backward: boolean): number {
  // Ctrl-G starts a search just before its match, which may be before the text.
  if (offset < 0) return offset;
  const { text } = state.buffer, fold = closedFoldAt(state, text.lineAt(offset));
  return !fold ? offset : backward ? text.lineStart(fold.first) : text.lineEnd(fold.last);
}

/** Gives the landing, or the query that found nothing. */
function* carryOut(state: State, plan: Plan, cursor: number): Work<Landing | Query> {
  let landing: Landing | undefined, inclusive = false;
  for (const query of plan.queries) {
    const start = landing?.target.offset ?? pastFold(state, plan.start ?? cursor, query.backward);
    const pattern = compileSaved(state, query.pattern);
    landing = yield* runQuery(state, query, pattern, start, plan.count);
    if (!landing) return query;
    inclusive ||= landing.target.span === "inclusive";
  }
  const { found, target: { offset, span } } = landing!, linewise = span === "linewise";
  const target = settle(state, { offset, span: inclusive && !linewise ? "inclusive" : span });
  const stuck = plan.mustMove && target.offset === cursor && !linewise && !found.wrapped;
  if (!stuck) return { found, target };
  return yield* carryOut(state, { ...plan, count: plan.count + 1, mustMove: false }, cursor);
}

function isHarmless(state: State, { queries }: Plan): boolean {
  const { length } = state.buffer.text;
  return queries.every(({ pattern }) => compileSaved(state, pattern).isHarmless(length));
}

function rememberQuery(state: State, { pattern, offset }: Query): State {
  return remember(rememberPattern(state, pattern, "search"), { offset });
}

function announce(state: State, { pattern, backward }: Query, { found }: Landing): State {
  const wrap = backward
    ? "search hit TOP, continuing at BOTTOM"
    : "search hit BOTTOM, continuing at TOP";
  return remark(state, found.wrapped ? wrap : (backward ? "?" : "/") + pattern.source);
}

function search(state: State, plan: Plan, missed?: (state: State) => State): State {
  const harmless = isHarmless(state, plan), last = plan.queries.at(-1)!;
  return whenLoaded(rememberQuery(state, plan.queries[0]), (state) => {
    const { cursor } = state.window;
    return inSlices(state, carryOut(state, plan, cursor), harmless, (state, result) => {
      if (!("target" in result)) {
        return fail(rememberQuery(missed?.(state) ?? state, result), missError(state, result));
      }
      const { target, found } = result;
      state = announce(plan.queries.length > 1 ? rememberQuery(state, last) : state, last, result);
      return prepared.set(noteLanding(state, found.match, target.offset), target);
    });
  });
}

function move({ state }: MotionContext): Target | undefined {
  return prepared.get(state);
}

function motion(help: string, prepare: Motion["prepare"]): Motion {
  return { help, span: "exclusive", jump: true, numbered: true, prepare, move };
}

function typed(help: string, backward: boolean): Motion {
  const prepare = (state: State, { argument, count }: Input): State => {
    const queries = parseQueries(state, argument, backward), stepped = steppedStart.get(state);
    state = remember(steppedStart.set(state, undefined), { backward });
    return search(state, { queries, count: stepped === undefined ? count : 1, start: stepped });
  };
  return {
    ...motion(help, prepare),
    prompt: (state, input, accept) => askForPattern(state, backward, input.count, accept),
  };
}

/** `direction` is given that of the last search. */
function repeated(help: string, direction: (backward: boolean) => boolean): Motion {
  return motion(help, (state, { count }) => {
    const { backward, offset } = memory.get(state);
    const query = { pattern: resolvePattern(state, ""), backward: direction(backward), offset };
    return search(state, { queries: [query], count, mustMove: true });
  });
}

function underCursor(help: string, backward: boolean, whole: boolean): Motion {
  return motion(help, (state, { count }) => {
    const word = wordAt(state, state.window.cursor);
    if (!word) return fail(state, new UserError("No string under cursor", 348));
    const source = literalPattern(state, word, backward, whole);
    const queries = [plainQuery({ source, magic: state.options.magic, typed: false }, backward)];
    const missed = (state: State): State => moveCursor(state, word.from);
    const noted = remember(addToHistory(state, "/", source), { backward });
    return search(noted, { queries, count, start: word.from }, missed);
  });
}

export const searchMotions: MotionTable = {
  "/": typed("Search forwards", false),
  "?": typed("Search backwards", true),
  n: repeated("Repeat the last search", (backward) => backward),
  N: repeated("Repeat the last search the other way", (backward) => !backward),
  "<C-n>": { ...repeated("Repeat the last search forwards", () => false), when: additions },
  "<C-p>": { ...repeated("Repeat the last search backwards", () => true), when: additions },
  "*": underCursor("Search forwards for the word under the cursor", false, true),
  "#": underCursor("Search backwards for the word under the cursor", true, true),
  "g*": underCursor("Like *, also inside longer words", false, false),
  "g#": underCursor("Like #, also inside longer words", true, false),
};

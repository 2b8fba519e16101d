/** `gn` and `gN`: the match at the cursor, or the next one, as a text object (`:help gn`). */

import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { whenLoaded } from "../engine/tasks.ts";
import type { MotionContext, ObjectTable, Selected, TextObject } from "../keys/entry.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { previousGrapheme } from "../text/grapheme.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { find } from "./find.ts";
import { compileSaved, resolvePattern } from "./memory.ts";
import { stepCharacters } from "./query.ts";
import { atOnce, inSlices, type Work } from "./work.ts";

type Where = Pick<MotionContext, "state" | "from" | "anchor" | "count">;

/** What `prepare` found for the main cursor. */
const prepared = stateField<{ from: number; selected: Selected | undefined } | undefined>(
  undefined,
);

function lastPattern(state: State): Pattern {
  return compileSaved(state, resolvePattern(state, ""));
}

function* selectMatch(
  { state, from, anchor, count }: Where,
  backward: boolean,
): Work<Selected | undefined> {
  const { text } = state.buffer, scanner = scannerFor(state, lastPattern(state));
  // A selection grows, so its last character does not count as being on a match.
  let start = anchor === undefined ? from : stepCharacters(text, from, backward ? -1 : 1);
  const shrinks = !backward && anchor !== undefined && from < anchor;
  if (!shrinks) {
    // A step the other way first, to just outside the match that the cursor may be in.
    const outside = yield* find(scanner, start, {
      backward: !backward,
      byEnd: !backward,
      wrap: false,
      count: 1,
    });
    start = outside?.offset ?? (backward ? text.length : -1);
  }
  const found = yield* find(scanner, start, {
    backward,
    byEnd: backward,
    wrap: state.options.wrapscan,
    count,
  });
  if (!found) return undefined;
  const first = Math.min(found.match.from, text.length - 1);
  const last = Math.max(first, previousGrapheme(text, found.match.to));
  if (backward) return { start: anchor ?? last, end: first, span: "inclusive" };
  const before = anchor !== undefined && found.match.to < anchor;
  return { start: anchor ?? first, end: shrinks || before ? first : last, span: "inclusive" };
}

function matchObject(help: string, backward: boolean): TextObject {
  const harmless = (state: State): boolean =>
    lastPattern(state).isHarmless(state.buffer.text.length);
  return {
    help,
    prepare: (state, { count }) =>
      whenLoaded(state, (state) => {
        const { mode, window: { cursor: from } } = state;
        const anchor = mode.kind === "visual" ? mode.anchor : undefined;
        const work = selectMatch({ state, from, anchor, count }, backward);
        return inSlices(state, work, harmless(state), (state, selected) =>
          prepared.set(state, { from, selected }));
      }),
    select(context: MotionContext): Selected | undefined {
      const { state, from } = context, ready = prepared.get(state);
      if (ready?.from === from) return ready.selected;
      return atOnce(state, selectMatch(context, backward), harmless(state));
    },
  };
}

export const matchObjects: ObjectTable = {
  gn: matchObject("The match at the cursor, or the next one", false),
  gN: matchObject("The match at the cursor, or the previous one", true),
};

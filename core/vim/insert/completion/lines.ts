/** Completing whole lines (`:help i_CTRL-X_CTRL-L`). */
import { skipBlanks, startOfLine } from "../../../base/text/lines.ts";
import type { State } from "../../../engine/state.ts";
import { later } from "../../../engine/tasks.ts";
import { breakLine } from "../line_break.ts";
import { stroke } from "../stroke.ts";
import { itemsOf, prefixTest, type Typed, typedFrom } from "./matching.ts";
import { listItems, withPlaces } from "./places.ts";
import type { Source } from "./session.ts";

function typedLine(state: State): Typed {
  const { buffer: { text }, window: { cursor } } = state;
  return typedFrom(state, Math.min(skipBlanks(text, startOfLine(text, cursor)), cursor));
}

/** Goes on with the lines of each place, unindented, apart from `hidden` up to the cursor. */
function withLines(
  state: State,
  typed: Typed,
  hidden: number,
  next: (state: State, lines: string[][]) => State,
): State {
  const flags = listItems(state.buffer.options.complete).filter((flag) => /^[.wbuUk]/.test(flag));
  return withPlaces(state, flags, { ...typed, backward: true, hidden }, (state, places) =>
    next(
      state,
      places.map(({ text }) => text.split("\n").map((line) => line.replace(/^[ \t]+/, ""))),
    ));
}

export const findLines: Source["find"] = (state, next) =>
  withLines(
    state,
    typedLine(state),
    startOfLine(state.buffer.text, state.window.cursor),
    (state, places) => {
      const { from, typed } = typedLine(state);
      const fits = prefixTest(state, typed);
      const lines = places.flatMap((lines) => lines.filter((line) => line && fits(line)).reverse());
      return next(state, { from, items: itemsOf(state, lines, typed) });
    },
  );

/** Opens a line, for those that come after other copies of the cursor's. */
export const findNextLines: Source["find"] = (state, next) =>
  withLines(state, typedFrom(state, state.window.cursor), state.window.cursor, (state, places) => {
    const fits = prefixTest(state, typedLine(state).typed);
    const lines = places.flatMap((lines) =>
      lines.filter((line, index) => line && index > 0 && fits(lines[index - 1])).reverse()
    );
    const offer = (state: State): State =>
      next(state, { from: state.window.cursor, items: itemsOf(state, lines, "") });
    return stroke(later(state, offer), ["\n"], breakLine);
  });

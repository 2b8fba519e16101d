/** `gn` and `gN`: the match at the cursor, or the next one, as a text object (`:help gn`). */

import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import type {
  Binding,
  KeyTable,
  MotionContext,
  ObjectTable,
  Selected,
  TextObject,
} from "../../engine/keys/entry.ts";
import type { Pattern } from "../../base/pattern/pattern.ts";
import type { Scanner } from "../../base/pattern/scanner.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd } from "../../base/text/lines.ts";
import { perform } from "../normal/execute.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { find, firstMatch } from "./find.ts";
import { compileSaved, resolvePattern } from "./memory.ts";
import { stepCharacters } from "./query.ts";
import { inSlices, type Work } from "./work.ts";

/** What `prepare` found. */
const prepared = stateField<Selected | undefined>(undefined);

function lastPattern(state: State): Pattern {
  return compileSaved(state, resolvePattern(state, ""));
}

/** Vim judges by the first match whether a pattern's matches have a last character to go by. */
function* hasWidth(scanner: Scanner): Work<boolean> {
  if (!scanner.pattern.mayBeEmpty) return true;
  const match = yield* firstMatch(scanner, 0, scanner.text.length);
  return !match || match.to > match.from;
}

function* selectMatch(state: State, count: number, backward: boolean): Work<Selected | undefined> {
  const { buffer: { text }, window: { cursor }, mode, options } = state;
  const anchor = mode.kind === "visual" ? mode.anchor : undefined;
  const scanner = scannerFor(state, lastPattern(state)), wide = yield* hasWidth(scanner);
  // A selection grows, so its last character does not count as being on a match.
  const stepped = anchor === undefined ? cursor : stepCharacters(text, cursor, backward ? -1 : 1);
  let start = Math.max(0, Math.min(stepped, text.length - 1));
  const shrinks = !backward && anchor !== undefined && cursor < anchor;
  if (!shrinks) {
    // A step the other way first, to just outside the match that the cursor may be in.
    const away = { backward: !backward, byEnd: wide && !backward, wrap: false, count: 1 };
    start = (yield* find(scanner, start, away))?.offset ?? (backward ? text.length - 1 : -1);
  }
  const seek = { backward, byEnd: wide && backward, wrap: options.wrapscan, count };
  const found = yield* find(scanner, start, seek);
  if (!found) return undefined;
  const { offset, match: { from, to } } = found, fixed = anchor ?? offset;
  const last = Math.min(fixed < to ? previousGrapheme(text, to) : to, text.length - 1);
  const end = backward ? (wide ? from : to) : shrinks || to < fixed ? offset : last;
  return { start: fixed, end: Math.min(end, text.length - 1), span: "inclusive" };
}

/** An operator takes what it would take of the selection, which may end with a line break. */
function forOperator(text: Rope, selected: Selected): Selected {
  const start = Math.min(selected.start, selected.end),
    end = Math.max(selected.start, selected.end);
  const takesBreak = isLineEnd(text, end) && end < text.length - 1;
  return {
    start,
    end: takesBreak ? end + 1 : end,
    span: takesBreak ? "exclusive" : "inclusive",
    shape: "char",
    exact: true,
  };
}

function matchObject(help: string, backward: boolean): TextObject {
  return {
    help,
    prepare: (state, { count }) =>
      whenLoaded(state, (state) => {
        const harmless = lastPattern(state).isHarmless(state.buffer.text.length);
        return inSlices(state, selectMatch(state, count, backward), harmless, prepared.set);
      }),
    select({ state, text, operator }: MotionContext): Selected | undefined {
      const selected = prepared.get(state);
      return selected && operator ? forOperator(text, selected) : selected;
    },
  };
}

export const matchObjects: ObjectTable = {
  gn: matchObject("The match at the cursor, or the next one", false),
  gN: matchObject("The match at the cursor, or the previous one", true),
};

function selecting(help: string, object: TextObject): Binding {
  return { help, run: (state, input) => perform(state, { kind: "object", object, input }) };
}

export const matchKeys: KeyTable = {
  gn: selecting("Select the match at the cursor, or the next one", matchObjects.gn),
  gN: selecting("Select the match at the cursor, or the previous one", matchObjects.gN),
};

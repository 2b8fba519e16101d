import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import {
  additions,
  type Motion,
  type MotionContext,
  type Selected,
  type TextObject,
} from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import {
  endOfLine,
  isLineEnd,
  isLineStart,
  skipBlanks,
  skipBlanksBack,
  startOfLine,
} from "../../base/text/lines.ts";
import type { ObjectKind, Range, SyntaxObject } from "./requests.ts";
import { askTree, noTree } from "./tree.ts";

/** What `prepare` found, for the `select` or `move` that follows it. */
const found = stateField<readonly SyntaxObject[]>([]);

function find(kind: ObjectKind): (state: State) => State {
  return (state) => {
    const { buffer: { text }, window: { cursor } } = state;
    const line = { from: startOfLine(text, cursor), to: endOfLine(text, cursor) };
    return askTree(
      state,
      kind,
      kind === "argument" ? line : "all",
      (state, objects) => objects ? found.set(state, objects) : fail(state, noTree(state)),
    );
  };
}

function startsLine(text: Rope, offset: number): boolean {
  return isLineStart(text, skipBlanksBack(text, offset));
}

/** The object at the cursor, or further out by the count or past the selection; or else the next. */
function choose(context: MotionContext, part: "inner" | "outer"): Range | undefined {
  const { state, text, count, anchor, from } = context;
  const here = startsLine(text, from) ? skipBlanks(text, from) : from;
  const [low, high] = [Math.min(anchor ?? from, from), Math.max(anchor ?? from, from) + 1];
  const isNew = ({ from, to }: Range): boolean => high - low === 1 || from < low || to > high;
  const objects = found.get(state);
  const around = objects.filter(({ reach }) => reach.from <= here && here < reach.to);
  if (around.length === 0) return objects.find(({ reach }) => reach.from > here)?.[part];
  return around.map((object) => object[part]).filter(isNew).at(-count);
}

function selected(text: Rope, { from, to }: Range, byLines: boolean): Selected {
  if (byLines && from < to && startsLine(text, from) && isLineEnd(text, skipBlanks(text, to))) {
    return { start: from, end: previousGrapheme(text, to), span: "linewise" };
  }
  if (from === to) return { start: from, end: to, span: "exclusive" };
  return { start: from, end: previousGrapheme(text, to), span: "inclusive", exact: true };
}

function object(kind: ObjectKind, part: "inner" | "outer", help: string): TextObject {
  return {
    help,
    when: additions,
    prepare: find(kind),
    select(context): Selected | undefined {
      const range = choose(context, part);
      return range && selected(context.text, range, kind !== "argument");
    },
  };
}

function toFunction(step: 1 | -1, help: string): Motion {
  return {
    help,
    when: additions,
    span: "exclusive",
    jump: true,
    prepare: find("function"),
    move({ state, text, from, count }): number | undefined {
      // A closure within a line is no place to stop at.
      const stops = found.get(state).map(({ outer }) => outer)
        .filter((range) => startsLine(text, range.from) || range.to > endOfLine(text, range.from))
        .map((range) => range.from)
        .filter((start) => (start - from) * step > 0);
      return (step > 0 ? stops : stops.toReversed()).slice(0, count).at(-1);
    },
  };
}

export const syntaxObjects: Feature = {
  id: "syntaxObjects",
  objects: {
    af: object("function", "outer", "A function"),
    if: object("function", "inner", "The body of a function"),
    ac: object("class", "outer", "A class, struct or the like"),
    ic: object("class", "inner", "The body of a class"),
    aa: object("argument", "outer", "An argument with its comma"),
    ia: object("argument", "inner", "An argument"),
  },
  motions: {
    "]f": toFunction(1, "Next function"),
    "[f": toFunction(-1, "Previous function"),
  },
};

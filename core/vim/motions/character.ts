import { stateField } from "../../engine/field.ts";
import type { Motion, MotionContext, MotionTable, Target } from "../../engine/keys/entry.ts";
import { listHas } from "../../engine/options/access.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, TAB_CODE } from "../../base/text/lines.ts";
import { isVirtual, restsPastEnd } from "../../layout/goal.ts";
import { Scanner } from "./scanner.ts";
import { lastSelected } from "../regions/selection.ts";
import { stepVirtually } from "../regions/virtual.ts";
import type { FunctionTable } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { type Data, isTrue, toDict, toText } from "../../base/values/convert.ts";
import { columnAt } from "../../base/text/columns.ts";

/** `flag` is the item of 'whichwrap' that lets this key cross lines. */
function right(flag: string): Motion {
  const move = (
    { state, text, from, count, anchor, operator }: MotionContext,
  ): Target | undefined => {
    if (isVirtual(state)) return stepVirtually(state, count);
    const cursor = new Scanner(text, from);
    // An operator counts the last character of a line as a step, and so does a selection.
    const visitsEnds = (anchor !== undefined && state.options.selection !== "old") ||
      operator !== undefined || restsPastEnd(state);
    for (let left = count; left > 0; left--) {
      const next = nextGrapheme(text, cursor.at);
      if (!cursor.atLineEnd && (visitsEnds || !isLineEnd(text, next))) cursor.at = next;
      else {
        const nextLine = cursor.atLineEnd ? next : next + 1;
        if (nextLine === text.length || !listHas(state.options.whichwrap, flag)) break;
        cursor.at = nextLine;
      }
    }
    if (cursor.at === from && !operator) return undefined;
    const tookLast = operator && cursor.at > from && cursor.atLineEnd && cursor.left();
    return { offset: cursor.at, span: tookLast ? "inclusive" : "exclusive" };
  };
  return { help: "Right", span: "exclusive", move };
}

function left(flag: string): Motion {
  const move = (
    { state, text, from, count, anchor, operator }: MotionContext,
  ): Target | undefined => {
    const stepped = isVirtual(state) ? stepVirtually(state, -count) : undefined;
    if (stepped) return stepped;
    const cursor = new Scanner(text, from);
    const joins = operator?.role === "delete" || operator?.role === "change";
    let exact = false;
    for (let left = count; left > 0; left--) {
      if (cursor.left()) continue;
      if (!listHas(state.options.whichwrap, flag) || !cursor.back()) break;
      if (joins) exact ||= !cursor.atLineStart;
      else if (anchor === undefined) cursor.left();
    }
    return cursor.at === from && !operator ? undefined : { offset: cursor.at, exact };
  };
  return { help: "Left", span: "exclusive", move };
}

interface Find {
  readonly character: string;
  readonly forward: boolean;
  /** Stop one short, as `t` does. */
  readonly till: boolean;
}

const NO_FIND: Find = { character: "", forward: true, till: true };
const lastFind = stateField<Find | undefined>(undefined);

function find(
  { state, text, from, count }: MotionContext,
  { character, forward, till }: Find,
  skipsNeighbour: boolean,
): Target | undefined {
  const cursor = new Scanner(text, from);
  const [wanted, hasMarks] = [character.codePointAt(0), [...character].length > 1];
  const step = (): boolean =>
    forward ? !cursor.atLineEnd && cursor.forward() && !cursor.atLineEnd : cursor.left();
  if (skipsNeighbour && !step()) return undefined;
  for (let left = count; left > 0;) {
    if (!step()) return undefined;
    const isFound = text.codePointAt(cursor.at) === wanted &&
      (!hasMarks || text.sliceString(cursor.at, nextGrapheme(text, cursor.at)) === character);
    if (isFound) left--;
  }
  if (till && forward) cursor.back();
  else if (till) cursor.forward();
  // With 'virtualedit', `t` stops in the last cell of a tab.
  const goal = till && forward && isVirtual(state) && text.charCodeAt(cursor.at) === TAB_CODE
    ? columnAt(text, cursor.at + 1, state.buffer.options.tabstop) - 1
    : undefined;
  return { offset: cursor.at, goal, span: forward ? "inclusive" : "exclusive" };
}

function finding(help: string, forward: boolean, till: boolean): Motion {
  return {
    help,
    span: "inclusive",
    argument: "character",
    prepare: (state, { argument }) => lastFind.set(state, { character: argument, forward, till }),
    move: (context) => find(context, { character: context.argument, forward, till }, false),
  };
}

function findingAgain(help: string, reversed: boolean): Motion {
  const move = (context: MotionContext): Target | undefined => {
    const last = lastFind.get(context.state);
    if (!last?.character) return undefined;
    // Repeating `t` would otherwise stay put (`:help cpo-;`).
    const skipsNeighbour = last.till && context.count === 1;
    const { state, from, anchor = from } = context;
    const start = last.till ? lastSelected(state, anchor, from) : from;
    const forward = last.forward !== reversed;
    return find({ ...context, from: forward ? start : from }, { ...last, forward }, skipsNeighbour);
  };
  return { help, span: "inclusive", move };
}

export const characterMotions = {
  h: left("h"),
  "<Left>": left("<"),
  "<BS>": { ...left("b"), aliases: ["<C-h>"] },
  l: right("l"),
  "<Right>": right(">"),
  "<Space>": right("s"),
  f: finding("To the next such character", true, false),
  F: finding("To the previous such character", false, false),
  t: finding("Up to the next such character", true, true),
  T: finding("Back up to the previous such character", false, true),
  ";": findingAgain("Repeat the last f, F, t or T", false),
  ",": findingAgain("Repeat the last f, F, t or T the other way", true),
} satisfies MotionTable;

export const findFunctions: FunctionTable = {
  "getcharsearch()": {
    help: "What `;` repeats",
    read(state: State): Data {
      const { character, forward, till } = lastFind.get(state) ?? NO_FIND;
      return { char: character, forward, until: till };
    },
  },
  "setcharsearch(dict)": {
    help: "Change what `;` repeats",
    run(state: State, [given]): State {
      const [dict, last] = [toDict(given), lastFind.get(state) ?? NO_FIND];
      return lastFind.set(state, {
        character: toText(dict.get("char") ?? last.character),
        forward: isTrue(dict.get("forward") ?? Number(last.forward)),
        till: isTrue(dict.get("until") ?? Number(last.till)),
      });
    },
  },
};

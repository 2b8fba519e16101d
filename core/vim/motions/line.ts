import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import type { Motion, MotionContext, MotionTable, Target } from "../../engine/keys/entry.ts";
import { columnAt } from "../../base/text/columns.ts";
import { graphemeStart, previousGrapheme } from "../../base/text/grapheme.ts";
import {
  clampLine,
  firstNonBlank,
  lastLine,
  onCharacter,
  skipBlanksBack,
  startOfLine,
  TAB_CODE,
} from "../../base/text/lines.ts";
import { closedFoldAt, shutFolds } from "../../layout/folds.ts";
import {
  isVirtual,
  keepingColumn,
  landingOn,
  offsetAtColumn,
  restsPastEnd,
} from "../../layout/goal.ts";

/**
 * The line `distance` below `line`, or above when negative, as far as the text goes. A closed fold
 * counts as one. Gives `undefined` when it is not possible to move at all.
 */
export function lineAway(state: State, line: number, distance: number): number | undefined {
  const { buffer, window } = state;
  if (distance === 0) return line;
  const last = lastLine(buffer.text);
  let target = clampLine(buffer.text, line + distance);
  if (shutFolds(buffer, window).length > 0) {
    target = line;
    for (let left = Math.abs(distance); left > 0; left--) {
      const fold = closedFoldAt(state, target);
      const next = distance > 0 ? (fold?.last ?? target) + 1 : (fold?.first ?? target) - 1;
      if (next < 0 || next > last) break;
      target = closedFoldAt(state, next)?.first ?? next;
    }
  }
  return target === line ? undefined : target;
}

type Move = Motion["move"];

/** Moves `distance(count)` lines down, and lands as `land` says. */
function byLines(
  distance: (count: number) => number,
  land: (context: MotionContext, line: number) => number | Target,
): Move {
  return (context) => {
    const { state, text, from, count } = context;
    const line = lineAway(state, text.lineAt(from), distance(count));
    return line === undefined ? undefined : land(context, line);
  };
}

const down = (count: number): number => count;
const up = (count: number): number => -count;
const downOneLess = (count: number): number => count - 1;
const sameColumn = ({ state }: MotionContext, line: number): Target => keepingColumn(state, line);
const onText = ({ text }: MotionContext, line: number): number => firstNonBlank(text, line);

/** What a doubled operator takes, as in `3dd`. */
export const wholeLines: Motion = {
  help: "First non-blank, count − 1 lines down",
  span: "linewise",
  move: byLines(downOneLess, (context, line) => {
    if (context.operator?.role !== "yank") return onText(context, line);
    return context.count === 1 ? context.from : sameColumn(context, line);
  }),
};

/** For `$` and `g_`, after which `j` aims for the end of the line even if they failed. */
function atLineEnd(land: (context: MotionContext, line: number) => Target): Move {
  const move = byLines(downOneLess, land);
  return (context) => {
    const goal = isVirtual(context.state) ? context.state.window.goal : Infinity;
    return move(context) ?? { offset: context.from, goal, failed: true };
  };
}

function lastCharacter({ state, text, from, operator }: MotionContext, line: number): Target {
  if (isVirtual(state) && state.mode.kind === "normal") {
    const end = text.lineEnd(line);
    if (!operator && state.mode.suspended) return { offset: end, goal: Infinity };
    const goal = Math.max(0, columnAt(text, end, state.buffer.options.tabstop) - 1);
    if (!operator) return { offset: onCharacter(text, end), goal };
    // An inclusive motion would take only the first cell of a tab.
    if (from === end || text.charCodeAt(end - 1) === TAB_CODE) {
      return { offset: end, goal: from === end ? state.window.goal : undefined, span: "exclusive" };
    }
  }
  // After Ctrl-O at the end of a line the cursor is already past the last character.
  const last = offsetAtColumn(state, line, Infinity);
  return { offset: restsPastEnd(state) ? last : Math.max(from, last), goal: Infinity };
}

/** A block that an operator is forced to take reaches to the ends of its lines, as after `$`. */
function lastNonBlank({ text, operator }: MotionContext, line: number): Target {
  const end = skipBlanksBack(text, text.lineEnd(line));
  const offset = end === text.lineStart(line) ? end : previousGrapheme(text, end);
  return { offset, goal: operator && Infinity };
}

function toColumn({ state, text, from }: MotionContext, goal: number): Target {
  return { offset: offsetAtColumn(state, text.lineAt(from), goal), goal };
}

function toLine(help: string, fallback: (context: MotionContext) => number): Motion {
  const move: Move = (context) => {
    const line = context.hasCount ? context.count - 1 : fallback(context);
    return landingOn(context.state, clampLine(context.text, line));
  };
  return { help, span: "linewise", jump: true, move };
}

export const lineMotions = {
  j: {
    help: "Down",
    aliases: ["<Down>", "<NL>", "<C-n>"],
    span: "linewise",
    move: byLines(down, sameColumn),
  },
  k: { help: "Up", aliases: ["<Up>", "<C-p>"], span: "linewise", move: byLines(up, sameColumn) },
  "+": {
    help: "Down, to the first non-blank",
    aliases: ["<CR>"],
    span: "linewise",
    move: byLines(down, onText),
  },
  "-": { help: "Up, to the first non-blank", span: "linewise", move: byLines(up, onText) },
  _: wholeLines,
  "0": {
    help: "Start of the line",
    aliases: ["<Home>"],
    span: "exclusive",
    toLineStart: true,
    move: ({ text, from }) => startOfLine(text, from),
  },
  "^": {
    help: "First non-blank",
    span: "exclusive",
    toLineStart: true,
    move: ({ text, from }) => firstNonBlank(text, text.lineAt(from)),
  },
  $: {
    help: "End of the line",
    aliases: ["<End>"],
    span: "inclusive",
    move: atLineEnd(lastCharacter),
  },
  g_: { help: "Last non-blank", span: "inclusive", move: atLineEnd(lastNonBlank) },
  "|": {
    help: "To the count's screen column",
    span: "exclusive",
    move: (context) => toColumn(context, context.count - 1),
  },
  gM: {
    help: "Middle of the line, or the count's percentage of it",
    span: "exclusive",
    move: (context) => {
      const { state: { buffer }, text, from, count, hasCount } = context;
      const width = columnAt(text, text.lineEnd(text.lineAt(from)), buffer.options.tabstop);
      const share = hasCount && count <= 100 ? count : 50;
      return toColumn(context, Math.floor(width * share / 100)).offset;
    },
  },
  gg: { ...toLine("First line, or the count's line", () => 0), aliases: ["<C-Home>"] },
  G: { ...toLine("Last line, or the count's line", ({ text }) => lastLine(text)), toEnd: true },
  "<C-End>": {
    help: "End of the last line, or of the count's line",
    span: "inclusive",
    jump: true,
    toEnd: true,
    move: ({ state, text, count, hasCount }) => {
      const line = clampLine(text, hasCount ? count - 1 : Infinity);
      return { offset: offsetAtColumn(state, line, Infinity), goal: Infinity };
    },
  },
  go: {
    help: "To the count's byte",
    span: "exclusive",
    jump: true,
    prepare: (state) => whenLoaded(state, (state) => state),
    move: ({ text, count }) => {
      const offset = text.byteToOffset(Math.min(count, text.byteLength) - 1);
      const goal = count > text.byteLength ? Infinity : undefined;
      return { offset: onCharacter(text, graphemeStart(text, offset)), goal };
    },
  },
} satisfies MotionTable;

import type { MotionContext, MotionTable, Span, Target } from "../../engine/keys/entry.ts";
import { restsPastEnd } from "../../layout/goal.ts";
import type { Scanner } from "./scanner.ts";
import { WordScanner } from "./word_scanner.ts";

type Move = (context: MotionContext) => Target;

/** Takes `step` `count` times, and gives whether all succeeded. */
function repeat(count: number, step: (left: number) => boolean): boolean {
  for (let left = count; left > 0; left--) if (!step(left)) return false;
  return true;
}

/** Outside Visual mode, a forward motion that ends past a line's last character takes that one. */
export function landed(
  { state, from, anchor }: MotionContext,
  cursor: Scanner,
  span: Span,
): Target {
  const stepsBack = anchor === undefined && cursor.at > from && cursor.atLineEnd &&
    !restsPastEnd(state) && cursor.left();
  return { offset: cursor.at, span: stepsBack ? "inclusive" : span };
}

function nextStart(big: boolean): Move {
  return (context) => {
    const { count, operator } = context;
    const cursor = new WordScanner(context, big);
    // `:help cw`
    if (operator?.role === "change" && !cursor.onBlank && !cursor.atLineEnd) {
      repeat(count, (left) => cursor.nextEnd(left === count, false));
      return landed(context, cursor, "inclusive");
    }
    const done = repeat(count, (left) => cursor.nextStart(left === 1 && operator !== undefined));
    const target = landed(context, cursor, "exclusive");
    return done || operator || cursor.exhausted ? target : { ...target, failed: true };
  };
}

function nextEnd(big: boolean): Move {
  return (context) => {
    const cursor = new WordScanner(context, big);
    const done = repeat(context.count, () => cursor.nextEnd(false, false));
    return { ...landed(context, cursor, "inclusive"), failed: !done && !context.operator };
  };
}

function backwards(big: boolean, step: (cursor: WordScanner) => boolean): Move {
  return (context) => {
    const cursor = new WordScanner(context, big);
    const done = repeat(context.count, () => step(cursor) && !cursor.exhausted) || cursor.exhausted;
    return { offset: cursor.at, failed: !done };
  };
}

const previousStart = (cursor: WordScanner): boolean => cursor.previousStart(false);
const previousEnd = (cursor: WordScanner): boolean => cursor.previousEnd(false);

export const wordMotions: MotionTable = {
  w: { help: "Next word", aliases: ["<S-Right>"], span: "exclusive", move: nextStart(false) },
  W: { help: "Next WORD", aliases: ["<C-Right>"], span: "exclusive", move: nextStart(true) },
  e: { help: "End of word", span: "inclusive", move: nextEnd(false) },
  E: { help: "End of WORD", span: "inclusive", move: nextEnd(true) },
  b: {
    help: "Previous word",
    aliases: ["<S-Left>", "<S-BS>"],
    span: "exclusive",
    move: backwards(false, previousStart),
  },
  B: {
    help: "Previous WORD",
    aliases: ["<C-Left>", "<C-BS>"],
    span: "exclusive",
    move: backwards(true, previousStart),
  },
  ge: { help: "End of the previous word", span: "inclusive", move: backwards(false, previousEnd) },
  gE: { help: "End of the previous WORD", span: "inclusive", move: backwards(true, previousEnd) },
};

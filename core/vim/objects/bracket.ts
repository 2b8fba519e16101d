import type { MotionContext, ObjectTable, Selected } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { indentEnd } from "../../base/text/lines.ts";
import { findUnmatched } from "../motions/pairs.ts";
import { Scanner } from "../motions/scanner.ts";

export interface Pair {
  readonly open: number;
  readonly close: number;
}

function inIndent({ text, at }: Scanner): boolean {
  return at < indentEnd(text, text.lineAt(at));
}

function closed(text: Rope, open: number | undefined, brackets: string): Pair | undefined {
  if (open === undefined) return undefined;
  const close = findUnmatched(text, open, {
    wanted: brackets[1],
    nesting: brackets[0],
    forward: true,
  });
  return close === undefined ? undefined : { open, close };
}

/** The count's pair round `from`, or else the count's pair after it (`:help i(`). */
function findPair(text: Rope, from: number, brackets: string, count: number): Pair | undefined {
  const search = { wanted: brackets[0], nesting: brackets[1], ignoresQuotes: true };
  let open = findUnmatched(text, from, { ...search, forward: false });
  const forward = open === undefined;
  open ??= findUnmatched(text, from, { ...search, forward });
  for (let left = count - 1; left > 0 && open !== undefined; left--) {
    open = findUnmatched(text, open, { ...search, forward });
  }
  return closed(text, open, brackets);
}

/** The inside of a pair, less the line breaks and the indent that belong to its brackets. */
function inside(text: Rope, pair: Pair): { start: number; end: Scanner; closerAlone: boolean } {
  const [start, end] = [new Scanner(text, pair.open), new Scanner(text, pair.close)];
  start.nextCharacter();
  let closerAlone = end.atLineStart;
  end.previousCharacter();
  if (inIndent(end)) {
    closerAlone = true;
    end.at = text.lineStart(text.lineAt(end.at));
    end.previousCharacter();
  }
  return { start: start.at, end, closerAlone };
}

function selectPair(
  context: MotionContext,
  brackets: string,
  around: boolean,
): Selected | undefined {
  const { text, from, anchor, count } = context;
  const [low, high] = [Math.min(from, anchor ?? from), Math.max(from, anchor ?? from)];
  const cursor = new Scanner(text, low);
  if (low === high) {
    if (brackets === "{}" && inIndent(cursor)) cursor.at = indentEnd(text, text.lineAt(low));
    if (cursor.on(brackets[0])) cursor.forward();
  }
  let pair = findPair(text, cursor.at, brackets, count);
  if (!pair) return undefined;
  if (around) return { start: pair.open, end: pair.close, span: "inclusive" };

  let { start, end, closerAlone } = inside(text, pair);
  if (anchor === undefined) {
    if (closerAlone) end.nextCharacter();
    if (closerAlone || start <= end.at) {
      return { start, end: end.at, span: closerAlone ? "exclusive" : "inclusive" };
    }
    return { start, end: start, span: "exclusive" };
  }
  // A selection that would not grow takes the next pair out.
  if (start >= low && end.at <= high && start !== end.at) {
    cursor.at = low;
    cursor.previousCharacter();
    const outward = { wanted: brackets[0], nesting: brackets[1], forward: false };
    pair = closed(text, findUnmatched(text, cursor.at, outward), brackets);
    if (!pair) return undefined;
    ({ start, end, closerAlone } = inside(text, pair));
  }
  if (closerAlone && !end.atLineEnd) end.forward();
  return { start, end: end.at, span: "inclusive" };
}

function pairObjects(brackets: string, name: string, ...others: string[]): ObjectTable {
  const entry = (prefix: string, help: string): [string, ObjectTable[string]] => [
    prefix + brackets[0],
    {
      help,
      aliases: [brackets[1], ...others].map((key) => prefix + key),
      jump: true,
      select: (context) => selectPair(context, brackets, prefix === "a"),
    },
  ];
  return Object.fromEntries([entry("i", `Inside ${name}`), entry("a", `Around ${name}`)]);
}

export const bracketObjects: ObjectTable = {
  ...pairObjects("()", "parentheses", "b"),
  ...pairObjects("[]", "square brackets"),
  ...pairObjects("{}", "braces", "B"),
  ...pairObjects("<>", "angle brackets"),
};

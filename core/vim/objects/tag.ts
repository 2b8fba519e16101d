import type { MotionContext, ObjectTable, Selected } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { indentEnd, isLineStart } from "../../base/text/lines.ts";

/** How far from the cursor a tag may be. */
const REACH = 4_000_000;

const TAG = /<(\/?)([^\s<>/!]+)(?:\s(?:"[^"<]*"|'[^'<]*'|[^>])*?)?(?<!\/)>/g;

interface Tag {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly closes: boolean;
}

interface Element {
  readonly opener: Tag;
  readonly closer: Tag;
}

/** The elements that hold the offsets `low` to `high`, innermost first. A tag never closed is none. */
export function enclosingElements(text: Rope, low: number, high: number): Element[] {
  const base = Math.max(0, low - REACH);
  const source = text.sliceString(base, Math.min(text.length, low + REACH));
  const unclosed = new Map<string, Tag[]>();
  const elements: Element[] = [];
  for (const { 0: whole, 1: slash, 2: written, index } of source.matchAll(TAG)) {
    const [from, name] = [base + index, written.toLowerCase()];
    const tag = { from, to: from + whole.length, name, closes: slash !== "" };
    if (!unclosed.has(name)) unclosed.set(name, []);
    if (!tag.closes) unclosed.get(name)?.push(tag);
    const opener = tag.closes ? unclosed.get(name)?.pop() : undefined;
    if (opener && opener.from <= low && tag.to > high) elements.push({ opener, closer: tag });
  }
  return elements.sort((a, b) => b.opener.from - a.opener.from);
}

function selectElement(context: MotionContext, around: boolean): Selected | undefined {
  const { text, from, anchor, count } = context;
  const [low, high] = [Math.min(from, anchor ?? from), Math.max(from, anchor ?? from)];
  const cursor = low === high ? Math.max(low, indentEnd(text, text.lineAt(low))) : low;
  // A selection that starts with a tag looks beyond that tag's element.
  const element = enclosingElements(text, cursor, Math.max(cursor, high))
    .filter(({ opener }) => low === high || opener.from < low)[count - 1];
  if (!element) return undefined;
  const { opener, closer } = element;
  const whole: Selected = { start: opener.from, end: closer.to - 1, span: "inclusive" };
  if (around) return whole;
  const [start, end] = [opener.to, previousGrapheme(text, closer.from)];
  if (anchor === undefined) {
    const exclusive = end < start || isLineStart(text, closer.from);
    return exclusive
      ? { start, end: closer.from, span: "exclusive", exact: true }
      : { start, end, span: "inclusive" };
  }
  // A second `it` takes in the tags.
  if (start === low && end === high) return whole;
  return end < start ? whole : { start, end, span: "inclusive" };
}

export const tagObjects: ObjectTable = {
  it: {
    help: "Inside a pair of tags",
    jump: true,
    select: (context) => selectElement(context, false),
  },
  at: {
    help: "Around a pair of tags",
    jump: true,
    select: (context) => selectElement(context, true),
  },
};

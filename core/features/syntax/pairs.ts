import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { highlights } from "./highlights.ts";
import { roleAt } from "./spans.ts";

/** How far from the cursor a bracket is looked for. */
const REACH = 4000;
const OPENERS = "([{";
const CLOSERS = ")]}";

/** The text near the cursor. Offsets count from its start. */
interface Scan {
  readonly text: string;
  readonly counts: (index: number) => boolean;
}

/** Marks the bracket at the cursor and its partner, or else the pair that encloses the cursor. */
export function markPair(state: State, view: VisibleText): readonly Decoration[] {
  const { buffer, window } = view;
  const { cursor } = window;
  if (!window.options.showpairs || window.id !== state.window.id) return [];
  if (state.mode.kind === "visual") return [];
  const from = Math.max(0, cursor - REACH);
  const text = buffer.text.sliceString(from, Math.min(buffer.text.length, cursor + REACH));
  const spans = highlights.get(buffer);
  const isQuoted = (index: number): boolean =>
    /^(?:string|comment|character)/.test(roleAt(spans, from + index) ?? "");
  const typing = state.mode.kind === "insert";
  const here = bracketAt(text, cursor - from, typing);
  // A bracket in a string or comment pairs only with another such.
  const quoted = here !== undefined && isQuoted(here);
  const scan = { text, counts: (index: number): boolean => isQuoted(index) === quoted };
  const enclosed = buffer.options.filetype !== "";
  const pair = here !== undefined ? pairOf(scan, here) : enclosed && around(scan, cursor - from);
  return (pair || []).map((index) => (
    { kind: "highlight", from: from + index, to: from + index + 1, role: "ui.match" }
  ));
}

/** While typing, the closer just before the cursor counts too. */
function bracketAt(text: string, index: number, typing: boolean): number | undefined {
  if (typing && index > 0 && CLOSERS.includes(text[index - 1])) return index - 1;
  return OPENERS.includes(text[index]) || CLOSERS.includes(text[index]) ? index : undefined;
}

function pairOf(scan: Scan, index: number): readonly number[] | undefined {
  const step = OPENERS.includes(scan.text[index]) ? 1 : -1;
  const other = unmatched(scan, index + step, step);
  if (other === undefined) return undefined;
  return matched(scan, Math.min(index, other), Math.max(index, other));
}

function around(scan: Scan, index: number): readonly number[] | undefined {
  const opener = unmatched(scan, index - 1, -1);
  return opener === undefined ? undefined : pairOf(scan, opener);
}

function matched({ text }: Scan, opener: number, closer: number): readonly number[] | undefined {
  const alike = OPENERS.indexOf(text[opener]) === CLOSERS.indexOf(text[closer]);
  return alike ? [opener, closer] : undefined;
}

/** The first bracket from `start` on, going by `step`, whose partner is not on the way. */
function unmatched({ text, counts }: Scan, start: number, step: 1 | -1): number | undefined {
  let depth = 0;
  for (let index = start; index >= 0 && index < text.length; index += step) {
    const change = nesting(text.charCodeAt(index));
    if (change === 0 || !counts(index)) continue;
    depth += change * step;
    if (depth < 0) return index;
  }
  return undefined;
}

function nesting(code: number): number {
  if (code === 0x28 || code === 0x5b || code === 0x7b) return 1;
  return code === 0x29 || code === 0x5d || code === 0x7d ? -1 : 0;
}

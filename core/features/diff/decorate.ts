/** The colours of a diff window. */
import type { Rope } from "../../base/rope/rope.ts";
import { lineText } from "../../base/text/lines.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { type DiffView, diffViewOf } from "./diff_windows.ts";
import { differ } from "./differ.ts";
import type { Block } from "./group.ts";
import { countUntil, type Run, sizeOf } from "./hunks.ts";

/** Longer lines are marked as changed, but not searched for the words that differ. */
const LONGEST_LINE = 4000;

export function decorateDiff(
  state: State,
  { window, buffer, from, to }: VisibleText,
): Decoration[] {
  const view = window.options.diff ? diffViewOf(state, window) : undefined;
  // The preview of a command shows another text than the one that was compared.
  if (view?.group.sides[view.side].text !== buffer.text) return [];
  const { group: { blocks }, side } = view;
  const [top, foot] = [buffer.text.lineAt(from), buffer.text.lineAt(to)];
  const first = countUntil(blocks, (block) => block[side].to > top);
  const end = countUntil(blocks, (block) => block[side].from > foot);
  const decorations: Decoration[] = [];
  for (const block of blocks.slice(first, end)) {
    const own = block[side];
    for (let line = Math.max(own.from, top); line < own.to && line <= foot; line++) {
      const words = changedWords(state, view, block, line);
      const alone = side === 0 ? "diff.line.deleted" : "diff.line.added";
      decorations.push({ kind: "line", line, role: words ? "diff.line.changed" : alone });
      const start = buffer.text.lineStart(line);
      for (const { from, to } of words ?? []) {
        decorations.push({
          kind: "highlight",
          from: start + from,
          to: start + to,
          role: "diff.text",
        });
      }
    }
  }
  return decorations;
}

/** Where a line of a block differs from those beside it; nothing if no line stands beside it. */
export function changedWords(
  state: State,
  view: DiffView,
  block: Block,
  line: number,
): Run[] | undefined {
  const { group: { sides, settings: { essence = (text: string): string => text } }, side } = view;
  const row = line - block[side].from;
  const others = block.flatMap((run, at) => at !== side && row < sizeOf(run) ? at : []);
  if (others.length === 0) return undefined;
  return others.flatMap((other) => {
    const pair = side < other ? [side, other] : [other, side];
    const [first, second] = pair.map((at) => shortLine(sides[at].text, block[at].from + row));
    if (first === undefined || second === undefined) return [];
    // The dots keep the blanks of a word from counting as those at the end of a line.
    const counts = (text: string, { from, to }: Run): string =>
      essence(text.slice(from, to) + (to < text.length ? "." : ""));
    return (differ.get(state)?.words(first, second) ?? [])
      .filter(([one, two]) => counts(first, one) !== counts(second, two))
      .map((hunk) => hunk[pair.indexOf(side)]);
  });
}

function shortLine(text: Rope, line: number): string | undefined {
  const isShort = text.lineEnd(line) - text.lineStart(line) <= LONGEST_LINE;
  return isShort ? lineText(text, line) : undefined;
}

/** The colours of a diff window. */
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { lineText } from "../../base/text/lines.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { type DiffView, diffViewOf } from "./diff_windows.ts";
import { differ } from "./differ.ts";
import { countUntil, type Hunk, opposite, sizeOf } from "./hunks.ts";

/** Longer lines are marked as changed, but not searched for the words that differ. */
const LONGEST_LINE = 4000;

export function decorateDiff(
  state: State,
  { window, buffer, from, to }: VisibleText,
): Decoration[] {
  const view = window.options.diff ? diffViewOf(state, window) : undefined;
  // The preview of a command shows another text than the one that was compared.
  if (view?.comparison.sides[view.side].text !== buffer.text) return [];
  const { comparison: { hunks }, side } = view;
  const [top, foot] = [buffer.text.lineAt(from), buffer.text.lineAt(to)];
  const first = countUntil(hunks, (hunk) => hunk[side].to > top);
  const end = countUntil(hunks, (hunk) => hunk[side].from > foot);
  const decorations: Decoration[] = [];
  for (const hunk of hunks.slice(first, end)) {
    const own = hunk[side];
    for (let line = Math.max(own.from, top); line < own.to && line <= foot; line++) {
      decorations.push(...decorateLine(state, view, hunk, line));
    }
  }
  return decorations;
}

function decorateLine(state: State, view: DiffView, hunk: Hunk, line: number): Decoration[] {
  const { comparison: { sides }, side } = view;
  const row = line - hunk[side].from;
  if (row >= sizeOf(hunk[opposite(side)])) {
    return [{ kind: "line", line, role: side === 0 ? "diff.line.deleted" : "diff.line.added" }];
  }
  const [first, second] = sides.map(({ text }, index) => shortLine(text, hunk[index].from + row));
  const words = first === undefined || second === undefined
    ? []
    : differ.get(state)?.words(first, second) ?? [];
  const start = sides[side].text.lineStart(line);
  const marks = words.map(({ [side]: { from, to } }): Decoration => (
    { kind: "highlight", from: start + from, to: start + to, role: "diff.text" }
  ));
  return [{ kind: "line", line, role: "diff.line.changed" }, ...marks];
}

function shortLine(text: Rope, line: number): string | undefined {
  const isShort = text.lineEnd(line) - text.lineStart(line) <= LONGEST_LINE;
  return isShort ? lineText(text, line) : undefined;
}

import type { Buffer } from "../../engine/buffer/buffer.ts";
import { edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { endsInComment, findLeader, lineHead } from "../format/comments.ts";
import type { Binding, Operator } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { lastLine, skipBlanks, startOfLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { markChanged, markEdited } from "../memory/marks.ts";

/** The spaces that go between a line that ends in `tail` and one that starts with `head`. */
function gap(tail: string, head: string, joinspaces: boolean): string {
  if (head === "\n" || head === ")" || tail.endsWith("\t")) return "";
  const afterSentence = joinspaces && /[.!?] ?$/.test(tail);
  return (tail.endsWith(" ") ? "" : " ") + (afterSentence ? " " : "");
}

function lastTwo(text: Rope, from: number, to: number): string {
  return text.sliceString(Math.max(from, to - 2), to);
}

/** The length of the comment leader that `line` loses when it joins a comment (`:help fo-j`). */
function droppedLeader({ text, options: { comments } }: Buffer, line: number): number {
  const leader = findLeader(lineHead(text, text.lineStart(line)), comments);
  if (!leader || leader.part.flags.includes("e")) return 0;
  return endsInComment(lineHead(text, text.lineStart(line - 1)), comments) ? leader.text.length : 0;
}

/** Joins lines into one, like `J`, or like `gJ` unless `spaced`. The cursor goes to the last seam. */
export function joinLines(state: State, first: number, last: number, spaced: boolean): State {
  const { text, options } = state.buffer;
  const builder = new ChangeBuilder(text.length);
  const start = text.lineStart(first);
  let pieceStart = start;
  let length = 0;
  let seam = 0;
  const dropsLeaders = options.formatoptions.includes("j");
  for (let line = first; line < last; line++) {
    const end = text.lineEnd(line);
    const content = end + 1 + (dropsLeaders ? droppedLeader(state.buffer, line + 1) : 0);
    const next = spaced ? skipBlanks(text, content) : content;
    seam = length += end - pieceStart;
    const [tail, head] = [lastTwo(text, pieceStart, end), text.sliceString(next, next + 1)];
    const between = spaced && length > 0 ? gap(tail, head, state.options.joinspaces) : "";
    builder.replace(end, next, between);
    length += between.length;
    pieceStart = next;
  }
  const joined = edit(state, builder.finish(), "joins");
  const end = joined.buffer.text.lineEnd(first);
  const marked = markEdited(markChanged(joined, text.lineEnd(first), end), end + 1);
  return moveCursor(marked, start + seam);
}

export function joinBelow(help: string, spaced: boolean): Binding {
  const run: Binding["run"] = (state, { count }) => {
    const { buffer: { text }, window: { cursor } } = state;
    const first = text.lineAt(cursor);
    const last = Math.min(first + Math.max(count, 2) - 1, lastLine(text));
    if (last > first) return joinLines(state, first, last, spaced);
    return count > 2
      ? moveCursor(joinLines(state, first, last, spaced), startOfLine(text, cursor))
      : fail(state);
  };
  return { help, repeatable: true, run };
}

export function joinSelected(help: string, spaced: boolean): Operator {
  const apply: Operator["apply"] = (state, { firstLine, lastLine: last }) =>
    firstLine === lastLine(state.buffer.text)
      ? fail(state)
      : joinLines(state, firstLine, Math.max(last, firstLine + 1), spaced);
  return { help, apply };
}

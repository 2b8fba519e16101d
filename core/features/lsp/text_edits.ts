import type { TextEdit } from "vscode-languageserver-protocol";
import { edit } from "../../engine/buffer/edit.ts";
import { ChangeSet, type Replacement } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine, offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { toExtent, wireText } from "./positions.ts";

interface TextReplacement extends Replacement {
  readonly insert: string;
}

export function withPlainBreaks(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Without the start and end that it leaves as they are, so that marks and cursors there stay. */
function trim(text: Rope, { from, to, insert }: TextReplacement): TextReplacement {
  const old = wireText(text.sliceString(from, to));
  const shorter = Math.min(old.length, insert.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === insert[head]) head++;
  if (/[\ud800-\udbff]/.test(old.charAt(head - 1))) head--;
  while (tail < shorter - head && old.at(-1 - tail) === insert.at(-1 - tail)) tail++;
  if (/[\udc00-\udfff]/.test(old.charAt(old.length - tail))) tail--;
  return { from: from + head, to: to - tail, insert: insert.slice(head, insert.length - tail) };
}

/** The server saw stand-ins (see `wireText`), and must not write them over the real bytes. */
function checkStandIns(text: Rope, { from, to, insert }: TextReplacement): void {
  const old = text.sliceString(from, to);
  if ((old.isWellFormed() || !insert.includes("\ufffd")) && !/\r[^\n]/.test(old)) return;
  throw new UserError(
    "The server's edit would rewrite bytes that it cannot see (invalid ones, or a lone CR). " +
      "Nothing was changed.",
  );
}

/** Sorted and disjoint. Edits at one place keep their order, as the protocol asks. */
export function toReplacements(text: Rope, edits: readonly TextEdit[]): TextReplacement[] {
  const replacements = edits
    .map(({ range, newText }) => ({ ...toExtent(text, range), insert: withPlainBreaks(newText) }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  if (replacements.some(({ from }, index) => index > 0 && from < replacements[index - 1].to)) {
    throw new UserError("The server sent edits that overlap. Nothing was changed.");
  }
  const needed = replacements.map((replacement) => trim(text, replacement))
    .filter(({ from, to, insert }) => from < to || insert !== "");
  for (const replacement of needed) checkStandIns(text, replacement);
  return needed;
}

export function toChange(text: Rope, edits: readonly TextEdit[]): ChangeSet {
  return ChangeSet.of(toReplacements(text, edits), text.length);
}

/** A cursor inside a stretch that is replaced keeps its place in it, or its line and column. */
export function applyServerChange(state: State, change: ChangeSet): State {
  if (change.isEmpty) return state;
  const { buffer: { text: old }, window: { cursor } } = state;
  const edited = edit(state, change);
  const { text } = edited.buffer;
  const index = change.indexAt(cursor);
  let offset = edited.window.cursor;
  if (index < change.size && change.from(index) < cursor && cursor < change.to(index)) {
    const [from, start] = [change.from(index), change.newFrom(index)];
    const last = Math.max(start, Math.min(change.newTo(index) - 1, endOfLine(text, start)));
    const place = old.lineAt(from) < old.lineAt(cursor)
      ? positionAt(old, cursor)
      : positionAt(text, Math.min(start + cursor - from, last));
    offset = offsetAt(text, place);
  }
  return moveCursor(edited, state.mode.kind === "normal" ? onCharacter(text, offset) : offset);
}

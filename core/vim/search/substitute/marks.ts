import type { ChangeSet } from "../../../base/change/change_set.ts";
import type { State } from "../../../engine/state.ts";
import { clampLine, lastLine, type Position } from "../../../base/text/lines.ts";
import { updateWindow } from "../../../engine/window/window.ts";
import { updateBuffer } from "../../../engine/buffer/buffer.ts";

/**
 * Places the marks after a `:s` that may have split or joined lines. Unlike after other edits, they
 * stay in the first part of a split line, and are lost with a line that is joined to the one above.
 */
export function keepMarksInLines(state: State, before: State, change: ChangeSet): State {
  const { text, id } = before.buffer;
  const place = ({ line, column }: Position): Position & { readonly joined: boolean } => {
    const start = text.lineStart(clampLine(text, line));
    const index = change.indexAt(start - 1);
    const joined = start > 0 &&
      [index, index + 1].some((each) =>
        each < change.size && change.from(each) < start && start <= change.to(each)
      );
    const after = state.buffer.text;
    const moved = after.lineAt(Math.min(change.map(start, joined ? 1 : -1), after.length - 1));
    return { line: moved + Number(joined) + Math.max(0, line - lastLine(text)), column, joined };
  };
  const marks = new Map<string, Position>();
  for (const [name, mark] of before.buffer.marks) {
    const { joined, ...position } = place(mark);
    if (!joined || !/[a-z]/.test(name)) marks.set(name, position);
  }
  const jumps = before.window.jumps.map((jump) =>
    jump.buffer === id ? { ...jump, line: place(jump).line } : jump
  );
  return updateWindow(updateBuffer(state, { marks }), { jumps });
}

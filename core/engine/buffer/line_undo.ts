import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { isLineStart } from "../../base/text/lines.ts";

/** What `U` restores: a line as it was before the latest run of changes to it. */
export interface LineUndo {
  readonly line: number;
  readonly text: Rope;
  readonly column: number;
}

/** The `LineUndo` after an edit. Adding or deleting lines gives it up (`:help U`). */
export function followLineUndo(
  kept: LineUndo | undefined,
  change: ChangeSet,
  before: Rope,
  after: Rope,
  cursor: number,
): LineUndo | undefined {
  const [from, to] = change.size === 0
    ? [cursor, cursor]
    : [change.from(0), change.to(change.size - 1)];
  const line = before.lineAt(from);
  if (after.lineCount !== before.lineCount) {
    const joins = after.lineCount < before.lineCount && !isLineStart(before, from);
    return kept && joins && line >= kept.line ? kept : undefined;
  }
  if (line === kept?.line || line !== before.lineAt(to)) return kept;
  const column = before.lineAt(cursor) === line ? cursor - before.lineStart(line) : 0;
  return { line, text: before, column };
}

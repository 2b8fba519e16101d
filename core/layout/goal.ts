import type { State } from "../engine/state.ts";
import { listHas } from "../engine/options/access.ts";
import { columnAt, seekColumn, widthAt } from "../base/text/columns.ts";
import { firstNonBlank, onCharacter, TAB_CODE } from "../base/text/lines.ts";
import type { Target } from "../engine/keys/entry.ts";

/** The screen column in which the cursor shows. On a tab, that is the tab's last in Normal mode. */
export function cursorColumn({ buffer, window: { cursor }, mode, options }: State): number {
  const { text, options: { tabstop } } = buffer;
  const column = columnAt(text, cursor, tabstop);
  const atEnd = mode.kind === "normal" ||
    (mode.kind === "visual" && cursor > mode.anchor && options.selection !== "exclusive");
  if (!atEnd || text.charCodeAt(cursor) !== TAB_CODE) return column;
  return column + widthAt(text, cursor, column, tabstop) - 1;
}

/** Whether Normal mode's cursor may be just past the end of a line (`:help 'virtualedit'`). */
export function restsPastEnd({ options }: State): boolean {
  return listHas(options.virtualedit, "onemore");
}

/** The screen column that vertical moves aim for. */
export function goalColumn(state: State): number {
  return state.window.goal ?? cursorColumn(state);
}

/** The nearest to a screen column of `line` that the cursor may get in the current mode. */
export function offsetAtColumn(state: State, line: number, column: number): number {
  const { text, options } = state.buffer;
  const offset = column === Infinity
    ? text.lineEnd(line)
    : seekColumn(text, text.lineStart(line), column, options.tabstop).offset;
  const free = state.mode.kind !== "normal" || (column !== Infinity && restsPastEnd(state));
  return free ? offset : onCharacter(text, offset);
}

/** `line`, in the column that the cursor aims for. */
export function keepingColumn(state: State, line: number): Target {
  const goal = goalColumn(state);
  return { offset: offsetAtColumn(state, line, goal), goal };
}

/** Where a jump to `line` lands (`:help 'startofline'`). */
export function landingOn(state: State, line: number): Target {
  if (!state.options.startofline) return keepingColumn(state, line);
  return { offset: firstNonBlank(state.buffer.text, line) };
}

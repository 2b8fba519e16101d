/** What the pickers of changed files and of commits share. */
import type { Row } from "../../engine/decoration.ts";
import { request, type RequestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { ShowPreview } from "../../workbench/picker/picker.ts";
import { colorLine } from "../syntax/line_colors.ts";

/** Whether nobody is there to choose, so that a list is printed in place of a picker. */
export function isListing({ world, typeahead, typed }: State): boolean {
  return world.headless && typeahead === undefined && typed.next >= typed.inputs.length;
}

export function previewPatch<Item>(
  state: State,
  title: string,
  read: RequestType<Item, readonly string[]>,
  item: Item,
  show: ShowPreview,
): State {
  return request(
    state,
    read,
    item,
    (state, lines) => show(state, { title, rows: lines.map(patchRow) }),
    (state, text) => show(state, { title, rows: [[{ text, role: "ui.muted" }]], wrap: true }),
  );
}

function patchRow(line: string): Row {
  return /^(?:Staged|Unstaged):$/.test(line)
    ? [{ text: line, role: "diff.header" }]
    : colorLine("diff", line);
}

/** `:g/x/d` as one change, with the registers, marks and cursor that a loop of `:d` leaves. */

import { edit } from "../../../engine/buffer/edit.ts";
import { ChangeSet } from "../../../base/change/change_set.ts";
import type { State } from "../../../engine/state.ts";
import type { ParsedCommand } from "../../ex/parse.ts";
import { clampLine, firstNonBlank } from "../../../base/text/lines.ts";
import { updateBuffer } from "../../../engine/buffer/buffer.ts";
import { markChanged } from "../../memory/marks.ts";
import { storeDeletion } from "../../memory/registers.ts";
import { moveCursor } from "../../../engine/window/window.ts";
import { lineNumbers, type Stretches } from "./stretches.ts";

/** The registers 1 to 9 forget all but this many deletions. */
const REMEMBERED = 9;

/** Whether it is a bare `:d`, and one that does not append to a register. */
export function onlyDeletes(
  { command, addresses, register, count, argument, next }: ParsedCommand,
): boolean {
  return command?.name === "delete" && addresses.length === 0 && !/[A-Z]/.test(register ?? "") &&
    count === undefined && argument === "" && next === undefined;
}

export function deleteStretches(
  state: State,
  stretches: Stretches,
  register: string | undefined,
): State {
  const { text: before } = state.buffer;
  for (const line of lineNumbers(before, stretches, REMEMBERED)) {
    const text = before.slice(before.lineStart(line), before.lineStart(line + 1));
    state = storeDeletion(state, register, { text, shape: "line", width: 0 });
  }
  const change = ChangeSet.removing(stretches, before.length);
  const first = firstNonBlank(before, before.lineAt(stretches[0]));
  const edited = edit(moveCursor(state, first), change), { text } = edited.buffer;
  const lastEdit = change.newFrom(change.size - 1);
  const cursor = firstNonBlank(text, clampLine(text, text.lineAt(lastEdit)));
  return moveCursor(markChanged(updateBuffer(edited, { lastEdit }), cursor, cursor), cursor);
}

import { replaceText } from "../buffer/edit.ts";
import type { State } from "../engine/state.ts";
import { startOfLine } from "../text/lines.ts";
import type { Register } from "../vim/registers.ts";
import { moveCursor } from "../windows/window.ts";
import { updateMode } from "./mode.ts";

/** Puts a register before the cursor, as `gP` would. */
export function putRegister(state: State, { text, shape }: Register, _fixIndent: boolean): State {
  const { cursor } = state.window;
  const at = shape === "line" ? startOfLine(state.buffer.text, cursor) : cursor;
  const put = moveCursor(replaceText(state, at, at, text), at + text.length);
  return updateMode(put, { autoIndented: false });
}

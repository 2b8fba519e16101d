import { stackItems } from "../collections/stack.ts";
import { NORMAL, type State } from "../engine/state.ts";
import { feedKeys } from "../engine/typeahead.ts";
import { ESC } from "../keys/key.ts";
import { previousGrapheme } from "../text/grapheme.ts";
import { isLineEnd, isLineStart, onCharacter, positionAt, skipBlanksBack } from "../text/lines.ts";
import { rememberInserted } from "../vim/last_change.ts";
import { markChanged, setMark } from "../vim/marks.ts";
import { registerOf, setRegister } from "../vim/registers.ts";
import { moveCursor } from "../windows/window.ts";
import { insertMode, startInsert, updateMode } from "./mode.ts";
import { splice } from "./typing.ts";

export function leaveInsert(state: State, interrupted: boolean): State {
  const { count, onNewLines, autoIndented, onLeave, start, ...mode } = insertMode(state);
  const keys = stackItems(mode.keys);
  if (count > 1 && !interrupted) {
    const ending = feedKeys(updateMode(state, { count: 1, phase: "repeating" }), [ESC], {
      remap: false,
    });
    return feedKeys(ending, onNewLines ? ["\n", ...keys] : keys, {
      remap: false,
      times: count - 1,
    });
  }
  state = setRegister(rememberInserted(state, keys), ".", registerOf(keys.join(""), "char"));
  const end = state.window.cursor;
  if (autoIndented && isLineEnd(state.buffer.text, end)) {
    state = splice(state, skipBlanksBack(state.buffer.text, end), end, "");
  }
  state = markChanged(state, start, state.window.cursor);
  state = setMark(state, "^", positionAt(state.buffer.text, state.window.cursor));
  state = onLeave?.(state, interrupted) ?? state;
  const { buffer: { text }, window: { cursor } } = state;
  const back = isLineStart(text, cursor) ? cursor : previousGrapheme(text, cursor);
  return { ...moveCursor(state, onCharacter(text, back)), mode: NORMAL };
}

/** Goes back to Insert mode once the command after Ctrl-O is done. Otherwise it does nothing. */
export function resumeInsert(state: State): State {
  const { mode } = state;
  if (mode.kind !== "normal" || !mode.suspended || state.commandLine) return state;
  return updateMode(startInsert(state, { replace: mode.suspended.replace }), { phase: "moved" });
}

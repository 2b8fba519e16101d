import type { State } from "../engine/state.ts";
import { previousGrapheme } from "../text/grapheme.ts";
import { moveCursor } from "../windows/window.ts";
import { insertMode, updateMode } from "./mode.ts";
import { splice } from "./typing.ts";

export function eraseCharacter(state: State): State {
  const { cursor } = state.window;
  const from = previousGrapheme(state.buffer.text, cursor);
  const { replace, replaced } = insertMode(state);
  if (from === cursor || (replace && !replaced)) return moveCursor(state, from);
  const popped = updateMode(state, { replaced: replaced?.below });
  return moveCursor(splice(popped, from, cursor, replaced?.top ?? ""), from);
}

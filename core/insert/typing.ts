import { replaceText } from "../buffer/edit.ts";
import type { State } from "../engine/state.ts";
import { graphemesOf } from "../text/cells.ts";
import { nextGrapheme } from "../text/grapheme.ts";
import { isLineEnd } from "../text/lines.ts";
import { moveCursor } from "../windows/window.ts";
import { insertMode, updateMode } from "./mode.ts";

/** Replaces a stretch of text and leaves the cursor after the new text. */
export function splice(state: State, from: number, to: number, text: string): State {
  return moveCursor(replaceText(state, from, to, text), from + text.length);
}

/** Puts text in at the cursor, or over what is there in Replace mode. */
export function putText(state: State, typed: string): State {
  const mode = insertMode(state);
  const { cursor } = state.window;
  if (mode.autoIndented) state = updateMode(state, { autoIndented: false });
  if (!mode.replace) return splice(state, cursor, cursor, typed);
  const { text } = state.buffer;
  let { replaced } = mode;
  let end = cursor;
  for (const grapheme of graphemesOf(typed)) {
    const next = grapheme === "\n" || isLineEnd(text, end) ? end : nextGrapheme(text, end);
    replaced = { top: text.sliceString(end, next), below: replaced };
    end = next;
  }
  return splice(updateMode(state, { replaced }), cursor, end, typed);
}

import { swapIn } from "../../engine/buffer/buffer_list.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { UNSCROLLED, type Window } from "../../engine/window/window.ts";
import { lastLine } from "../../base/text/lines.ts";
import { revealCursor } from "../../layout/reveal.ts";

/** Set under `:follow`, to a value that tells one use of the command from the next. */
export const following = bufferField<symbol | undefined>(undefined);

/** Takes each window that was on the focused buffer's last line in `before` to its new one. */
export function stayAtEnd(before: State, after: State): State {
  const { text, id } = after.buffer, was = before.buffer.text;
  const keep = (old: Window | undefined, window: Window): Window => {
    if (old?.buffer !== id || was.lineAt(old.cursor) < lastLine(was)) return window;
    const moved = { ...window, cursor: text.lineStart(lastLine(text)), goal: undefined };
    // After a rotation, the last line would otherwise be left alone at the top.
    const scroll = text.length < was.length ? UNSCROLLED : window.scroll;
    return revealCursor(swapIn(after, { ...moved, scroll })).window;
  };
  let { otherWindows, window } = after;
  for (const other of otherWindows.values()) {
    otherWindows = otherWindows.set(other.id, keep(before.otherWindows.get(other.id), other));
  }
  // A selection or an insertion stays where the user has it.
  if (after.mode.kind === "normal") window = keep(before.window, window);
  return { ...after, window, otherWindows };
}

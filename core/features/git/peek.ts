/** A box at the cursor. Ctrl-D and Ctrl-U scroll it; any other key closes it, and does its work. */
import { stateField } from "../../engine/field.ts";
import type { Overlay, State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { print } from "../../vim/ex/output.ts";
import type { Key } from "../../engine/keys/key.ts";
import { startOfLine } from "../../base/text/lines.ts";
import type { Popup, Row } from "../../engine/decoration.ts";

/** So many rows fit above or below the cursor on any usual screen. */
const SHORT_BOX = 8;
const SCROLL_KEYS: Readonly<Record<Key, number | undefined>> = { "\x04": 4, "\x15": -4 };

export const box = stateField<
  { readonly rows: readonly Row[]; readonly scroll: number } | undefined
>(
  undefined,
);

function close(state: State): State {
  return { ...box.set(state, undefined), overlay: undefined };
}

const OVERLAY: Overlay = {
  key(state: State, key: Key): State {
    const [shown, step] = [box.get(state), SCROLL_KEYS[key]];
    if (!shown || shown.rows.length <= SHORT_BOX || step === undefined) {
      return feedKeys(close(state), [key], { remap: true });
    }
    const scroll = Math.max(0, Math.min(shown.scroll + step, shown.rows.length - SHORT_BOX));
    return box.set(state, { ...shown, scroll });
  },
  paste: close,
  mouse: (state, { action }) => action === "press" ? close(state) : state,
};

export function peek(state: State, rows: readonly Row[]): State {
  if (!state.world.headless) return { ...box.set(state, { rows, scroll: 0 }), overlay: OVERLAY };
  return print(state, rows.map((row) => row.map(({ text }) => text).join("")).join("\n"));
}

export function peekPopups(state: State): Popup[] {
  const shown = state.overlay === OVERLAY ? box.get(state) : undefined;
  if (!shown) return [];
  const { rows, scroll } = shown;
  return [{
    place: {
      kind: "text",
      offset: startOfLine(state.buffer.text, state.window.cursor),
      prefer: "below",
    },
    row: (index) => rows[index],
    rowCount: rows.length,
    scroll,
    footer: rows.length > SHORT_BOX ? "Ctrl-D and Ctrl-U scroll" : undefined,
  }];
}

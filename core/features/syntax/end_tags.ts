/** Typing `</` finishes the end tag. */
import { replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { insertMode } from "../../engine/insert_mode.ts";
import { putText } from "../../vim/insert/put_text.ts";
import type { Language } from "../../workbench/languages/entry.ts";
import { hasTags, openElement } from "../../workbench/languages/tags.ts";

/** How far back the start tag is looked for, and the longest name that may be typed again. */
const REACH = 2 ** 18;
const NEARBY = 200;

/** After a character was typed. A name that is typed all the same replaces the one that was given. */
export function completeEndTag(state: State, language: Language): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  if (!options.autopairs || !hasTags(language) || insertMode(state).replace) return state;
  const before = text.sliceString(Math.max(0, cursor - NEARBY), cursor);
  const retyped = /<\/([\w.:-]*>)[\w.:-]*>$/.exec(before);
  if (retyped) {
    const from = cursor - retyped[0].length + "</".length;
    const { length } = retyped[1];
    return moveCursor(replaceText(state, from, from + length, ""), cursor - length);
  }
  if (!before.endsWith("</") || /[\w>]/.test(text.sliceString(cursor, cursor + 1))) return state;
  const name = openElement(text.sliceString(Math.max(0, cursor - REACH), cursor), language);
  return name === undefined ? state : putText(state, `${name}>`);
}

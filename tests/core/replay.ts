import { textToKeys } from "../../core/engine/keys/key.ts";
import { CARET, Session } from "./harness.ts";

/** The text after `keys`, one character a key, with `‸` typed at the cursor. */
export function replay(text, keys) {
  const { buffer } = new Session(text).press(textToKeys(keys + `\x1b\x1bi${CARET}\x1b`)).state;
  return buffer.text.toString();
}

/** Keys that no keyboard sends. They let `.` replay what ordinary keys cannot express. */
import { type Key, keysToText } from "../../engine/keys/key.ts";

const VERBATIM = "\x80text:";
const DROP = "\x80drop:";

/** Inserts `text` just as it is, in one edit. */
export function verbatimKey(text: string): Key {
  return VERBATIM + text;
}

export function verbatimText(key: Key): string | undefined {
  return key.startsWith(VERBATIM) ? key.slice(VERBATIM.length) : undefined;
}

/** Deletes the character after the cursor, but only if it is `closer`. */
export function dropKey(closer: string): Key {
  return DROP + closer;
}

export function droppedText(key: Key): string | undefined {
  return key.startsWith(DROP) ? key.slice(DROP.length) : undefined;
}

/** What the `.` register shows for recorded keys. */
export function recordedText(keys: readonly Key[]): string {
  let text = "";
  for (const key of keys) {
    if (key.length === 1) text += key;
    else text += verbatimText(key) ?? keysToText([key.startsWith(DROP) ? "<Del>" : key]);
  }
  return text;
}

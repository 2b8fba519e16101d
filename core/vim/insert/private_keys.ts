/** Keys that no keyboard sends. They let `.` replay what ordinary keys cannot express. */
import { type Key, keysToText } from "../../engine/keys/key.ts";

const VERBATIM = "\x80text:";
const CLOSER = "\x80closer:";
const DROP = "\x80drop:";

/** Inserts `text` just as it is, in one edit. */
export function verbatimKey(text: string): Key {
  return VERBATIM + text;
}

export function verbatimText(key: Key): string | undefined {
  return key.startsWith(VERBATIM) ? key.slice(VERBATIM.length) : undefined;
}

/** Adds `closer` after the cursor, for the opener before it. */
export function closerKey(closer: string): Key {
  return CLOSER + closer;
}

export function closerText(key: Key): string | undefined {
  return key.startsWith(CLOSER) ? key.slice(CLOSER.length) : undefined;
}

/** Deletes the `closer` that was added after the cursor, if one was. */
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
    else if (closerText(key)) text += keysToText([key.slice(-1), "\x07", "U", "<Left>"]);
    else text += verbatimText(key) ?? keysToText([key.startsWith(DROP) ? "<Del>" : key]);
  }
  return text;
}

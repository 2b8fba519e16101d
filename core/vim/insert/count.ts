/** The repetitions that a count before `i` or `o` asks for, made when Esc is typed. */
import { changesSince } from "../../engine/buffer/change_log.ts";
import { MAX_INSERTION } from "../../engine/buffer/edit.ts";
import { stackItems } from "../../base/collections/stack.ts";
import { atEachCursor } from "../cursors/each_cursor.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { ESC, isPrintable, type Key } from "../../engine/keys/key.ts";
import { endOfLine, isLineEnd } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { insertMode, type Round, updateMode } from "../../engine/insert_mode.ts";
import { closerText, recordedText } from "./private_keys.ts";
import { putText, splice } from "./put_text.ts";
import { textWidth } from "../format/width.ts";

/** Up to this many repetitions are simply typed. */
const FEW = 20;

/** Makes the next repetition, or all that are left where it can, and has Esc come again. */
export function repeatInsertion(state: State): State {
  const mode = insertMode(state);
  const typed = stackItems(mode.keys);
  const keys = mode.onNewLines ? ["\n", ...typed] : typed;
  const left = mode.count - 1;
  state = feedKeys(state, [ESC], { remap: false });
  const done = updateMode(state, { count: 1, phase: "repeating" });
  if (keys.length === 0) return done;
  const cursors = state.window.extraCursors.length + 1;
  // The change of a repetition at several cursors does not tell what each of them added.
  const added = mode.round && cursors === 1 ? addedSince(state, mode.round) : undefined;
  const each = Math.max(recordedText(keys).length * cursors, added?.text.length ?? 0);
  if (each * left > MAX_INSERTION) {
    const reason = `The count is too large: one command can add at most ${MAX_INSERTION} ` +
      "characters. The text was inserted once.";
    return tell(done, reason, "error");
  }
  if (left > FEW && mode.replace && isPlain(state, keys)) {
    return atEachCursor(done, (state) => overwriteMany(state, keys.join(""), left));
  }
  if (left > FEW && added && added.text === mode.round?.added && staysAlike(state, keys)) {
    const { cursor } = state.window;
    const text = added.text.repeat(left);
    const at = cursor - added.back;
    return moveCursor(splice(done, at, at, text), cursor + text.length);
  }
  const { buffer: { version }, window: { cursor } } = state;
  const round = { version, cursor, added: added?.text };
  const next = updateMode(state, { count: left, phase: "repeating", round });
  // An automatic closer is still after the cursor, and belongs to this line.
  const overCloser = mode.onNewLines && keys.some((key) => key === "<Left>" || closerText(key));
  return feedKeys(overCloser ? toLineEnd(next) : next, keys, { remap: false });
}

function toLineEnd(state: State): State {
  return atEachCursor(
    state,
    (state) => moveCursor(state, endOfLine(state.buffer.text, state.window.cursor)),
  );
}

function isPlain(state: State, keys: readonly Key[]): boolean {
  return textWidth(state) === 0 && keys.every(isPrintable);
}

/** Past the end of the line there is nothing to replace, so that part is one plain insertion. */
function overwriteMany(state: State, text: string, times: number): State {
  const { cursor } = state.window;
  const covering = Math.min(times, endOfLine(state.buffer.text, cursor) - cursor);
  const covered = putText(state, text.repeat(covering));
  const end = covered.window.cursor;
  return splice(covered, end, end, text.repeat(times - covering));
}

/** Whether two equal repetitions mean that all the rest will be equal too. */
function staysAlike(state: State, keys: readonly Key[]): boolean {
  const { buffer: { text }, window: { cursor } } = state;
  if (insertMode(state).replace && !isLineEnd(text, cursor)) return false;
  return keys.includes("\n") || (textWidth(state) === 0 && !keys.includes("\x14"));
}

/** What a repetition came to, if that is just `text` added `back` units before the cursor. */
function addedSince(
  state: State,
  round: Round,
): { readonly text: string; readonly back: number } | undefined {
  const change = changesSince(state.buffer, round.version);
  if (!change) return undefined;
  const growth = change.newLength - change.oldLength;
  const { text } = state.buffer;
  const { cursor } = state.window;
  if (growth < 0 || cursor !== round.cursor + growth) return undefined;
  if (change.isEmpty) return { text: "", back: 0 };
  const from = change.from(0);
  if (from > round.cursor) return undefined;
  return { text: text.sliceString(from, from + growth), back: round.cursor - from };
}

import type { Removal } from "./marked_lines.ts";
import { ChangeSet, type Replacement } from "../../base/change/change_set.ts";
import type { State, Transition } from "../state.ts";
import { UserError } from "../../base/user_error.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { positionAt } from "../../base/text/lines.ts";
import { applyChange } from "./apply_change.ts";
import { type Buffer, type Content, contentOf, type Snapshot, updateBuffer } from "./buffer.ts";
import { logChange } from "./change_log.ts";
import {
  commitStep,
  createHistory,
  extendHistory,
  recordChange,
  updateRevision,
} from "./history.ts";
import { followLineUndo } from "./line_undo.ts";
import { type FileFormat, formatOf } from "../options/files.ts";
import { confinement } from "../confinement.ts";

/** The most that one command may add to a buffer, in UTF-16 units. */
export const MAX_INSERTION = 2 ** 28;

/** Refuses a count or put that would add more than `MAX_INSERTION`. Call it before building text. */
export function checkInsertion(length: number): void {
  if (length <= MAX_INSERTION) return;
  throw new UserError(
    `The result is too large: one command can add at most ${MAX_INSERTION} characters. ` +
      "Nothing was changed.",
  );
}

export function checkModifiable(state: State): void {
  confinement.get(state)?.check(state, { kind: "edit", buffer: state.buffer });
  if (!state.buffer.options.modifiable) {
    throw new UserError("Cannot change this buffer: 'modifiable' is off", 21);
  }
}

/**
 * Changes the focused buffer, as part of the open undo step. Undo brings the cursor back to where
 * it is now, if this is the step's first edit. An empty change still makes a step, as in Vim. If
 * the change leaves the last line without its break, one is added.
 */
export function edit(state: State, change: ChangeSet, removal?: Removal): State {
  checkModifiable(state);
  const { buffer, window: { cursor } } = state;
  const changed = change.apply(buffer.text);
  const keepsEnd = change.size > 0 && change.to(change.size - 1) < buffer.text.length;
  const content = change.isEmpty
    ? buffer
    : keepsEnd
    ? { text: changed, lineless: false }
    : contentOf(changed);
  const { length } = changed;
  const whole = content.text.length === length
    ? change
    : change.compose(ChangeSet.single(length, length, "\n", length));
  const { history } = buffer;
  const start = history.open?.start ??
    { cursor: positionAt(buffer.text, cursor), marks: buffer.marks, time: state.now };
  const edited = applyChange(state, whole, content, recordChange(history, whole, start), removal);
  const lineUndo = followLineUndo(buffer.lineUndo, whole, buffer.text, content.text, cursor);
  return lineUndo === buffer.lineUndo
    ? edited
    : { ...edited, buffer: { ...edited.buffer, lineUndo } };
}

export function replaceText(
  state: State,
  from: number,
  to: number,
  insert: string | Rope,
  removal?: Removal,
): State {
  return edit(state, ChangeSet.single(from, to, insert, state.buffer.text.length), removal);
}

/** Makes sorted, disjoint replacements in one pass. */
export function replaceAll(state: State, replacements: readonly Replacement[]): State {
  return edit(state, ChangeSet.of(replacements, state.buffer.text.length));
}

/** Ends the undo step: the next edit starts another. Each typed Normal-mode key does this. */
export function closeUndoStep(state: State, limit: number = state.options.undolevels): State {
  const { buffer } = state;
  if (!buffer.history.open) return state;
  const history = commitStep(buffer.history, buffer, limit);
  return { ...state, buffer: { ...buffer, history } };
}

/** Makes `change`'s edits one undo step, which also takes the buffer to another format. */
export function reformat(state: State, after: FileFormat, change: Transition): State {
  state = closeUndoStep(state);
  const { options, text } = state.buffer;
  const changed = closeUndoStep(change(edit(state, ChangeSet.empty(text.length))));
  const { buffer } = changed;
  const before = formatOf(options);
  const history = updateRevision(buffer.history, buffer.history.current, {
    reformat: { before, after },
  });
  return updateBuffer(changed, { history, options: { ...buffer.options, ...after } });
}

/** Replaces the whole text without a way back, and counts it as saved. */
export function resetText(state: State, text: Rope): State {
  const content = contentOf(text);
  const { length } = state.buffer.text;
  return resetBy(state, ChangeSet.single(0, length, content.text, length), content);
}

/** As `resetText`, for a change to a part. It must leave the last line its break. */
export function resetBy(
  state: State,
  change: ChangeSet,
  content: Content = contentOf(change.apply(state.buffer.text)),
): State {
  const reset = applyChange(state, change, content, createHistory(content, state.now));
  const saved = { ...content, options: reset.buffer.options };
  return updateBuffer(reset, {
    saved,
    declared: undefined,
    lineUndo: undefined,
    lastEdit: undefined,
    changeList: [],
  });
}

/** Adds the next whole lines of a file that is loading. It is no edit: undo and `saved` get it too. */
export function appendLoaded(buffer: Buffer, tail: Rope): Buffer {
  const { text, saved, declared } = buffer;
  const grown = text.append(tail);
  const extend = (earlier: Snapshot): Snapshot => ({
    ...earlier,
    text: earlier.text === text ? grown : earlier.text.append(tail),
    lineless: false,
  });
  return {
    ...buffer,
    text: grown,
    lineless: false,
    saved: extend(saved),
    declared: typeof declared === "object" ? extend(declared) : declared,
    version: buffer.version + 1,
    log: logChange(buffer.log, ChangeSet.single(text.length, text.length, tail, text.length)),
    history: extendHistory(buffer.history, tail),
  };
}

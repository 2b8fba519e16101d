/** What Insert mode does with a key. */
import { indenterOf } from "../../engine/indenter.ts";
import { checkInsertion, closeUndoStep } from "../../engine/buffer/edit.ts";
import { atEachCursor } from "../cursors/each_cursor.ts";
import type { ModeHandler } from "../../engine/feature.ts";
import { takeInput } from "../../engine/input.ts";
import type { State } from "../../engine/state.ts";
import { dropTypeaheadKey } from "../../engine/typeahead.ts";
import { isCharacter, type Key } from "../../engine/keys/key.ts";
import { descend } from "../../engine/keys/key_tree.ts";
import { dispatchKey, type TableMode } from "../../engine/keys/table_dispatch.ts";
import { columnAt } from "../../base/text/columns.ts";
import { abbreviations, endsAbbreviation, expandAbbreviation } from "./abbreviations.ts";
import { usesBraceIndent } from "./brace_indent.ts";
import { insertMode } from "../../engine/insert_mode.ts";
import { addCloser, dropCloser } from "./pairs/added.ts";
import { isPairKey, typePaired } from "./pairs/keys.ts";
import { closerText, droppedText, verbatimKey, verbatimText } from "./private_keys.ts";
import { putText } from "./put_text.ts";
import { stroke } from "./stroke.ts";
import { announceCharacter, typeCharacter } from "./typing.ts";
import { textWidth } from "../format/width.ts";
import { isPasteToggle, togglePaste } from "./paste_option.ts";
import { isHeard } from "../../engine/fire.ts";
import { duringCompletion, isUnmappable } from "./completion/menu_keys.ts";
import { isCompleting } from "./completion/session.ts";
import { literalKeys } from "./literal.ts";
import { forEach } from "../../engine/tasks.ts";
import { breakLine } from "./line_break.ts";
import { afterBackspace } from "./digraphs.ts";
import { isLanguageMapped } from "./language_keys.ts";
import { additions } from "../../engine/keys/entry.ts";

/** The most keys that go into one edit. */
const MAX_RUN = 4096;

const table: TableMode = {
  table: "insert",
  unbound: typeKey,
  bound: (state, binding, input) =>
    binding.eachCursor
      ? atEachCursor(state, (state) => binding.run(state, input))
      : binding.run(state, input),
};

function typeText(state: State, text: string): State {
  const one = (state: State, key: Key): State =>
    stroke(state, literalKeys(key), (state) => typeCharacter(state, key));
  if (text.length === 1 && text !== "\r") {
    return stroke(state, [text], (state) => typeCharacter(state, text));
  }
  return forEach(
    state,
    [...text],
    (state, key) =>
      key === "\r" || key === "\n" ? stroke(state, ["\n"], breakLine) : one(state, key),
  );
}

function typeKey(state: State, key: Key): State {
  if (isCharacter(key)) {
    return announceCharacter(state, afterBackspace(state, insertMode(state).keys, key), typeText);
  }
  // Vim types the name of a function key that nothing is bound to.
  if (/^<(?:.-)*F\d+>$/.test(key) && !additions(state)) return typeText(state, key);
  const text = verbatimText(key);
  if (text !== undefined) return stroke(state, [key], (state) => putText(state, text));
  const added = closerText(key);
  if (added !== undefined) return stroke(state, [key], (state) => addCloser(state, added));
  const dropped = droppedText(key);
  return dropped ? stroke(state, [key], (state) => dropCloser(state, dropped)) : state;
}

/** Whether a character may do more than go into the text, given the options and the mode. */
function needsCare(state: State): boolean {
  const { replace, autoIndented } = insertMode(state);
  const { formatoptions } = state.buffer.options;
  if (replace || (autoIndented && /[ro]/.test(formatoptions))) return true;
  if (formatoptions.includes("a") || state.options.showmatch || state.options.digraph) return true;
  if (isHeard(state, "InsertCharPre")) return true;
  return indenterOf(state) !== undefined || usesBraceIndent(state);
}

/** Whether a key that may be mapped could start a mapping, end an abbreviation or be paired. */
function mayBeRewritten(state: State, key: Key): boolean {
  return (state.buffer.options.autopairs && isPairKey(key)) ||
    (abbreviations.get(state).length > 0 && endsAbbreviation(state, key)) ||
    state.mappings.some(({ mode, from }) => "il".includes(mode) && from[0] === key);
}

/** How many plain characters can be typed before the line might wrap. */
function roomInLine(state: State): number {
  const { buffer: { text, options: { tabstop } }, window: { cursor } } = state;
  const textwidth = textWidth(state);
  return textwidth > 0 ? textwidth - columnAt(text, cursor, tabstop) : MAX_RUN;
}

/**
 * Types `first` and the plain keys that wait behind it as one edit. Vim does so too, which shows
 * in the `.` mark; so runs are of the same keys as there: ASCII, but not `0` or `^`.
 */
function typeRun(state: State, first: Key, remap: boolean): State | undefined {
  const bound = state.registry.keys("insert");
  const isPlain = (key: unknown): key is Key =>
    typeof key === "string" && key.length === 1 && key >= " " && key <= "~" && key !== "0" &&
    key !== "^" && !(bound.children.has(key) && descend(state, bound, key)) &&
    !(remap && mayBeRewritten(state, key));
  if (!isPlain(first) || needsCare(state)) return undefined;
  const room = roomInLine(state);
  if (room < 1) return undefined;
  const keys = [first];
  if (state.typeahead?.top.remap === remap && !state.typeahead.top.typed) {
    const { top, below } = state.typeahead;
    let { next } = top;
    while (keys.length < room && isPlain(top.keys[next])) keys.push(top.keys[next++]);
    const typeahead = { top: { ...top, next: next - 1 }, below };
    if (keys.length > 1) state = dropTypeaheadKey({ ...state, typeahead });
  } else if (remap && !state.typeahead && !state.tasks) {
    let taken = takeInput(state);
    for (; keys.length < room && taken && isPlain(taken.input); taken = takeInput(state)) {
      keys.push(taken.input);
      state = taken.state;
    }
  }
  const text = keys.join("");
  return stroke(state, keys, (state) => putText(state, text));
}

/** Abbreviations and auto-pairs, which like mappings apply only to keys that may be mapped. */
function rewrite(state: State, key: Key): State | undefined {
  const expanded = abbreviations.get(state).length > 0 ? expandAbbreviation(state, key) : undefined;
  if (expanded || !state.buffer.options.autopairs) return expanded;
  return typePaired(state, key);
}

function handleKey(state: State, key: Key, remap: boolean): State {
  if (state.pending.length > 0) return dispatchKey(state, key, table);
  const completing = duringCompletion(
    state,
    key,
    (state) => dispatchKey(state, key, table),
    (state) => state.mode.kind === "insert" ? handleKey(state, key, remap) : state,
  );
  if (completing) return completing;
  if (isPasteToggle(state, key)) return togglePaste(state);
  remap &&= !state.options.paste;
  return typeRun(state, key, remap) ?? (remap ? rewrite(state, key) : undefined) ??
    dispatchKey(state, key, table);
}

/** Pasted text goes in as it is, as an undo step of its own. */
function paste(state: State, pasted: string): State {
  const text = pasted.replace(/\r\n?/g, "\n");
  checkInsertion(text.length);
  // The line that `o` opened or the text that `c` removed belongs with the first thing put there.
  const apart = insertMode(state).keys ? closeUndoStep(state) : state;
  return closeUndoStep(typeKey(apart, verbatimKey(text)));
}

function code(state: State): string {
  const { replace, virtual } = insertMode(state);
  const completion = state.pending[0] === "\x18" ? "x" : isCompleting(state) ? "c" : "";
  return (!replace ? "i" : virtual ? "Rv" : "R") + completion;
}

export const insertHandler: ModeHandler = {
  code,
  key: handleKey,
  paste,
  mappingMode: (state, key) =>
    state.pending.length > 0 || state.options.paste || isUnmappable(state, key)
      ? undefined
      : isLanguageMapped(state, key)
      ? "l"
      : "i",
};

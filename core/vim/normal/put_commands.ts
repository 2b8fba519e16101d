import { checkInsertion, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { lastInserted } from "../insert/leave.ts";
import { startInsert } from "../../engine/insert_mode.ts";
import { type Binding, type Input, NO_INPUT, type Region } from "../../engine/keys/entry.ts";
import { ESC } from "../../engine/keys/key.ts";
import { Rope } from "../../base/rope/rope.ts";
import { isEmptyLine, isLineStart, lastLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rowsOfBlock } from "../regions/block.ts";
import { onSelection } from "../memory/command.ts";
import { perform } from "./execute.ts";
import { markChanged } from "../memory/marks.ts";
import { deleteRegion, remove } from "../operators/delete.ts";
import { asLines, put, putLines, putNothing, type PutStyle, repeated } from "../operators/put.ts";
import { including } from "../regions/region.ts";
import { type Register, withRegister } from "../memory/registers.ts";
import {
  endTakingIn,
  leaveVisual,
  rememberSelection,
  selectionRegion,
} from "../regions/selection.ts";
import { autoFormat } from "../format/automatic.ts";

type Style = Omit<PutStyle, "count">;

function putHere(state: State, { register: name, count }: Input, style: Style): State {
  if (name === ".") return typeAgain(state, { ...style, count });
  return withRegister(
    state,
    name,
    (state, register) =>
      register ? autoFormat(put(state, register, { ...style, count })) : putNothing(state, name),
  );
}

/** Vim puts the last inserted text by typing it, so that its Backspaces and indents apply. */
function typeAgain(state: State, style: PutStyle): State {
  const inserted = lastInserted.get(state);
  const onward = style.cursorAfter ? ["l"] : [];
  if (!inserted) {
    // The error ends a macro, but `gp` still takes its step.
    const stopped = tell(
      { ...state, typeahead: undefined },
      "Nothing has been inserted yet",
      "error",
    );
    return feedKeys(stopped, onward, { remap: false });
  }
  const { buffer: { text }, window: { cursor } } = state;
  const ready = moveCursor(state, style.before ? cursor : including(text, cursor));
  const keys = [...inserted, ESC, ...onward];
  return feedKeys(startInsert(ready, { count: style.count }), keys, { remap: false });
}

/** `:help put-Visual-mode` */
function putOverSelection(state: State, { register: name, count }: Input, style: Style): State {
  return withRegister(state, name, (state, register) => {
    const region = selectionRegion(state);
    if (!region) return fail(state);
    const deletion = onSelection(remove, { ...NO_INPUT, register: style.before ? "_" : undefined });
    const deleted = perform(state, deletion);
    if (name === ".") return typeAgain(deleted, { ...style, count, before: true });
    if (!register) return putNothing(deleted, name);
    const changed = putInPlace(deleted, region, register, { ...style, count });
    const { changeStart, changeEnd } = changed.buffer;
    const shape = state.mode.kind === "visual" ? state.mode.shape : "char";
    const end = endTakingIn(changed, changeEnd);
    return autoFormat(rememberSelection(changed, shape, changeStart, end));
  });
}

/** The empty line that stood in for an emptied buffer does not outlast the put. */
function putInPlace(state: State, region: Region, register: Register, style: PutStyle): State {
  const changed = putWhereSelected(state, region, register, style);
  const { text } = changed.buffer;
  const spare = state.buffer.lineless && lastLine(text) > 0 && isEmptyLine(text, lastLine(text));
  return spare ? dropLastLine(changed) : changed;
}

function putWhereSelected(
  state: State,
  region: Region,
  register: Register,
  style: PutStyle,
): State {
  const { buffer: { text }, window: { cursor } } = state;
  if (region.shape === "line") {
    const before = region.firstLine <= lastLine(text);
    return put(state, asLines(register), { ...style, before });
  }
  if (register.shape === "line" && region.shape === "char") {
    const split = moveCursor(replaceText(state, cursor, cursor, "\n"), cursor);
    return put(split, register, { ...style, before: false });
  }
  if (register.shape === "line" && !style.before) {
    return putLines(state, region.lastLine + 1, repeated(register.text, style.count));
  }
  const onEachRow = region.shape === "block" && register.shape === "char" &&
    register.text.lineCount === 1;
  const changed = put(state, register, { ...style, before: true });
  return onEachRow
    ? putOnLowerRows(changed, region, repeated(register.text, style.count))
    : changed;
}

function dropLastLine(state: State): State {
  const { text, changeStart, changeEnd } = state.buffer;
  const dropped = replaceText(state, text.length - 1, text.length, "");
  return markChanged(dropped, changeStart, changeEnd);
}

function putOnLowerRows(state: State, region: Region, insert: Rope): State {
  const { text, options } = state.buffer;
  checkInsertion(insert.length * (region.lastLine - region.firstLine));
  const rows = rowsOfBlock(text, region, options.tabstop).slice(1).filter((row) => !row.short);
  const changed = replaceAll(state, rows.map(({ from }) => ({ from, to: from, insert })));
  return markChanged(changed, state.buffer.changeStart, changed.buffer.changeEnd);
}

/** Text from the terminal's paste: after the cursor unless that starts a line, or over the selection. */
export function pasteText(state: State, pasted: string): State {
  const text = Rope.from(pasted.replace(/\r\n?/g, "\n"));
  const selected = selectionRegion(state);
  const ready = selected ? deleteRegion(leaveVisual(state), selected, "-") : state;
  const register: Register = { text, shape: "char", width: 0 };
  const style = { before: true, count: 1, cursorAfter: true };
  const before = isLineStart(ready.buffer.text, ready.window.cursor);
  const lines = pasted.endsWith("\n") || pasted.endsWith("\r");
  const changed = selected?.shape === "line"
    ? putInPlace(ready, selected, lines ? { ...register, shape: "line" } : register, style)
    : put(ready, register, { ...style, before: before || selected !== undefined });
  return moveCursor(changed, changed.buffer.changeEnd);
}

function putting(help: string, style: Style, register?: string): Binding {
  const run: Binding["run"] = (state, input) =>
    putHere(state, { ...input, register: register ?? input.register }, style);
  return { help, repeatable: true, run };
}

function replacing(help: string, style: Style, register?: string): Binding {
  const run: Binding["run"] = (state, input) =>
    putOverSelection(state, { ...input, register: register ?? input.register }, style);
  return { help, eachCursor: true, run };
}

export const putCommands: Feature = {
  id: "putCommands",
  normal: {
    p: putting("Put after the cursor", { before: false }),
    P: putting("Put before the cursor", { before: true }),
    gp: putting("Put after, and go past the new text", { before: false, cursorAfter: true }),
    gP: putting("Put before, and go past the new text", { before: true, cursorAfter: true }),
    "]p": putting("Put below, with this line's indent", { before: false, reindents: true }),
    "[p": {
      ...putting("Put above, with this line's indent", { before: true, reindents: true }),
      aliases: ["[P", "]P"],
    },
    zp: putting("Put a block after, without padding it", { before: false, ragged: true }),
    zP: putting("Put a block before, without padding it", { before: true, ragged: true }),
    "<Leader>p": putting("Put from the clipboard", { before: false }, "+"),
  },
  visual: {
    p: replacing("Replace with a register", { before: false }),
    P: replacing("Replace with a register, leaving the registers alone", { before: true }),
    gp: replacing("Replace, and go past the new text", { before: false, cursorAfter: true }),
    gP: replacing("Like P, and go past the new text", { before: true, cursorAfter: true }),
    "]p": replacing("Replace, with this line's indent", { before: false, reindents: true }),
    "[p": {
      ...replacing("Like P, with this line's indent", { before: true, reindents: true }),
      aliases: ["[P", "]P"],
    },
    zp: replacing("Replace with a block, without padding it", { before: false, ragged: true }),
    zP: replacing("Like P, without padding a block", { before: true, ragged: true }),
    "<Leader>p": replacing("Replace with the clipboard", { before: false }, "+"),
  },
};

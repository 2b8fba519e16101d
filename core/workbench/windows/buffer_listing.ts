/** `:ls`, and the picker of buffers. */
import { type Buffer, bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import { knownBuffers } from "../../engine/buffer/unloaded.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach } from "../../engine/tasks.ts";
import type { ExCall } from "../../engine/command.ts";
import { print } from "../../vim/ex/output.ts";
import { leaving } from "../files/leave.ts";
import { openPicker } from "../picker/open.ts";
import { chosenItems, type Description, refreshPicker } from "../picker/picker.ts";
import { previewBuffer, previewFile } from "../picker/preview.ts";
import { stringWidth } from "../../base/text/cells.ts";
import { clampLine } from "../../base/text/lines.ts";
import { buffersByUse, goToBuffer } from "./buffers.ts";
import { deleteBuffer } from "./delete.ts";
import { allWindows, cursorLine } from "../../engine/window/window.ts";

const LINE_COLUMN = 39;

function lineOf(state: State, { id, text, left }: Buffer): number {
  if (id === state.buffer.id) return cursorLine(state);
  return findBuffer(state, id) ? clampLine(text, left.cursor.line) : left.cursor.line;
}

/** `:help :ls` */
function flagsOf(state: State, buffer: Buffer): string {
  const { id, listed, options } = buffer;
  return [
    listed ? " " : "u",
    id === state.buffer.id ? "%" : id === state.window.alternate ? "#" : " ",
    allWindows(state).some((window) => window.buffer === id)
      ? "a"
      : findBuffer(state, id)
      ? "h"
      : " ",
    !options.modifiable ? "-" : options.readonly ? "=" : " ",
    isModified(buffer) ? "+" : " ",
  ].join("");
}

export function listBuffers(state: State, { bang, argument }: ExCall): State {
  const wanted = [...argument.replace(/[t\s]/g, "")];
  const buffers = argument.includes("t") ? buffersByUse(state) : knownBuffers(state);
  const lines = buffers.flatMap((buffer) => {
    const flags = flagsOf(state, buffer);
    const included = buffer.listed || bang || wanted.includes("u");
    if (!included || !wanted.every((flag) => flags.includes(flag))) return [];
    const head = `${String(buffer.id).padStart(3)}${flags} "${bufferName(state, buffer)}"`;
    const gap = " ".repeat(Math.max(0, LINE_COLUMN - stringWidth(head)));
    return `${head}${gap} line ${lineOf(state, buffer) + 1}`;
  });
  return print(state, lines.join("\n"));
}

/** The focused buffer comes last, so that Enter alone goes to the one before. */
function choices(state: State): Buffer[] {
  const buffers = buffersByUse(state);
  return buffers[0] === state.buffer ? [...buffers.slice(1), state.buffer] : buffers;
}

function closeChosen(state: State): State {
  const buffers = chosenItems<Buffer>(state);
  return attempt(
    state,
    (state) => forEach(state, buffers, (state, { id }) => deleteBuffer(state, id)),
    (state) => refreshPicker(state, choices(state)),
  );
}

export function pickBuffer(state: State): State {
  const describe = (buffer: Buffer): Description => ({
    label: bufferName(state, buffer),
    before: [{ text: `${String(buffer.id).padStart(2)} `, role: "ui.muted" }],
    after: isModified(buffer) ? [{ text: " [+]", role: "ui.status.modified" }] : [],
  });
  return openPicker(state, {
    title: "Buffers",
    source: choices(state),
    describe,
    accept: (state, { id }) => leaving(state, "none", (state) => goToBuffer(state, id)),
    opensWindow: true,
    preview: (state, chosen, show) => {
      const buffer = findBuffer(state, chosen.id) ?? chosen;
      if (buffer.path !== undefined && !findBuffer(state, buffer.id)) {
        return previewFile(state, buffer.path, buffer.left.cursor.line, show);
      }
      return previewBuffer(state, buffer, lineOf(state, buffer), show);
    },
    keys: { "<C-d>": closeChosen },
    hint: "^D closes",
    again: pickBuffer,
  });
}

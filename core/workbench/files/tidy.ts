import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder, type ChangeSet } from "../../base/change/change_set.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { isBlank, lastLine, lineText, onCharacter, skipBlanksBack } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { changeFromSaved } from "./change_from.ts";

function withoutTrailingBlanks(text: Rope): ChangeSet {
  const change = new ChangeBuilder(text.length);
  let offset = 0;
  for (const chunk of text.chunks()) {
    for (let at = chunk.indexOf("\n"); at >= 0; at = chunk.indexOf("\n", at + 1)) {
      if (at > 0 && !isBlank(chunk.charCodeAt(at - 1))) continue;
      const from = skipBlanksBack(text, offset + at);
      if (from < offset + at) change.replace(from, offset + at, "");
    }
    offset += chunk.length;
  }
  return change.finish();
}

/** The lines from `from` to `to` that end with a blank. */
function untidyLines(text: Rope, from: number, to: number): number[] {
  const lines: number[] = [];
  for (let line = text.lineAt(from); line <= Math.min(text.lineAt(to), lastLine(text)); line++) {
    if (skipBlanksBack(text, text.lineEnd(line)) < text.lineEnd(line)) lines.push(line);
  }
  return lines;
}

/** Trims the lines that were edited since the save. One that an edit put back as it was is not. */
export function trimEditedLines(state: State): State {
  const { text, saved } = state.buffer;
  const edits = changeFromSaved(state.buffer);
  const change = new ChangeBuilder(text.length);
  let done = -1;
  for (let index = 0; index < edits.size; index++) {
    const old = untidyLines(saved.text, edits.from(index), edits.to(index));
    const unedited = new Set(old.map((line) => lineText(saved.text, line)));
    for (const line of untidyLines(text, edits.newFrom(index), edits.newTo(index))) {
      if (line <= done || unedited.has(lineText(text, line))) continue;
      change.replace(skipBlanksBack(text, text.lineEnd(line)), text.lineEnd(line), "");
      done = line;
    }
  }
  return trim(state, change.finish());
}

function trim(state: State, change: ChangeSet): State {
  if (change.isEmpty) return state;
  const trimmed = edit(state, change);
  if (trimmed.mode.kind === "insert") return trimmed;
  return moveCursor(trimmed, onCharacter(trimmed.buffer.text, trimmed.window.cursor));
}

function tidy(state: State): State {
  const { options, text } = state.buffer;
  if (options.binary) return state;
  if (options.fixendofline) {
    state = updateBuffer(state, { options: { ...options, endofline: true } });
  }
  return options.trimwhitespace && options.modifiable
    ? trim(state, withoutTrailingBlanks(text))
    : state;
}

export const tidyOnSave: Feature = { id: "tidyOnSave", hooks: { BufWritePre: tidy } };

import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder, type ChangeSet } from "../../base/change/change_set.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { isBlank, onCharacter, skipBlanksBack } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";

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

function trim(state: State): State {
  const change = withoutTrailingBlanks(state.buffer.text);
  if (change.isEmpty) return state;
  const trimmed = edit(state, change);
  if (trimmed.mode.kind === "insert") return trimmed;
  return moveCursor(trimmed, onCharacter(trimmed.buffer.text, trimmed.window.cursor));
}

function tidy(state: State): State {
  const { options } = state.buffer;
  if (options.fixendofline) {
    state = updateBuffer(state, { options: { ...options, endofline: true } });
  }
  return options.trimwhitespace && options.modifiable ? trim(state) : state;
}

export const tidyOnSave: Feature = { id: "tidyOnSave", hooks: { BufWritePre: tidy } };

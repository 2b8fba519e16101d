import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { rowOfBlock } from "../regions/block.ts";
import { lastSelected, selectionRegion } from "../regions/selection.ts";
import type { Decoration } from "../../engine/decoration.ts";

/** The Visual selections and the extra cursors, which only the focused window shows. */
export function decorateSelection(state: State, view: VisibleText): Decoration[] {
  const { mode, window, buffer: { text } } = state;
  if (view.window.id !== window.id) return [];
  const found: Decoration[] = [];
  const select = (cursor: number, anchor: number): void => {
    const [start, end] = [Math.min(cursor, anchor), Math.max(cursor, anchor)];
    if (mode.kind !== "visual") return;
    if (mode.shape === "line") {
      found.push(selected(startOfLine(text, start), endOfLine(text, end) + 1));
    } else if (start < view.to && end >= view.from) {
      found.push(selected(start, nextGrapheme(text, lastSelected(state, start, end))));
    }
  };
  if (mode.kind === "visual") {
    if (mode.shape === "block") found.push(...selectedBlock(state, view));
    else select(window.cursor, mode.anchor);
  }
  for (const { offset, anchor } of window.extraCursors) {
    select(offset, anchor);
    if (offset < view.from || offset >= view.to) continue;
    found.push({
      kind: "highlight",
      from: offset,
      to: nextGrapheme(text, offset),
      role: "ui.cursor",
    });
  }
  return found;
}

function selectedBlock(state: State, view: VisibleText): Decoration[] {
  const { text, options: { tabstop } } = view.buffer;
  const { firstLine, lastLine, left, right } = selectionRegion(state)!;
  const last = Math.min(lastLine, text.lineAt(Math.max(view.from, view.to - 1)));
  const found: Decoration[] = [];
  for (let line = Math.max(firstLine, text.lineAt(view.from)); line <= last; line++) {
    const { from, to } = rowOfBlock(text, line, left, right, tabstop);
    found.push(selected(from, to));
  }
  return found;
}

function selected(from: number, to: number): Decoration {
  return { kind: "highlight", from, to, role: "ui.selection" };
}

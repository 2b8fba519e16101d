import { replaceAll } from "../../engine/buffer/edit.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { additions, type Binding, type KeyTable, redox } from "../../engine/keys/entry.ts";
import { lastLine } from "../../base/text/lines.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { selectionRegion } from "../regions/selection.ts";

/** Moves the neighbouring lines to the other side, so that cursors and marks simply stay on theirs. */
function moveLines(state: State, distance: number): State {
  const { text } = state.buffer;
  const region = selectionRegion(state);
  const [first, last] = [
    region?.firstLine ?? cursorLine(state),
    region?.lastLine ?? cursorLine(state),
  ];
  const [from, to] = [text.lineStart(first), text.lineStart(last + 1)];
  const [start, end] = distance > 0
    ? [to, text.lineStart(Math.min(last + distance, lastLine(text)) + 1)]
    : [text.lineStart(Math.max(0, first + distance)), from];
  if (start === end) return fail(state);
  const at = distance > 0 ? from : to;
  const insertion = { from: at, to: at, insert: text.slice(start, end) };
  const removal = { from: start, to: end, insert: "" };
  const moved = replaceAll(state, distance > 0 ? [insertion, removal] : [removal, insertion]);
  const { marks } = state.buffer;
  const passed = (line: number): boolean => line >= text.lineAt(start) && line < text.lineAt(end);
  const shift = Math.sign(-distance) * (last - first + 1);
  const carried = [...marks].filter(([, { line }]) => passed(line))
    .map(([name, mark]) => [name, { ...mark, line: mark.line + shift }] as const);
  return {
    ...moved,
    buffer: { ...moved.buffer, marks: new Map([...moved.buffer.marks, ...carried]) },
  };
}

function moving(direction: 1 | -1, when: Binding["when"]): Binding {
  const help = `Move the lines ${direction > 0 ? "down" : "up"}`;
  return { help, when, run: (state, { count }) => moveLines(state, direction * count) };
}

const keys: KeyTable = { "<A-Down>": moving(1, additions), "<A-Up>": moving(-1, additions) };

export const lineMoving: Feature = {
  id: "lineMoving",
  normal: keys,
  insert: keys,
  visual: { ...keys, J: moving(1, redox), K: moving(-1, redox) },
};

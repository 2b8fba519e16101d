/** What scripts can ask about a diff. */
import { lastLine, lineText } from "../../base/text/lines.ts";
import { indexOfByte } from "../../base/values/bytes.ts";
import { toInteger } from "../../base/values/convert.ts";
import { type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { fillers } from "../../layout/fillers.ts";
import { lineArgument } from "../../vim/functions/places.ts";
import { callFunction } from "../../vim/script/evaluate.ts";
import { changedWords } from "./decorate.ts";
import { diffViewOf, refreshDiffs } from "./diff_windows.ts";

function groupAt(state: State, line: number, byte: number): string | undefined {
  const view = diffViewOf(state, state.window);
  const { text } = state.buffer;
  const block = view?.group.blocks.find(({ [view.side]: run }) =>
    run.from <= line && line < run.to
  );
  if (!view || !block || line > lastLine(text)) return undefined;
  const column = indexOfByte(lineText(text, line), byte);
  const words = changedWords(state, view, block, line);
  if (!words) return "DiffAdd";
  return words.some(({ from, to }) => from <= column && column < to) ? "DiffText" : "DiffChange";
}

export const diffFunctions: FunctionTable = {
  "diff_filler(lnum)": {
    help: "How many filler rows stand above a line",
    read: (state, [lnum]) =>
      fillers.get(refreshDiffs(state)).get(state.window.id)?.get(lineArgument(state, lnum) - 1) ??
        0,
  },
  "diff_hlID(lnum, col)": {
    help: "The number of the highlight group that a diff gives a place, or 0",
    run(state, [lnum, col]): State {
      const name = groupAt(refreshDiffs(state), lineArgument(state, lnum) - 1, toInteger(col) - 1);
      return name ? callFunction(state, "hlID", [name], returning) : state;
    },
  },
};

/** Shows the end of a large file while `G` waits for the lines before it to be counted. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Surface } from "../../engine/decoration.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { isWaitingForEnd } from "../../engine/tasks.ts";
import type { Window } from "../../engine/window/window.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { stringWidth } from "../../base/text/cells.ts";
import { seekColumn } from "../../base/text/columns.ts";
import { lastLine } from "../../base/text/lines.ts";
import { Layout } from "../../layout/layout.ts";
import { ONE_ROW, wrapLine } from "../../layout/wrap.ts";
import { fileEnding } from "./loading.ts";

/** `text` with its tabs as spaces, given that it starts in `column`. */
function expandTabs(text: string, column: number, tabstop: number): string {
  return text.split("\t").reduce((done, part) =>
    done + " ".repeat(tabstop - (column + stringWidth(done)) % tabstop) + part
  );
}

/** As many of the text's last rows as fill the window. */
function lastRows(text: Rope, layout: Layout): string[] {
  const { height, width, tabstop } = layout;
  const shown: string[] = [];
  for (let line = lastLine(text); line >= 0 && shown.length < height; line--) {
    const [start, end] = [text.lineStart(line), text.lineEnd(line)];
    const rows = layout.wraps ? wrapLine(text, start, end, 0, layout) : ONE_ROW;
    const offsetOf = (column: number): number =>
      Math.min(end, seekColumn(text, start, column, tabstop).offset);
    for (let row = rows.count - 1; row >= 0 && shown.length < height; row--) {
      const left = rows.start(row),
        right = row + 1 < rows.count ? rows.start(row + 1) : left + width;
      const cells = expandTabs(text.sliceString(offsetOf(left), offsetOf(right)), left, tabstop);
      shown.unshift(" ".repeat(layout.gutter + (row > 0 ? rows.lead : 0)) + cells);
    }
  }
  return shown;
}

function endingShown(state: State, window: Window, buffer: Buffer): Surface | undefined {
  if (buffer.loading === undefined || window.id !== state.window.id) return undefined;
  const text = fileEnding.get(buffer);
  if (!text?.length || !isWaitingForEnd(state)) return undefined;
  const rows = lastRows(text, new Layout(state, window));
  return { row: (index) => [{ text: rows[index] ?? "" }] };
}

export const earlyEnding: Feature = {
  id: "earlyEnding",
  dependsOn: [fileEnding],
  surface: endingShown,
};

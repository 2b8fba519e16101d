/** What the tab line says, and where. It shows in the top row when the windows leave that free. */
import { bufferName, isModified } from "../engine/buffer/buffer.ts";
import { bufferOf } from "../engine/buffer/buffer_list.ts";
import type { State } from "../engine/state.ts";
import { stringWidth } from "../base/text/cells.ts";
import { pages, windowById } from "../engine/window/pages.ts";
import { allWindows, type Window } from "../engine/window/window.ts";
import { fileIcon } from "./icons.ts";
import { type BarPiece, customBars } from "./status.ts";

interface TabLabel {
  /** The window that names the tab page. */
  readonly window: Window;
  readonly text: string;
  /** Screen columns; `to` is exclusive. */
  readonly from: number;
  readonly to: number;
}

/** The labels that fit on the screen, the current page's among them. */
export function tabLabels(state: State): TabLabel[] {
  const { tabRow } = customBars.get(state);
  return tabRow ? customLabels(state, tabRow) : ownLabels(state);
}

function customLabels(state: State, row: readonly BarPiece[]): TabLabel[] {
  let end = 0;
  return row.flatMap(({ text, tab = 0 }): TabLabel[] => {
    const from = end, to = end += stringWidth(text), page = pages.get(state)[tab - 1];
    return page ? [{ window: windowById(state, page.focus), text, from, to }] : [];
  });
}

function ownLabels(state: State): TabLabel[] {
  const groups = [...Map.groupBy(allWindows(state), ({ tab }: Window): number => tab)]
    .sort(([a]: [number, Window[]], [b]: [number, Window[]]): number => a - b);
  let labels: TabLabel[] = [];
  let end = 0;
  let currentEnd = 0;
  for (const [tab, windows] of groups) {
    const window = tab === state.window.tab
      ? state.window
      : windowById(state, pages.get(state)[tab - 1].focus);
    const path = bufferName(state, bufferOf(state, window));
    const name = /[^/]*\/?$/.exec(path)![0];
    const isChanged = windows.some((window: Window): boolean =>
      isModified(bufferOf(state, window))
    );
    const text = ` ${labels.length + 1} ${fileIcon(state, name)}${name}${isChanged ? " [+]" : ""} `;
    labels.push({ window, text, from: end, to: end += stringWidth(text) });
    if (window === state.window) currentEnd = end;
  }
  while (labels[0].window !== state.window && currentEnd - labels[0].from > state.world.columns) {
    labels = labels.slice(1);
  }
  const shift = labels[0].from;
  return labels.map((label: TabLabel): TabLabel => ({
    ...label,
    from: label.from - shift,
    to: label.to - shift,
  }));
}

/** Drawing changes no state, so an update tries the next frame's costly matches to find runaways. */
import { bufferOf } from "../../engine/buffer/buffer_list.ts";
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { visibleWindows } from "../../engine/window/window.ts";
import { Layout } from "../../layout/layout.ts";
import { screenRows } from "../../layout/rows.ts";
import { describeCount } from "./count.ts";
import { BRIEF_REACH, paintMatches, shownPattern, tentative } from "./highlight.ts";
import { compileSaved, latestPattern } from "./memory.ts";
import { notingRunaways, tryFor } from "./runaways.ts";

export function tryNextFrame(state: State): State {
  if (!state.commandLine && !latestPattern(state)) return state;
  return notingRunaways(state, (state) => (tryFor(() => matchAsDrawing(state)), state));
}

function matchAsDrawing(real: State): void {
  const { commandLine: line, registry } = real;
  const state = (line?.prompt === ":" ? registry.ex.preview(real, line.text) : undefined) ?? real;
  const saved = latestPattern(state);
  const pattern = tentative.get(state)?.pattern ?? (saved && compileSaved(state, saved));
  if (!pattern || pattern.isHarmless(Infinity)) return;
  describeCount(state, state.window);
  if (shownPattern(state)) { for (const view of shownTexts(state)) paintMatches(state, view); }
}

/** The stretches of text that the next frame will show. */
export function* shownTexts(state: State): Iterable<VisibleText> {
  for (const window of visibleWindows(state).filter(({ rect }) => rect.height > 0)) {
    const buffer = bufferOf(state, window);
    const rows = screenRows(new Layout(state, window));
    // Rows are tried in runs, so that the text in a closed fold or beside the window is left out.
    for (let first = 0, last = 0; first < rows.length; first = ++last) {
      while (rows[last + 1]?.from - rows[last].to < BRIEF_REACH) last++;
      yield { window, buffer, from: rows[first].from, to: rows[last].to };
    }
  }
}

/** The picker of themes. The whole screen takes on the selected one, until the picker closes. */
import type { Feature } from "../../engine/feature.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { listThemes, readTheme, switchTheme, trialTheme } from "../../layout/theme/colorscheme.ts";
import { BUILT_IN_THEMES, type Theme } from "../../layout/theme/themes.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { openedPicker, selectedMatch, type ShowPreview } from "../../workbench/picker/picker.ts";
import { previewBuffer, previewText } from "../../workbench/picker/preview.ts";
import { Rope } from "../../base/rope/rope.ts";

/** For a buffer that has no colours to show. */
const SAMPLE = `/** Counts the words of a text. */
export function countWords(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of text.split(/\\s+/)) {
    if (word !== "") counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
`;

function isPicking(state: State): boolean {
  return openedPicker.get(state)?.picker.preview === preview;
}

function preview(state: State, name: string, show: ShowPreview): State {
  const { buffer } = state;
  const tryOn = (state: State, theme: Theme): State => {
    if (!isPicking(state) || selectedMatch(openedPicker.get(state)!)?.item !== name) return state;
    const tried = trialTheme.set(state, theme);
    return buffer.options.filetype !== "" && buffer.text.lineCount > 2
      ? previewBuffer(tried, buffer, cursorLine(state), show)
      : previewText(tried, { title: name, text: Rope.from(SAMPLE), language: "typescript" }, show);
  };
  const refused = (state: State, text: string): State =>
    show(state, { title: name, rows: [[{ text, role: "diagnostic.error" }]], wrap: true });
  const builtIn = BUILT_IN_THEMES.get(name);
  return builtIn ? tryOn(state, builtIn) : request(state, readTheme, name, tryOn, refused);
}

function pickTheme(state: State): State {
  return ask(state, listThemes, { own: !state.world.clean }, (state, names) => {
    const source = [...new Set([...BUILT_IN_THEMES.keys(), ...names])].sort();
    return openPicker<string>(state, {
      title: "Themes",
      source,
      selected: Math.max(0, source.indexOf(state.options.theme)),
      describe: (label) => ({ label }),
      accept: (state, name) => switchTheme(state, name),
      preview,
    });
  });
}

const PICK = { help: "Pick a theme", run: pickTheme };

export const themePicker: Feature = {
  id: "themePicker",
  dependsOn: [trialTheme],
  normal: { "<Leader>C": PICK },
  commands: { themes: PICK },
  hooks: {
    Settled: (state) =>
      trialTheme.get(state) && !isPicking(state) ? trialTheme.set(state, undefined) : state,
  },
};

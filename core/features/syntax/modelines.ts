import type { Feature } from "../../engine/feature.ts";
import { definitionOf, lookUpOption } from "../../engine/options/known.ts";
import type { State } from "../../engine/state.ts";
import { tell } from "../../engine/message.ts";
import { fail, forEach, rescue } from "../../engine/tasks.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { modelineFiletype, modelineSettings } from "../../workbench/languages/modeline.ts";

/** None of these runs anything, names a file, or changes the bytes that are saved. */
const SAFE: ReadonlySet<string> = new Set(
  `autoindent breakindent cindent colorcolumn copyindent expandtab foldenable foldlevel foldmarker
  foldmethod linebreak lisp list number preserveindent relativenumber shiftwidth smartindent
  softtabstop spell spelllang tabstop textwidth varsofttabstop vartabstop wrap`.split(/\s+/),
);
/** A value has nothing that `:set` would read as the end of its argument. */
const SETTING = /^([a-z]+)(?:[-+]?=[\w,+{}[\]()<>-]*)?$/;

function isSafe(state: State, setting: string): boolean {
  if (setting === "ro" || setting === "readonly") return true;
  const word = SETTING.exec(setting)?.[1] ?? "";
  const name = lookUpOption(state, word) ?? lookUpOption(state, word.replace(/^no/, ""));
  if (name === undefined || !SAFE.has(name)) return false;
  const { inert, initial } = definitionOf(state, name);
  return !inert && (typeof initial === "boolean") !== setting.includes("=");
}

/** A wrong value is worth a word, but must not stop the file from opening. */
function applySetting(state: State, setting: string): State {
  return rescue(state, (state) => runEx(state, `setlocal ${setting}`), (state, failure) => {
    if (!failure?.error) return failure ? fail(state) : state;
    return tell(state, `In the modeline: ${failure.error.message}`, "warning");
  });
}

function applyModelines(state: State): State {
  if (state.buffer.driver) return state;
  const safe = modelineSettings(state).filter((setting) => isSafe(state, setting));
  // With detection on, the language was set before the options that follow from it.
  const filetype = state.options.detect ? undefined : modelineFiletype(state);
  return forEach(state, filetype ? [`filetype=${filetype}`, ...safe] : safe, applySetting);
}

/** Listed after all else that sets a file's options, since the file itself has the last word. */
export const modelines: Feature = {
  id: "modelines",
  hooks: { BufReadPost: applyModelines, StdinReadPost: applyModelines },
};

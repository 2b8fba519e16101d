import type { Feature } from "../engine/feature.ts";
import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { setOption } from "../options/access.ts";
import { languageOf } from "../syntax/language.ts";
import type { Assignment } from "./option_names.ts";

/** The `[language.NAME]` settings, in the order in which they apply. */
export const languageOptions = stateField<
  readonly { readonly language: string; readonly assignment: Assignment }[]
>([]);

/** Gives the focused buffer and window the options of the buffer's language. */
export function applyLanguageOptions(state: State): State {
  const name = languageOf(state)?.name ?? state.buffer.options.filetype;
  return languageOptions.get(state)
    .filter(({ language }) => language === name)
    .reduce((state, { assignment }) => setOption(state, ...assignment, "local"), state);
}

/** Listed after the syntax feature, so that the user's values beat the language's own. */
export const perLanguage: Feature = {
  hooks: {
    optionChanged: (state, name) => name === "filetype" ? applyLanguageOptions(state) : state,
  },
};

import { updateBuffer } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { setOption } from "../../engine/options/access.ts";
import { OPTIONS } from "../../engine/options/table.ts";
import { cover, uncover } from "../../engine/options/window_local.ts";
import { filetypeNames } from "../languages/former_names.ts";
import { languageOf } from "../languages/language.ts";
import type { Window } from "../../engine/window/window.ts";
import type { Assignment } from "../../engine/options/config_names.ts";
import { isFormatOption, setDefaultFormat } from "../files/format_defaults.ts";

/** The `[language.NAME]` settings, in the order in which they apply. */
export const languageOptions = stateField<
  readonly { readonly language: string; readonly assignment: Assignment }[]
>([]);

/** The window options that the buffer has from its language. */
const given = bufferField<readonly string[]>([]);

/** Gives the focused buffer, and its windows, the options of its language in place of the last's. */
export function applyLanguageOptions(state: State): State {
  const name = languageOf(state)?.name ?? state.buffer.options.filetype;
  const assignments = languageOptions.get(state)
    .filter(({ language }) => filetypeNames(name).includes(language)).map(({ assignment }) =>
      assignment
    );
  const earlier = given.get(state.buffer);
  const names = assignments.map(([name]) => name).filter((name) =>
    OPTIONS[name].scope === "window"
  );
  const assign = (state: State): State => assignments.reduce(assignOne, state);
  if (earlier.length + names.length === 0) return assign(state);
  const kept = Object.entries(state.buffer.windowOptions).filter(([name]) =>
    !earlier.includes(name)
  );
  const cleared = updateBuffer(given.set(state, names), {
    windowOptions: Object.fromEntries(kept),
  });
  return dressWindows(assign(cleared));
}

function assignOne(state: State, [name, value]: Assignment): State {
  return isFormatOption(name)
    ? setDefaultFormat(state, { [name]: value })
    : setOption(state, name, value, "local");
}

/** Brings the windows on the focused buffer up to its window options. */
function dressWindows(state: State): State {
  const { id, windowOptions } = state.buffer;
  const dress = (window: Window): Window => cover(uncover(window), windowOptions);
  const otherWindows = state.otherWindows.values().filter(({ buffer }) => buffer === id)
    .reduce((windows, window) => windows.set(window.id, dress(window)), state.otherWindows);
  return { ...state, window: dress(state.window), otherWindows };
}

/** Listed after the syntax feature, so that the user's values beat the language's own. */
export const optionsByLanguage: Feature = {
  id: "optionsByLanguage",
  hooks: {
    OptionSet: (state, { name }) => name === "filetype" ? applyLanguageOptions(state) : state,
  },
};

import type { Buffer } from "../../engine/buffer/buffer.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { launch } from "../../engine/launch.ts";
import { joinPath } from "../../base/path.ts";
import type { Language } from "./entry.ts";
import { findLanguage, LANGUAGES } from "./table.ts";

/** The user's own languages, once they are read, and then the built-in ones. */
export const knownLanguages = stateField(LANGUAGES);

export function languageOf(state: State, buffer: Buffer = state.buffer): Language | undefined {
  const { filetype } = buffer.options;
  return filetype === "" ? undefined : findLanguage(knownLanguages.get(state), filetype);
}

/** What a language server calls the buffer's language. */
export function lspLanguageId({ options: { filetype } }: Buffer): string {
  return findLanguage(LANGUAGES, filetype)?.lspId ?? filetype;
}

/** Where the user's own languages are, each in a folder of its name. Nowhere under `--clean`. */
export function userLanguagesFolder(state: State): string | undefined {
  return state.world.clean ? undefined : joinPath(launch.get(state).folders.config, "languages");
}

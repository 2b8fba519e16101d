import type { Buffer } from "../buffer/buffer.ts";
import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { findLanguage, type Language, LANGUAGES } from "./languages.ts";

/** The user's own languages, once they are read, and then the built-in ones. */
export const knownLanguages = stateField(LANGUAGES);

export function languageOf(state: State, buffer: Buffer = state.buffer): Language | undefined {
  const { filetype } = buffer.options;
  return filetype === "" ? undefined : findLanguage(knownLanguages.get(state), filetype);
}

/** What a language server calls the buffer's language. */
export function lspLanguageId({ options: { filetype }, path }: Buffer): string {
  if (filetype === "javascript" && path?.toLowerCase().endsWith(".jsx")) return "javascriptreact";
  return findLanguage(LANGUAGES, filetype)?.lspId ?? filetype;
}

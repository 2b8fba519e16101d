import { launch } from "../../engine/launch.ts";
import { requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";

/** The dictionaries to use. A request is refused, with the reason, if one cannot be. */
export interface Dictionaries {
  /** As in 'spelllang'. */
  readonly languages: string;
  /** The config folder, with the user's dictionaries and word lists; none under `--clean`. */
  readonly folder: string | undefined;
}

/** Answers with those of the words that no dictionary accepts. */
export const findMisspelt = requestType<
  Dictionaries & { readonly words: readonly string[] },
  readonly string[]
>("spelling.check");

export const suggestWords = requestType<
  Dictionaries & { readonly word: string },
  readonly string[]
>(
  "spelling.suggest",
);

export type Ruling = "good" | "wrong" | "none";

export interface Listing extends Dictionaries {
  readonly word: string;
  readonly ruling: Ruling;
  /** In the first language's word list on disk, or else for this run only. */
  readonly lasting: boolean;
}

/** Answers with the path of the word list, if one was written. */
export const listWord = requestType<Listing, string | undefined>("spelling.list");

export function dictionariesOf(state: State, languages: string): Dictionaries {
  return { languages, folder: state.world.clean ? undefined : launch.get(state).folders.config };
}

import { perObject, remembered } from "../../base/remembered.ts";
import type { Language } from "./entry.ts";
import { FROM_LINGUIST } from "./linguist.ts";
import { ENTRIES } from "./types/mod.ts";

function withLinguist(entry: Language): Language {
  const [extensions, fileNames, interpreters, aliases] = FROM_LINGUIST[entry.name] ?? [];
  const both = (own: readonly string[] = [], more?: string): readonly string[] =>
    more ? [...own, ...more.split(" ")] : own;
  return {
    ...entry,
    extensions: both(entry.extensions, extensions),
    fileNames: both(entry.fileNames, fileNames),
    interpreters: both(entry.interpreters, interpreters),
    aliases: both(entry.aliases, aliases),
  };
}

export const LANGUAGES: readonly Language[] = ENTRIES.map(withLinguist);

/** The language with this name, alias or extension, in any letter case. */
export function findLanguage(languages: readonly Language[], name: string): Language | undefined {
  return finderIn(languages)(name);
}

const finderIn = perObject((languages: readonly Language[]) =>
  remembered((name: string) => search(languages, name.toLowerCase()))
);

function search(languages: readonly Language[], wanted: string): Language | undefined {
  return languages.find((language) => language.name === wanted) ??
    languages.find(({ aliases }) => aliases?.includes(wanted)) ??
    languages.find(({ extensions }) => extensions?.includes(wanted));
}

/** A language's comment as 'commentstring' would give it; empty if it has none. */
export function commentForm({ lineComment, blockComment }: Language): string {
  return lineComment ? `${lineComment} %s` : blockComment?.join(" %s ") ?? "";
}

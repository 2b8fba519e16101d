/** Judges words by the dictionaries and the user's word lists. It runs in the worker. */
import type { Hunspell } from "hunspell-asm";
import type { Dictionaries, Listing, Ruling } from "../../core/features/spelling/requests.ts";
import { loadDictionary } from "./dictionary.ts";
import { readWordList, wordListPath, writeRuling } from "./word_list.ts";

/** Vim's `cjk` names no dictionary: such scripts are never checked here. */
function languagesOf({ languages }: Dictionaries): string[] {
  const names = languages.toLowerCase().replaceAll("-", "_").split(",")
    .filter((name) => name !== "" && name !== "cjk");
  const wrong = names.find((name) => !/^\w+$/.test(name));
  if (wrong) throw new Error(`"${wrong}" in 'spelllang' is no language, such as en or de_at`);
  return names.length > 0 ? names : ["en"];
}

function ownFolder({ folder }: Dictionaries): string | undefined {
  return folder && `${folder}/spell`;
}

function plain(word: string): string {
  return word.normalize().replaceAll("’", "'");
}

export class Speller {
  readonly #loaded = new Map<string, Hunspell>();
  readonly #passing = new Map<string, Ruling>();

  async check(question: Dictionaries & { readonly words: readonly string[] }): Promise<string[]> {
    const dictionaries = await this.#dictionaries(question);
    const rulingOn = this.#rulings(question);
    return question.words.filter((word) => {
      const ruling = rulingOn(plain(word));
      return ruling ? ruling === "wrong" : !dictionaries.some(({ spell }) => spell(plain(word)));
    });
  }

  async suggest(question: Dictionaries & { readonly word: string }): Promise<string[]> {
    const rulingOn = this.#rulings(question);
    const found = (await this.#dictionaries(question))
      .flatMap(({ suggest }) => suggest(plain(question.word)));
    return [...new Set(found)].filter((word) =>
      word !== question.word && rulingOn(word) !== "wrong"
    );
  }

  list(listing: Listing): string | undefined {
    const [word, own] = [plain(listing.word), ownFolder(listing)];
    const path = listing.lasting && own ? wordListPath(own, languagesOf(listing)[0]) : undefined;
    if (path) writeRuling(path, word, listing.ruling);
    if (path || listing.ruling === "none") this.#passing.delete(word);
    else this.#passing.set(word, listing.ruling);
    return path;
  }

  async #dictionaries(wanted: Dictionaries): Promise<Hunspell[]> {
    const found: Hunspell[] = [];
    for (const language of languagesOf(wanted)) {
      const dictionary = this.#loaded.get(language) ??
        await loadDictionary(language, ownFolder(wanted));
      this.#loaded.set(language, dictionary);
      found.push(dictionary);
    }
    return found;
  }

  /** The lists are read each time, as the user or another editor may have changed them. */
  #rulings(wanted: Dictionaries): (word: string) => Ruling | undefined {
    const own = ownFolder(wanted);
    const stored = own
      ? languagesOf(wanted).map((name) => readWordList(wordListPath(own, name)))
      : [];
    const lists = [this.#passing, ...stored];
    return (word) => {
      // A listed word holds with a capital, in capitals, and as a possessive too.
      const forms = [word, word[0].toLowerCase() + word.slice(1)];
      if (word === word.toUpperCase()) {
        forms.push(word.toLowerCase(), word[0] + word.slice(1).toLowerCase());
      }
      return [...forms, word.replace(/'s$/, "")]
        .flatMap((form) => lists.flatMap((list) => list.get(form) ?? []))[0];
    };
  }
}

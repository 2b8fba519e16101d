/** Completing words, and the words that follow them elsewhere. */
import { skipBlanks, startOfLine } from "../../../base/text/lines.ts";
import type { State } from "../../../engine/state.ts";
import {
  classifier,
  ignoresCase,
  itemsOf,
  nextWordEnd,
  prefixTest,
  typedFrom,
  typedWord,
  wordsIn,
} from "./matching.ts";
import { type Place, withPlaces } from "./places.ts";
import type { Item, Session, Source } from "./session.ts";

type Finder = Source["find"];

function wordsOf(state: State, place: Place, typed: string, backward: boolean): string[] {
  const [classOf, fits] = [classifier(state), prefixTest(state, typed)];
  if (place.isThesaurus) {
    const lines = place.text.split("\n").map((line) => wordsIn(line, classOf));
    return lines.flatMap((words) => words.some(fits) ? [words.find(fits)!, ...words] : []);
  }
  const words = wordsIn(place.text, classOf).filter(fits);
  return backward && place.isBuffer ? words.reverse() : words;
}

/** The words that start as the one before the cursor does, from the places that `flags` name. */
export function findWords(flags: readonly string[], backward: boolean = false): Finder {
  return (state, next) => {
    const { from, typed } = typedWord(state);
    return withPlaces(state, flags, { from, typed, backward, hidden: from }, (state, places) => {
      const words = places.flatMap((place) => wordsOf(state, place, typed, backward));
      return next(state, { from, items: itemsOf(state, words, typed) });
    });
  };
}

/** What `J` would put between `before` and the next line. */
function joint(state: State, before: string, after: string): string {
  if (after[0] === ")" || before.endsWith("\t")) return "";
  const isSentence = state.options.joinspaces && /[.?!] ?$/.test(before);
  return (before.endsWith(" ") ? "" : " ") + (isSentence ? " " : "");
}

/** Each `typed` in `text` with the word after it. With `startsLine`, only where it is first. */
function phrasesIn(state: State, text: string, typed: string, startsLine: boolean): Item[] {
  const classOf = classifier(state);
  const kind = classOf(typed.codePointAt(0)!);
  const source = (startsLine ? "(?<=^[ \\t]*)" : "") + typed.replace(/[$()*+./?[-^{|}]/g, "\\$&");
  const phrases: Item[] = [];
  for (
    const { index } of text.matchAll(new RegExp(source, ignoresCase(state, typed) ? "gim" : "gm"))
  ) {
    const end = index + typed.length;
    const isInWord = kind >= 2 && index > 0 && classOf(text.charCodeAt(index - 1)) === kind;
    if (isInWord || classOf(text.codePointAt(end) ?? 0x20) >= 2) continue;
    if (text[end] !== "\n") {
      phrases.push({ word: typed + text.slice(end, nextWordEnd(text, end, classOf)) });
      continue;
    }
    const start = end + 1 + /^[ \t]*/.exec(text.slice(end + 1, end + 1000))![0].length;
    const word = text.slice(start, nextWordEnd(text, start, classOf));
    const head = typed + joint(state, typed, word);
    phrases.push({ word: word && head + word, secondLine: head.length });
  }
  return phrases.filter(({ word }) => word.length > typed.length);
}

/** What follows the match of `earlier` in other places (`:help i_CTRL-X_CTRL-N`). */
export function findPhrases(flags: readonly string[], backward: boolean, earlier: Session): Finder {
  return (state, next) => {
    const { buffer: { text }, window: { cursor } } = state;
    const secondLine = earlier.isInserted ? earlier.selected?.secondLine : undefined;
    // Wrapping may have left the start of the phrase in the line above.
    const indent = Math.min(cursor, skipBlanks(text, startOfLine(text, cursor)));
    const start = Math.max(indent, cursor - earlier.shown.length + (secondLine ?? 0));
    const { from, typed } = typedFrom(state, start);
    if (typed === "") return findWords(flags, backward)(state, next);
    const search = { from, typed, backward, hidden: undefined };
    return withPlaces(state, flags, search, (state, places) => {
      const phrases = places.flatMap(({ text, isBuffer }) => {
        const found = phrasesIn(state, text, typed, secondLine !== undefined);
        return backward && isBuffer ? found.reverse() : found;
      });
      return next(state, { from, items: itemsOf(state, phrases, typed) });
    });
  };
}

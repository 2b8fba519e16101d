import { beginCompletion } from "../../vim/insert/completion/course.ts";
import type { Source } from "../../vim/insert/completion/session.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { checkModifiable, closeUndoStep, replaceText } from "../../engine/buffer/edit.ts";
import type { ExCommand } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import { returning } from "../../engine/function.ts";
import type { Binding, Input, KeyTable } from "../../engine/keys/entry.ts";
import { counted, tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { UserError } from "../../base/user_error.ts";
import { lineText, startOfLine } from "../../base/text/lines.ts";
import { toInteger, toText } from "../../base/values/convert.ts";
import { leaveVisual, selectionRegion } from "../../vim/regions/selection.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { checkShownWords, forgetVerdicts, markMisspelt } from "./marking.ts";
import { requireSpelling, spellingMotions } from "./motions.ts";
import {
  type Dictionaries,
  dictionariesOf,
  findMisspelt,
  listWord,
  type Ruling,
  suggestWords,
} from "./requests.ts";
import { LONGEST_WORD, type Word, wordsIn } from "./words.ts";

function dictionaries(state: State): Dictionaries {
  return dictionariesOf(state, state.buffer.options.spelllang);
}

/** The selection, or the word at or after the cursor in its line. */
function chosenWord(state: State): Word {
  const { buffer: { text }, window: { cursor } } = state;
  const region = selectionRegion(state);
  if (region) {
    const { from, to } = region;
    const word = text.sliceString(from, Math.min(to, from + LONGEST_WORD + 2)).trimEnd();
    return { word, from, to: from + word.length };
  }
  const line = text.lineAt(cursor);
  const from = Math.max(text.lineStart(line), cursor - LONGEST_WORD);
  const to = Math.min(text.lineEnd(line), cursor + 4 * LONGEST_WORD);
  const found = wordsIn(text.sliceString(from, to), from).find(({ to }) => to > cursor);
  if (!found) throw new UserError("No word under the cursor", 349);
  return found;
}

function checkWord(word: string): void {
  if (word === "" || word.length > LONGEST_WORD || /[\p{Cc}\p{Cs}/]|^#/u.test(word)) {
    throw new UserError(`Not a word: ${JSON.stringify(word)}`, 1280);
  }
}

function suggest(state: State, { count, hasCount }: Input): State {
  checkModifiable(state);
  const { word, from, to } = chosenWord(state);
  checkWord(word);
  const { id, text } = state.buffer;
  const replace = (state: State, better: string): State =>
    state.buffer.id === id && state.buffer.text === text
      ? moveCursor(replaceText(closeUndoStep(state), from, to, better), from)
      : fail(state, "The text has changed meanwhile");
  return ask(leaveVisual(state), suggestWords, { ...dictionaries(state), word }, (state, words) => {
    if (words.length === 0) return fail(state, `No suggestions for "${word}"`);
    if (count > words.length) return fail(state, `Only ${counted(words.length, "suggestion")}`);
    if (hasCount) return replace(state, words[count - 1]);
    return openPicker<string>(state, {
      title: `Change "${word}" to`,
      source: words,
      // With its number in the label, Vim's answer of a number and Enter works too.
      describe: (better) => ({ label: `${words.indexOf(better) + 1} ${better}` }),
      accept: replace,
      transient: true,
    });
  });
}

/** What was typed after the word stays after each suggestion. */
const findSpellings: Source["find"] = (state, next) => {
  const { buffer: { text }, window: { cursor } } = state;
  const start = Math.max(startOfLine(text, cursor), cursor - 4 * LONGEST_WORD);
  const typed = wordsIn(text.sliceString(start, cursor), start);
  if (typed.length === 0) return next(state, { from: cursor, items: [] });
  const words = typed.map(({ word }) => word);
  return ask(state, findMisspelt, { ...dictionaries(state), words }, (state, wrong) => {
    const { word, from, to } = typed.findLast(({ word }) => wrong.includes(word)) ?? typed.at(-1)!;
    const rest = text.sliceString(to, cursor);
    return ask(
      state,
      suggestWords,
      { ...dictionaries(state), word },
      (state, better) =>
        next(state, { from, items: better.map((abbr) => ({ word: abbr + rest, abbr })) }),
    );
  });
};

const OUTCOMES = { good: "counts as good", wrong: "counts as wrong", none: "is no longer listed" };

function rule(state: State, word: string, ruling: Ruling, lasting: boolean): State {
  checkWord(word);
  return ask(state, listWord, { ...dictionaries(state), word, ruling, lasting }, (state, path) => {
    const where = path === undefined ? "until Jute quits" : `in ${shortPath(state, path)}`;
    return tell(forgetVerdicts(state), `"${word}" ${OUTCOMES[ruling]} ${where}`);
  });
}

function rulingKey(help: string, ruling: Ruling, lasting: boolean, alias?: string): Binding {
  return {
    help,
    aliases: alias === undefined ? [] : [alias],
    run: (state) => rule(leaveVisual(state), chosenWord(state).word, ruling, lasting),
  };
}

function rulingCommand(help: string, ruling: Ruling): ExCommand {
  return {
    help: `${help}; with !, until Jute quits`,
    bang: true,
    argument: "text",
    run: (state, { argument, bang }) => rule(state, argument.trim(), ruling, !bang),
  };
}

const KEYS: KeyTable = {
  "z=": {
    help: "Suggest spellings; with a count, take that one",
    run(state, input): State {
      requireSpelling(state);
      return suggest(state, input);
    },
  },
  zg: rulingKey("Add the word to your word list", "good", true),
  zw: rulingKey("List the word as wrong", "wrong", true),
  zG: rulingKey("Accept the word until Jute quits", "good", false),
  zW: rulingKey("Count the word as wrong until Jute quits", "wrong", false),
  zug: rulingKey("Undo zg or zw", "none", true, "zuw"),
  zuG: rulingKey("Undo zG or zW", "none", false, "zuW"),
};

export const spelling: Feature = {
  id: "spelling",
  motions: spellingMotions,
  normal: KEYS,
  visual: KEYS,
  insert: {
    "<C-x>s": {
      help: "Suggest spellings for the last misspelt word in the line",
      aliases: ["<C-x><C-s>"],
      run(state): State {
        requireSpelling(state);
        return beginCompletion(state, { kind: "spell", keys: ["\x13"], find: findSpellings });
      },
    },
  },
  commands: {
    "spe[llgood]": rulingCommand("Add a word to your word list", "good"),
    "spellw[rong]": rulingCommand("List a word as wrong", "wrong"),
    "spellu[ndo]": rulingCommand("Take a word off your word list", "none"),
  },
  functions: {
    "spellbadword(sentence?)": {
      help: "The first misspelt word of a text, or the one at the cursor, and its kind",
      run(state, [sentence]): State {
        const { buffer: { text }, window: { cursor } } = state;
        const line = text.lineAt(cursor);
        const found = sentence !== undefined
          ? wordsIn(toText(sentence), 0)
          : wordsIn(lineText(text, line), text.lineStart(line)).filter(({ to }) => to > cursor);
        const words = found.map(({ word }) => word);
        return ask(state, findMisspelt, { ...dictionaries(state), words }, (state, [bad]) => {
          if (bad === undefined) return returning(state, ["", ""]);
          const { from } = found[words.indexOf(bad)];
          return returning(sentence === undefined ? moveCursor(state, from) : state, [bad, "bad"]);
        });
      },
    },
    "spellsuggest(word, most?, capital?)": {
      help: "Other spellings of a word",
      run: (state, [word, most = 25]) =>
        ask(
          state,
          suggestWords,
          { ...dictionaries(state), word: toText(word) },
          (state, words) => returning(state, words.slice(0, toInteger(most))),
        ),
    },
  },
  decorate: markMisspelt,
  hooks: {
    Settled: checkShownWords,
    OptionSet: (state, { name }) => name.startsWith("spell") ? forgetVerdicts(state) : state,
  },
};

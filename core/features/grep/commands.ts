/** `:grep` and `:vimgrep`. */
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import { resolvePattern } from "../../vim/search/memory.ts";
import { fillAndGo, runProgram } from "../quickfix/programs.ts";
import { setQuickfix } from "../quickfix/window.ts";
import type { Needle, Sought } from "./requests.ts";
import { MOST_HITS, searchProject, vimNeedle, wordsOf } from "./search.ts";

function listHits(
  state: State,
  title: string,
  sought: Sought,
  names: readonly string[],
  stay: boolean,
): State {
  return searchProject(state, sought, names, (state, { hits, end }) => {
    if (hits.length === 0) {
      const report = (state: State): State => fail(state, `No match: ${sought.needle.source}`);
      return sequence(state, (state) => setQuickfix(state, title, []), report);
    }
    return sequence(
      state,
      (state) => fillAndGo(state, title, hits, stay),
      (state) =>
        end === "limit"
          ? tell(state, `Only the first ${MOST_HITS} matches are listed`, "warning")
          : state,
    );
  });
}

/** The built-in search is always recursive, numbered and extended, and skips binary files. */
const IMPLIED_FLAGS = "rRnHEIs";

function grep(state: State, { argument, bang }: ExCall): State {
  const { grepprg } = state.options;
  if (grepprg === "internal") return vimgrep(state, argument);
  // As in Vim, the backslash only keeps a bar from ending the command (`:help :bar`).
  const typed = argument.replaceAll("\\|", "|");
  if (grepprg !== "") return runProgram(state, grepprg, typed, bang);
  const words = wordsOf(typed);
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const isFlag = (word: string, index: number): boolean => index < end && /^--?[a-z]/i.test(word);
  const flags = words.filter(isFlag).map((word) => word.slice(1)).join("");
  if (![...flags].every((flag) => `iwF${IMPLIED_FLAGS}`.includes(flag))) {
    throw new UserError(":grep knows the flags -i, -w and -F; for others, set 'grepprg'");
  }
  const [pattern, ...names] = words.filter((word, index) => index !== end && !isFlag(word, index));
  if (!pattern) throw new UserError("Argument required: a pattern");
  const needle: Needle = {
    kind: "regexp",
    source: pattern,
    ignoreCase: flags.includes("i"),
    isPlain: flags.includes("F"),
    wholeWord: flags.includes("w"),
  };
  return listHits(state, `:grep ${argument}`, { needle, everyMatch: false }, names, bang);
}

interface Vimgrep {
  readonly source: string;
  readonly flags: string;
  /** Where the names of files start. */
  readonly length: number;
}

/** `/pattern/flags`, with any delimiter, or a pattern up to the first blank (`:help :vimgrep`). */
function readVimgrep(text: string): Vimgrep {
  const word = /^\w\S*|^$/.exec(text)?.[0];
  if (word !== undefined) return { source: word, flags: "", length: word.length };
  const { pattern, rest = "" } = splitPattern(text.slice(1), text[0]);
  const [flags] = /^[gj]*/.exec(rest) ?? [""];
  return { source: pattern, flags, length: text.length - rest.length + flags.length };
}

function vimgrep(state: State, argument: string): State {
  if (argument === "") throw new UserError("Argument required: a pattern");
  const { source, flags, length } = readVimgrep(argument);
  // As in Vim, 'smartcase' does not apply.
  const needle = vimNeedle(state, resolvePattern(state, source), { smartCase: false });
  const sought = { needle, everyMatch: flags.includes("g") };
  const names = wordsOf(argument.slice(length));
  return listHits(state, `:vimgrep ${argument}`, sought, names, flags.includes("j"));
}

/** How much of `text` comes before a bar that follows `from` and is neither quoted nor escaped. */
function lengthToBar(text: string, from: number): number {
  return from +
    (/^(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^|])*/s.exec(text.slice(from))?.[0].length ?? 0);
}

export const grepCommands: ExTable = {
  "gr[ep]": {
    help: "Search the project and list the matches; ! stays here",
    bang: true,
    argument: (rest) => lengthToBar(rest, 0),
    run: grep,
  },
  "vim[grep]": {
    help: "Search files for a Vim pattern and list the matches",
    bang: true,
    argument: (rest) => lengthToBar(rest, readVimgrep(rest).length),
    run: (state, { argument }) => vimgrep(state, argument),
  },
};

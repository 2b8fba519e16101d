/** `:grep` and `:vimgrep`. */
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import { resolvePattern } from "../../vim/search/memory.ts";
import { announcing, type Filling, listEntries } from "../quickfix/fill.ts";
import { type ListCommand, pair } from "../quickfix/pair.ts";
import { runProgram } from "../quickfix/programs.ts";
import type { Needle, Sought } from "./requests.ts";
import { MOST_HITS, searchProject, vimNeedle, wordsOf } from "./search.ts";

function listHits(
  state: State,
  sought: Sought,
  names: readonly string[],
  how: Filling,
  most: number = Infinity,
): State {
  return searchProject(state, sought, names, (state, { hits, end }) =>
    sequence(
      state,
      (state) => listEntries(state, hits.slice(0, most), how),
      (state) => {
        if (hits.length === 0) {
          return fail(state, new UserError(`No match: ${sought.needle.source}`, 480));
        }
        return end === "limit" && most > MOST_HITS
          ? tell(state, `Only the first ${MOST_HITS} matches are listed`, "warning")
          : state;
      },
    ));
}

/** The built-in search is always recursive, numbered and extended, and skips binary files. */
const IMPLIED_FLAGS = "rRnHEIs";

function grep(state: State, call: ExCall, how: Filling): State {
  const { argument, bang } = call;
  const { grepprg, grepformat: format } = state.options;
  if (grepprg === "internal") return vimgrep(state, call, how);
  // As in Vim, the backslash only keeps a bar from ending the command (`:help :bar`).
  const typed = argument.replaceAll("\\|", "|");
  if (grepprg !== "") return runProgram(state, grepprg, typed, { ...how, format, jump: !bang });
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
  return listHits(state, { needle, everyMatch: false }, names, { ...how, jump: !bang });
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

function vimgrep(state: State, { argument, count }: ExCall, how: Filling): State {
  if (argument === "") throw new UserError("Argument required: a pattern");
  const { source, flags, length } = readVimgrep(argument);
  // As in Vim, 'smartcase' does not apply.
  const needle = vimNeedle(state, resolvePattern(state, source), { smartCase: false });
  const sought = { needle, everyMatch: flags.includes("g") };
  const names = wordsOf(argument.slice(length));
  return listHits(state, sought, names, { ...how, jump: !flags.includes("j") }, count);
}

/** How much of `text` comes before a bar that follows `from` and is neither quoted nor escaped. */
function lengthToBar(text: string, from: number): number {
  return from +
    (/^(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^|])*/s.exec(text.slice(from))?.[0].length ?? 0);
}

function searching(
  help: string,
  search: (state: State, call: ExCall, how: Filling) => State,
  add: boolean,
): ListCommand {
  return {
    help: `${help}, and ${add ? "add the matches to" : "put the matches in"} the LIST`,
    range: "number",
    bang: true,
    argument: (rest) => lengthToBar(rest, search === vimgrep ? readVimgrep(rest).length : 0),
    run(state, owner, call, command): State {
      const how = { title: `:${command} ${call.argument}`, owner, command, add };
      return announcing(state, command, (state) => search(state, call, how));
    },
  };
}

const GREP = "Search the project";
const VIMGREP = "Search files for a Vim pattern";

export const grepCommands: ExTable = {
  ...pair("gr[ep]", "lgr[ep]", searching(GREP, grep, false)),
  ...pair("grepa[dd]", "lgrepa[dd]", searching(GREP, grep, true)),
  ...pair("vim[grep]", "lv[imgrep]", searching(VIMGREP, vimgrep, false)),
  ...pair("vimgrepa[dd]", "lvimgrepa[dd]", searching(VIMGREP, vimgrep, true)),
};

/** Turns what is typed after `:e` or `:args` into the names of files. */
import { escapeGlob, expandBraces, hasWildcards, unescapeGlob } from "../../base/glob.ts";
import { resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { knownBuffers } from "../../engine/buffer/unloaded.ts";
import type { ExCall } from "../../engine/command.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { argumentNames, expandFileArgument, globOf } from "../ex/file_names.ts";
import { evaluate } from "../script/evaluate.ts";
import { resultText } from "../script/run/show.ts";
import { expandCommand } from "../shell/expand.ts";
import { captureOutput } from "../shell/requests.ts";
import { isSecondRate, withMatches } from "./wildcards.ts";

/** `++opt`, `+cmd` and `>>`, which are left as they are. */
const PREFIX = /^(?:\+\+\S+\s*)*(?:\+(?:\\.|\S)*\s*|>>\s*)?/s;
const WORD = /`[^`]*`(?!\S)|(?:\\.|\S)+/gs;

type Next<T> = (state: State, result: T) => State;

export function splitPrefix(argument: string): [prefix: string, names: string] {
  const [prefix] = PREFIX.exec(argument)!;
  return [prefix, argument.slice(prefix.length)];
}

/** For `argument: "file"`. The name may have blanks, and must mean one file. It may wait. */
export function withFileArgument(state: State, argument: string, next: Next<string>): State {
  const [prefix, word] = splitPrefix(argument);
  if (word === "") return next(state, argument);
  return withNames(state, word, (state, all) => {
    const best = all.filter((name) => !isSecondRate(state, name));
    const names = best.length === 1 ? best : all;
    if (names.length !== 1) {
      const some = names.slice(0, 3).join(", ") + (names.length > 3 ? ", …" : "");
      if (names.length === 0) throw new UserError(`${word} names no file`, 480);
      throw new UserError(`Too many file names: ${word} matches ${names.length} (${some})`, 77);
    }
    // The command must not take the name for a flag or a shell command.
    return next(state, prefix + names[0].replace(/^(?=[+>!])/, "./"));
  });
}

/** For `argument: "files"`. It may wait. */
export function withFileArguments(
  state: State,
  argument: string,
  next: Next<Pick<ExCall, "argument" | "names">>,
): State {
  const [prefix, rest] = splitPrefix(argument);
  const words = rest.match(WORD) ?? [];
  const from = (state: State, index: number, names: readonly string[]): State =>
    index === words.length ? next(state, { argument: prefix, names }) : withNames(
      state,
      words[index],
      (state, more) => later(state, (state) => from(state, index + 1, names.concat(more))),
    );
  return from(state, 0, []);
}

/** A name that exists as it was typed wins. One that matches nothing names a new file. */
function withNames(state: State, word: string, next: Next<readonly string[]>): State {
  if (word === "##") return next(state, argumentNames(state));
  if (/^`[^`]+`$/.test(word)) return withOutput(state, word.slice(1, -1), next);
  const [name, glob] = [expandFileArgument(state, word), globOf(state, word)];
  const typed = [...new Set([expandFileArgument(state, word, false), name])];
  if (typed.length === 1 && !hasWildcards(glob)) return next(state, [name]);
  const open = typed.find((name) =>
    knownBuffers(state).some(({ path }) => path === resolvePath(state.world, name))
  );
  if (open !== undefined && !/[*?]/.test(open)) return next(state, [open]);
  return withMatches(state, typed.map(escapeGlob), { keepsAll: true }, (state, existing) => {
    const [exact] = existing.flat();
    if (exact) return next(state, [exact.name]);
    const choices = expandBraces(glob);
    return withMatches(state, choices, {}, (state, found) => {
      const names = choices.flatMap((choice, index) =>
        hasWildcards(choice) ? found[index].map(({ name }) => name) : [unescapeGlob(choice)]
      );
      return next(state, names.length > 0 ? names : [name]);
    });
  });
}

/** `:help backtick-expansion`: a name for each line. */
export function withOutput(state: State, text: string, next: Next<readonly string[]>): State {
  const lines = (state: State, output: string): State =>
    next(state, output.split(/\r?\n/).filter(Boolean));
  if (text[0] === "=") {
    return evaluate(state, text.slice(1), (state, value) => lines(state, resultText(value)));
  }
  const command = expandCommand(state, text.replaceAll("!", "\\!"));
  const job = { shell: state.options.shell, command, cwd: state.world.cwd, input: undefined };
  return ask(state, captureOutput, job, (state, { status, output, errors }) => {
    if (status === 0) return lines(state, output.toString());
    throw new UserError(`\`${text}\` failed with status ${status}. ${errors}`.trim(), 79);
  });
}

import { knownBuffers } from "../../engine/buffer/unloaded.ts";
import { definitionOf, lookUpOption, optionNames } from "../../engine/options/known.ts";
import { bufferName } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { Completer } from "../../engine/command.ts";
import { parseCommand, parseHead } from "../ex/parse.ts";
import { getOption } from "../../engine/options/access.ts";
import { withNamesInPath, withPaths } from "./file_candidates.ts";

export interface Candidate {
  readonly text: string;
  /** Shown in the menu in place of the text. */
  readonly label?: string;
  readonly help?: string;
}

/** What could replace the `typed` text at the end of the line. */
export interface Candidates {
  readonly typed: string;
  readonly items: readonly Candidate[];
}

export interface Subject {
  readonly completer: Completer;
  readonly argument: string;
  /** The whole line, up to the cursor. */
  readonly line: string;
}

type Next = (state: State, candidates: Candidates) => State;

/** What is being typed at the end of an Ex line, if it is something that can be completed. */
export function subjectOf(state: State, line: string, text: string = line): Subject | undefined {
  const head = unlessWrong(() => parseHead(state.registry, text));
  if (!head) return undefined;
  const { name, command, rest } = head;
  if (rest === "" && /^\w*$/.test(name)) return { completer: "command", argument: name, line };
  const argument = rest.replace(/^!?\s*/, "");
  if (command?.argument === "command") return subjectOf(state, line, argument);
  const next = unlessWrong(() => parseCommand(state.registry, text).next);
  if (next !== undefined) return subjectOf(state, line, next);
  if (command?.complete === "command") return subjectOf(state, line, argument);
  if (!command?.complete) return undefined;
  return { completer: command.complete, argument, line };
}

function unlessWrong<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Goes on with the candidates, after asking the host if they are files. */
export function withCandidates(
  state: State,
  { completer, argument, line }: Subject,
  next: Next,
): State {
  const word = /(?:\\.|[^\s\\]|\\$)*$/s.exec(argument)?.[0] ?? "";
  switch (completer) {
    case "command":
      return next(state, startingWith(word, commandNames(state)));
    case "option":
      return next(state, optionCandidates(state, word));
    case "buffer":
      return next(state, bufferCandidates(state, argument));
    case "file":
    case "folder":
      return withPaths(state, word, completer === "folder", next);
    case "file in path":
      return withNamesInPath(state, word, next);
  }
  if (typeof completer === "function") {
    return next(state, ownCandidates(completer(state, argument), argument, word));
  }
  const offer = (state: State, words: readonly string[]): State =>
    next(
      state,
      completer.isFinal
        ? { typed: word, items: words.map((text) => ({ text })) }
        : ownCandidates(words, argument, word),
    );
  const whole = state.commandLine?.text.startsWith(line) ? state.commandLine.text : line;
  return completer.ask(state, offer, { word, line: whole, cursor: line.length });
}

function startingWith(typed: string, items: readonly Candidate[]): Candidates {
  const matching = items.filter(({ text }) => text.startsWith(typed));
  return { typed, items: matching.sort((a, b) => a.text < b.text ? -1 : 1) };
}

/** A command may offer whole arguments, or last words. */
function ownCandidates(texts: readonly string[], argument: string, word: string): Candidates {
  const items = texts.map((text) => ({ text }));
  const whole = startingWith(argument, items);
  return whole.items.length > 0 ? whole : startingWith(word, items);
}

function commandNames(state: State): Candidate[] {
  const helps = new Map(
    state.registry.commands.filter(({ isDefined }) => isDefined?.(state) ?? true).flatMap((
      { spellings, help },
    ) => spellings.map(({ full }) => [full, help])),
  );
  return [...helps].map(([text, help]) => ({ text, help }));
}

function optionCandidates(state: State, word: string): Candidates {
  const [, spelling, value] = /^(\w+)[-+^]?[=:](.*)$/s.exec(word) ?? [];
  if (spelling !== undefined) return valueCandidates(state, spelling, value);
  const named = (prefix: string): Candidate[] =>
    optionNames(state).filter((name) =>
      prefix === "" || typeof definitionOf(state, name).initial === "boolean"
    )
      .map((name) => ({ text: prefix + name, help: definitionOf(state, name).help }));
  const prefix = /^(?:no|inv)/.exec(word)?.[0];
  return startingWith(word, [...named(""), ...prefix ? named(prefix) : []]);
}

/** The values that an option allows; failing that, the one that it has. */
function valueCandidates(state: State, spelling: string, typed: string): Candidates {
  const name = lookUpOption(state, spelling);
  if (name === undefined) return { typed, items: [] };
  const { values, list } = definitionOf(state, name);
  if (!values) {
    return startingWith(typed, [{
      text: String(getOption(state, name)).replace(/[\s\\|"]/g, "\\$&"),
    }]);
  }
  const item = list === "letters" ? "" : typed.slice(typed.lastIndexOf(",") + 1);
  return startingWith(item, values.map((text) => ({ text })));
}

function bufferCandidates(state: State, typed: string): Candidates {
  const names = knownBuffers(state).filter(({ listed, path, title }) => listed && (path ?? title))
    .map((buffer) => bufferName(state, buffer));
  const items = names.filter((name) => name.includes(typed))
    .map((name) => ({ text: name.replace(/[|\n]/g, "\\$&"), label: name }));
  return { typed, items };
}

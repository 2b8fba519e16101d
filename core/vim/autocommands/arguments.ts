/** Takes the arguments of `:autocmd` and `:doautocmd` apart. */
import { UserError } from "../../base/user_error.ts";
import type { State } from "../../engine/state.ts";
import { expandHome, occasion } from "../ex/file_names.ts";
import { EVENT_NAMES, eventNamed } from "./events.ts";
import { bufferPattern, groups } from "./store.ts";

export interface Selection {
  /** Only if one was named. */
  readonly group: string | undefined;
  /** All of them for `*`, or when none was named. */
  readonly events: readonly string[];
  readonly isEveryEvent: boolean;
  readonly rest: string;
}

function firstWord(text: string): [word: string, rest: string] {
  const [, word, rest] = /^((?:\\\s|\S)*)\s*(.*)$/s.exec(text)!;
  return [word, rest];
}

function isEventList(word: string): boolean {
  return word === "*" || word.split(",").filter(Boolean).every(eventNamed);
}

/** A `|` ends the command only before the pattern (`:help :autocmd`). */
export function lengthOfArguments(text: string): number {
  const [head = "", first, second] = /^(?:([^\s|"]+)\s*(?:([^\s|"]+)\s*)?)?(?=[|"])/.exec(text) ??
    [];
  const endsEarly = /[|"]/.test(text[head.length] ?? "") &&
    (second === undefined || (!isEventList(first) && isEventList(second)));
  return endsEarly ? head.length : text.length;
}

export function parseSelection(state: State, argument: string): Selection {
  const [first, afterFirst] = firstWord(argument);
  const group = groups.get(state).includes(first) ? first : undefined;
  const [list, rest] = group === undefined ? [first, afterFirst] : firstWord(afterFirst);
  if (list === "" || list === "*") return { group, events: EVENT_NAMES, isEveryEvent: true, rest };
  const events = list.split(",").filter(Boolean).map((spelling) => {
    const event = eventNamed(spelling);
    if (event) return event;
    throw new UserError(`No such ${group === undefined ? "group or " : ""}event: ${spelling}`, 216);
  });
  return { group, events, isEveryEvent: false, rest };
}

export function resolvePattern(state: State, pattern: string): string {
  const [isLocal, number] = /^<buffer(?:=(\d+|abuf))?>$/i.exec(pattern) ?? [];
  if (!isLocal) return expandHome(state, pattern);
  return bufferPattern(
    Number(number === "abuf" ? occasion.get(state)?.abuf : number ?? state.buffer.id),
  );
}

/** The patterns at the start of `text`, and what follows them. */
export function parsePatterns(state: State, text: string): [patterns: string[], rest: string] {
  const [word, rest] = firstWord(text);
  const patterns = word.match(/(?:\\.|\{(?:[^{}]|\{[^{}]*\})*\}|[^,])+/gs) ?? [];
  return [patterns.map((pattern) => resolvePattern(state, pattern)), rest];
}

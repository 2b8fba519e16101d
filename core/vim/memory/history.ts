import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { setLine } from "../../engine/command_line.ts";
import { personalField } from "../../engine/confinement.ts";

/** The lines typed at each prompt, oldest first. Plain data, so that it can be stored. */
export const histories = personalField<Readonly<Record<string, readonly string[] | undefined>>>({});

interface Browsing {
  readonly index: number;
  /** What was typed before the first step back. */
  readonly typed: string;
  readonly shown: string;
}

const browsing = stateField<Browsing | undefined>(undefined);

function historyName(prompt: string): string {
  return prompt === "?" ? "/" : prompt;
}

/** The histories by the names that scripts and `:history` use, with their prompts. */
export const HISTORIES: Readonly<Record<string, string>> = {
  cmd: ":",
  search: "/",
  expr: "=",
  input: "@",
};

/** The prompt of the history that a name, its start or a prompt stands for. */
export function historyNamed(given: string): string | undefined {
  const name = historyName(given.toLowerCase()) || ":";
  return Object.entries(HISTORIES).find(([full, prompt]) =>
    prompt === name || full.startsWith(name)
  )
    ?.[1];
}

export function historyOf(state: State, prompt: string): readonly string[] {
  return histories.get(state)[historyName(prompt)] ?? [];
}

/** Makes `line` the newest entry of a prompt's history. */
export function addToHistory(state: State, prompt: string, line: string): State {
  state = browsing.set(state, undefined);
  const lines = historyOf(state, prompt);
  if (line === "" || lines.at(-1) === line) return state;
  const entries = entriesOf(state, prompt), number = (entries.at(-1)?.number ?? 0) + 1;
  const all = [...entries.filter((entry) => entry.line !== line), { number, line }];
  return setEntries(state, prompt, all.slice(Math.max(0, all.length - state.options.history)));
}

/** A line keeps its number when others go (`:help :history-indexing`). */
export interface HistoryEntry {
  readonly number: number;
  readonly line: string;
}

/** For each history, its lines when they were last numbered. Those that were stored count from 1. */
const numbered = personalField<
  Readonly<Record<string, { lines: readonly string[]; entries: readonly HistoryEntry[] }>>
>({});

export function entriesOf(state: State, prompt: string): readonly HistoryEntry[] {
  const lines = historyOf(state, prompt), known = numbered.get(state)[historyName(prompt)];
  return known?.lines === lines
    ? known.entries
    : lines.map((line, index) => ({ number: index + 1, line }));
}

export function setEntries(state: State, prompt: string, entries: readonly HistoryEntry[]): State {
  const name = historyName(prompt), lines = entries.map(({ line }) => line);
  const noted = numbered.update(state, (all) => ({ ...all, [name]: { lines, entries } }));
  return histories.update(noted, (all) => ({ ...all, [name]: lines }));
}

/** By its number, or counted back from -1. */
export function entryAt(entries: readonly HistoryEntry[], index: number): HistoryEntry | undefined {
  return index < 0 ? entries.at(index) : entries.find(({ number }) => number === index);
}

/** Shows an older or newer line; with `matching`, one that starts with what was typed. */
export function browseHistory(state: State, step: -1 | 1, matching: boolean): State {
  if (!state.commandLine) return state;
  const { prompt, text, cursor, history = prompt } = state.commandLine;
  const lines = historyOf(state, history);
  const earlier = browsing.get(state);
  const typed = earlier?.shown === text ? earlier.typed : text.slice(0, cursor);
  let index = (earlier?.index ?? lines.length) + step;
  while (matching && lines[index]?.startsWith(typed) === false) index += step;
  if (index < 0 || index > lines.length) return state;
  const shown = lines[index] ?? typed;
  return setLine(browsing.set(state, { index, typed, shown }), shown);
}

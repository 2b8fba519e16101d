import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { setLine } from "../../engine/command_line.ts";
import { personalField } from "../../engine/confinement.ts";

const KEPT_LINES = 1000;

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
  const kept = [...lines.filter((other) => other !== line).slice(1 - KEPT_LINES), line];
  return histories.update(state, (all) => ({ ...all, [historyName(prompt)]: kept }));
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

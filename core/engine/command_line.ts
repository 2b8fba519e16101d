import type { State, Transition } from "./state.ts";

/** A line of input that a command asks for. */
interface Prompt {
  /** Shown before the text. It also names the history: ":", "/" (shared with "?"), "=" or other. */
  readonly prompt: string;
  readonly text?: string;
  /** The history to use in place of the one that `prompt` names. */
  readonly history?: string;
  /** It shows as stars, and no history keeps it. */
  readonly secret?: boolean;
  /** Runs on Enter, with the command line closed. */
  readonly accept: (state: State, text: string) => State;
  readonly cancel?: Transition;
  /** Runs after each change to the text, for search as you type. */
  readonly changed?: (state: State, text: string) => State;
}

export interface CommandLine extends Prompt {
  readonly text: string;
  readonly cursor: number;
  /** Typing replaces the character under the cursor. */
  readonly overstrikes?: boolean;
  /** The command line that this one was opened from, as by Ctrl-R =. */
  readonly outer: CommandLine | undefined;
  /** The user's input as it stood on opening, which shows whether any of the line was typed. */
  readonly inputBefore: State["typed"];
}

export function openCommandLine(state: State, prompt: Prompt): State {
  const text = prompt.text ?? "";
  const { commandLine: outer, typed: inputBefore } = state;
  const commandLine = { ...prompt, text, cursor: text.length, outer, inputBefore };
  return { ...state, commandLine, message: undefined };
}

/** Changes the open command line, and tells its owner when the text is another. */
export function setLine(state: State, text: string, cursor: number = text.length): State {
  const line = state.commandLine;
  if (!line) return state;
  const updated = { ...state, commandLine: { ...line, text, cursor } };
  return text !== line.text && line.changed ? line.changed(updated, text) : updated;
}

/** Types `typed` at the cursor, over the `replaced` units before it. */
export function typeInLine(state: State, typed: string, replaced: number = 0): State {
  if (!state.commandLine) return state;
  const { text, cursor } = state.commandLine;
  const before = text.slice(0, cursor - replaced) + typed;
  return setLine(state, before + text.slice(cursor), before.length);
}

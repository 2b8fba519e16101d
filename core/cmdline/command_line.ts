import type { State, Transition } from "../engine/state.ts";

/** A line of input that a command asks for. */
export interface Prompt {
  /** Shown before the text. It also names the history: ":", "/" (shared with "?"), "=" or other. */
  readonly prompt: string;
  readonly text?: string;
  /** Runs on Enter, with the command line closed. */
  readonly accept: (state: State, text: string) => State;
  readonly cancel?: Transition;
  /** Runs after each change to the text, for search as you type. */
  readonly changed?: (state: State, text: string) => State;
}

export interface CommandLine extends Prompt {
  readonly text: string;
  readonly cursor: number;
  /** The command line that this one was opened from, as by Ctrl-R =. */
  readonly outer: CommandLine | undefined;
}

export function openCommandLine(state: State, prompt: Prompt): State {
  const text = prompt.text ?? "";
  const commandLine = { ...prompt, text, cursor: text.length, outer: state.commandLine };
  return { ...state, commandLine, message: undefined };
}

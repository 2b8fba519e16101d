import { openCommandLine } from "../cmdline/command_line.ts";
import type { Feature } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import { runEx } from "./execute.ts";

/** Opens the `:` line with `text` already typed. */
export function promptForEx(state: State, text: string = ""): State {
  return openCommandLine(state, { prompt: ":", text, accept: runEx });
}

/** The range that a count stands for (`:help N:`). */
function countedRange(count: number): string {
  return count === 1 ? "." : `.,.+${count - 1}`;
}

const help = "Type an Ex command";

export const exPrompt: Feature = {
  normal: {
    ":": {
      help,
      run: (state, { count, hasCount }) => promptForEx(state, hasCount ? countedRange(count) : ""),
    },
  },
  visualOperators: {
    ":": { help, unrepeatable: true, apply: (state) => promptForEx(state, "'<,'>") },
  },
};

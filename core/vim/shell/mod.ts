import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { ExCall } from "../../engine/command.ts";
import { filterLines, runShell } from "./commands.ts";
import { filterOperator } from "./operator.ts";

function bang(state: State, { first, last, addresses, argument }: ExCall): State {
  return addresses === 0 ? runShell(state, argument) : filterLines(state, first, last, argument);
}

export const shell: Feature = {
  id: "shell",
  operators: { "!": filterOperator },
  commands: {
    "!": {
      help: "Run a shell command, or filter a range of lines through one",
      range: "line",
      argument: "rest",
      complete: "file",
      run: bang,
    },
    "sh[ell]": { help: "Start a shell", run: (state) => runShell(state, undefined) },
  },
};

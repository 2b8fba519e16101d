import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { ExCall } from "../../engine/command.ts";
import { filterLines, runShell } from "./commands.ts";
import { filterOperator } from "./operator.ts";
import { fire } from "../../engine/fire.ts";
import { later } from "../../engine/tasks.ts";

function bang(state: State, { first, last, addresses, argument }: ExCall): State {
  if (addresses > 0) return filterLines(state, first, last, argument);
  return fire(later(state, (state) => runShell(state, argument)), "ShellCmdPre");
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

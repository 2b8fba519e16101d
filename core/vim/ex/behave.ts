import { UserError } from "../../base/user_error.ts";
import type { ExTable } from "../../engine/command.ts";
import { runEx } from "./execute.ts";

const BEHAVIORS: Readonly<Record<string, string>> = {
  mswin: "selection=exclusive selectmode=mouse,key mousemodel=popup keymodel=startsel,stopsel",
  xterm: "selection=inclusive selectmode= mousemodel=extend keymodel=",
};

export const behaviorCommands: ExTable = {
  "be[have]": {
    help: "Select as Windows programs do (mswin), or as Vim does (xterm)",
    argument: "text",
    complete: () => Object.keys(BEHAVIORS),
    run(state, { argument }) {
      if (Object.hasOwn(BEHAVIORS, argument)) return runEx(state, `set ${BEHAVIORS[argument]}`);
      throw new UserError(`:behave takes mswin or xterm, not "${argument}"`, 475);
    },
  },
};

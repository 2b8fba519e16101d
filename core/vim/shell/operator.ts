import { openCommandLine } from "../../engine/command_line.ts";
import type { State } from "../../engine/state.ts";
import { runEx } from "../ex/execute.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import { lastLine } from "../../base/text/lines.ts";
import { lastChange } from "../memory/last_change.ts";
import { filterLines } from "./commands.ts";

/** The range as Vim writes it on the command line. */
function rangeOf(state: State, region: Region): string {
  const below = region.lastLine - region.firstLine;
  if (region.visual) return "'<,'>";
  if (below === 0) return ".";
  return region.lastLine === lastLine(state.buffer.text) ? ".,$" : `.,.+${below}`;
}

/** Has `.` filter through `typed` without asking again. */
function rememberFilter(state: State, typed: string): State {
  const change = lastChange.get(state);
  if (change?.command?.kind !== "operation") return state;
  const operator: Operator = {
    ...filterOperator,
    apply: (state, region) => filterLines(state, region.firstLine, region.lastLine, typed),
  };
  return lastChange.set(state, { ...change, command: { ...change.command, operator } });
}

export const filterOperator: Operator = {
  help: "Filter lines through a shell command",
  once: true,
  apply: (state, region) =>
    openCommandLine(state, {
      prompt: ":",
      text: `${rangeOf(state, region)}!`,
      accept: (state, line) =>
        runEx(rememberFilter(state, line.slice(line.indexOf("!") + 1)), line),
    }),
};

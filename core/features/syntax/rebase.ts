/** In the list of an interactive rebase, Ctrl-A and Ctrl-X change the action and never the hash. */
import { replaceAll } from "../../engine/buffer/edit.ts";
import type { Feature } from "../../engine/feature.ts";
import { additions, type Binding, type Operator } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { lineStart } from "./embedded.ts";

/** In the order of Vim's own plugin. Git takes the first letter for each. */
const ACTIONS = ["pick", "edit", "fixup", "squash", "reword", "drop"];

function when(state: State): boolean {
  return additions(state) && state.buffer.options.filetype === "gitrebase";
}

function step(state: State, first: number, last: number, steps: number): State {
  const { text } = state.buffer;
  const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const changes = lines.flatMap((line) => {
    const [whole = "", word] = /^(\w+)(?: -[cC])?(?= )/.exec(lineStart(text, line)) ?? [];
    const index = ACTIONS.findIndex((action) => word === action || word === action[0]);
    const from = text.lineStart(line);
    const insert = ACTIONS.at((index + steps) % ACTIONS.length)!;
    return index < 0 ? [] : { from, to: from + whole.length, insert };
  });
  return moveCursor(replaceAll(state, changes), text.lineStart(first));
}

function onLine(help: string, sign: 1 | -1): Binding {
  const run: Binding["run"] = (state, { count }) =>
    step(state, cursorLine(state), cursorLine(state), sign * count);
  return { help, when, repeatable: true, run };
}

function onLines(help: string, sign: 1 | -1): Operator {
  const apply: Operator["apply"] = (state, { firstLine, lastLine }, { count }) =>
    step(state, firstLine, lastLine, sign * count);
  return { help, when, apply };
}

const NEXT = "In the list of a rebase: the next action";
const PREVIOUS = "In the list of a rebase: the previous action";

export const rebaseActions: Feature = {
  id: "rebaseActions",
  normal: { "<C-a>": onLine(NEXT, 1), "<C-x>": onLine(PREVIOUS, -1) },
  visualOperators: { "<C-a>": onLines(NEXT, 1), "<C-x>": onLines(PREVIOUS, -1) },
};

import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCommand } from "../../engine/command.ts";
import { launch } from "../../engine/launch.ts";
import { openFile } from "./open.ts";
import { saveBuffer } from "./save.ts";
import { autowriting } from "./autowrite.ts";

/** Which of the files on the command line was visited last (`:help arglist`). */
const visited = stateField(0);

function paths(state: State): string[] {
  return launch.get(state).files.flatMap(({ path }) => path ?? []);
}

function currentIndex(state: State): number {
  const index = paths(state).indexOf(state.buffer.path ?? "");
  return index < 0 ? visited.get(state) : index;
}

function visit(state: State, index: number, bang = false): State {
  const all = paths(state);
  if (index < 0) throw new UserError("Cannot go before the first file");
  if (index >= all.length) throw new UserError("Cannot go beyond the last file");
  return autowriting(state, bang, (state) => openFile(visited.set(state, index), all[index]));
}

function step(help: string, direction: 1 | -1): ExCommand {
  return {
    help,
    range: "number",
    count: true,
    bang: true,
    run: (state, { count = 1, bang }) =>
      visit(state, currentIndex(state) + direction * count, bang),
  };
}

function list(state: State): State {
  const current = currentIndex(state);
  const names = paths(state).map((path) => shortPath(state, path));
  return tell(state, names.map((name, index) => index === current ? `[${name}]` : name).join(" "));
}

export const argumentList: Feature = {
  id: "argumentList",
  commands: {
    "ar[gs]": { help: "List the files named on the command line", run: list },
    "n[ext]": step("Go to the next file of the command line", 1),
    "prev[ious]": {
      ...step("Go to the previous file of the command line", -1),
      aliases: ["N[ext]"],
    },
    "fir[st]": {
      help: "Go to the first file of the command line",
      aliases: ["rew[ind]"],
      bang: true,
      run: (state, { bang }) => visit(state, 0, bang),
    },
    "la[st]": {
      help: "Go to the last file of the command line",
      bang: true,
      run: (state, { bang }) => visit(state, paths(state).length - 1, bang),
    },
    "wn[ext]": {
      help: "Save, and go to the next file of the command line",
      bang: true,
      run: (state, { bang }) =>
        sequence(
          state,
          (state) => saveBuffer(state, bang),
          (state) => visit(state, currentIndex(state) + 1),
        ),
    },
  },
};

import { onOpen } from "../../engine/events.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import { print } from "../../vim/ex/output.ts";
import { additions, type Binding } from "../../engine/keys/entry.ts";
import { isLastWindow } from "../../layout/windows/close.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import { presentEntries, quickfixList, releaseBuffer, trackBuffer } from "./list.ts";
import { filledList, goToEntry, placeIndexes, runAtEntries, step } from "./moves.ts";
import { runProgram } from "./programs.ts";
import { closeList, decorateList, isQuickfix, openList } from "./window.ts";

const COUNTED = { range: "number", count: true, bang: true } as const;

function stepping(help: string, direction: -1 | 1, byFile: boolean = false): ExCommand {
  return { ...COUNTED, help, run: (state, { count = 1 }) => step(state, direction, count, byFile) };
}

function going(help: string, usual: (state: State) => number | undefined): ExCommand {
  const run = (state: State, { count }: ExCall): State =>
    goToEntry(state, count === undefined ? usual(state) ?? 0 : count - 1);
  return { ...COUNTED, help, run };
}

function steppingKey(help: string, direction: -1 | 1): Binding {
  return { help, when: additions, run: (state, { count }) => step(state, direction, count, false) };
}

function repeating(help: string, oncePerFile: boolean): ExCommand {
  const run = (state: State, { argument }: ExCall): State =>
    runAtEntries(state, argument, oncePerFile);
  return { help, bang: true, argument: "rest", complete: "command", run };
}

function firstPlace(state: State): number | undefined {
  return placeIndexes(quickfixList.get(state))[0];
}

function lastPlace(state: State): number | undefined {
  return placeIndexes(quickfixList.get(state)).at(-1);
}

function printList(state: State, { bang }: ExCall): State {
  const all = bang || firstPlace(state) === undefined;
  const lines = presentEntries(state, filledList(state).entries).flatMap((entry, index) => {
    const { path, position: { line, column }, text } = entry;
    const place = path && ` ${shortPath(state, path)}:${line + 1} col ${column + 1}`;
    return place || all ? [`${String(index + 1).padStart(2)}${place ?? ""}: ${text.trim()}`] : [];
  });
  return print(state, lines.map(onOneLine).join("\n"));
}

export const quickfix: Feature = {
  id: "quickfix",
  commands: {
    "cope[n]": {
      ...COUNTED,
      help: "Open the quickfix list",
      run: (state, { count }) => openList(state, count),
    },
    "cw[indow]": {
      ...COUNTED,
      help: "Open the quickfix list if it has places, and close it if not",
      run: (state, { count }) =>
        firstPlace(state) === undefined ? closeList(state) : openList(state, count),
    },
    "ccl[ose]": { help: "Close the quickfix list", run: closeList },
    "cl[ist]": { help: "Print the quickfix list", bang: true, run: printList },
    "cn[ext]": stepping("Go to the next quickfix entry", 1),
    "cp[revious]": { ...stepping("Go to the previous quickfix entry", -1), aliases: ["cN[ext]"] },
    "cnf[ile]": stepping("Go to the next file in the quickfix list", 1, true),
    "cpf[ile]": stepping("Go to the previous file in the quickfix list", -1, true),
    "cfir[st]": { ...going("Go to the first quickfix entry", firstPlace), aliases: ["cr[ewind]"] },
    "cla[st]": going("Go to the last quickfix entry", lastPlace),
    "cc": going("Go to a quickfix entry by number", (state) => quickfixList.get(state).index),
    "cdo": repeating("Run a command at each quickfix entry", false),
    "cfd[o]": repeating("Run a command in each file of the quickfix list", true),
    "mak[e]": {
      help: "Run 'makeprg' and list the errors; ! stays here",
      bang: true,
      argument: "text",
      run: (state, { argument, bang }) =>
        runProgram(state, state.buffer.options.makeprg, argument, bang),
    },
  },
  normal: {
    "]q": steppingKey("Next quickfix entry", 1),
    "[q": steppingKey("Previous quickfix entry", -1),
    "]Q": {
      help: "Last quickfix entry",
      when: additions,
      run: (state) => goToEntry(state, lastPlace(state) ?? 0),
    },
    "[Q": {
      help: "First quickfix entry",
      when: additions,
      run: (state) => goToEntry(state, firstPlace(state) ?? 0),
    },
    "<CR>": {
      help: "Go to this quickfix entry",
      when: ({ buffer }) => isQuickfix(buffer),
      run: (state) => goToEntry(state, cursorLine(state)),
    },
    "<Esc>": {
      help: "Close the quickfix list",
      aliases: ["<C-c>"],
      when: (state) => isQuickfix(state.buffer) && additions(state) && !isLastWindow(state),
      run: closeList,
    },
  },
  hooks: { ...onOpen(trackBuffer), BufUnload: releaseBuffer },
  decorate: decorateList,
};

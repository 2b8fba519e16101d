/** The quickfix list and location lists (`:help quickfix`). */
import { onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { additions, type Binding, type KeyTable } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { isLastWindow } from "../../layout/windows/close.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { showNewBuffer } from "../../workbench/windows/buffers.ts";
import { listCommands } from "./commands.ts";
import { compilerCommand } from "./compilers.ts";
import { releaseBuffer, trackBuffer } from "./drift.ts";
import { announcing } from "./fill.ts";
import { listFunctions } from "./functions.ts";
import { filledList, locationOwner, type Owner, QUICKFIX, shownLists } from "./list.ts";
import { goToEntry, step, stops } from "./moves.ts";
import { pair } from "./pair.ts";
import { makeProgram, runProgram } from "./programs.ts";
import { readErrorArgument, sourceCommands } from "./sources.ts";
import { closeList, decorateList, shownOwner } from "./window.ts";

function bracketKeys(letter: string, noun: string, ownerIn: (state: State) => Owner): KeyTable {
  const stepping = (help: string, direction: -1 | 1): Binding => ({
    help,
    when: additions,
    run: (state, { count }) => step(state, ownerIn(state), direction, count, false),
  });
  const toEnd = (help: string, end: 0 | -1): Binding => ({
    help,
    when: additions,
    run: (state) =>
      goToEntry(state, ownerIn(state), stops(filledList(state, ownerIn(state))).at(end)!),
  });
  return {
    [`]${letter}`]: stepping(`Next ${noun}`, 1),
    [`[${letter}`]: stepping(`Previous ${noun}`, -1),
    [`]${letter.toUpperCase()}`]: toEnd(`Last ${noun}`, -1),
    [`[${letter.toUpperCase()}`]: toEnd(`First ${noun}`, 0),
  };
}

function isInList({ buffer }: State): boolean {
  return shownOwner(buffer) !== undefined;
}

function entering(help: string, splits: boolean): Binding {
  return {
    help,
    when: isInList,
    run: (state) => goToEntry(state, shownOwner(state.buffer)!, cursorLine(state), splits),
  };
}

/** As in Vim, a list has one window on a page, so a split of it is on a new buffer. */
function splitting(vertical: boolean, ...aliases: string[]): Binding {
  return {
    help: "In a list's window: split, on a new buffer",
    aliases,
    when: isInList,
    run: (state, { count, hasCount }) =>
      showNewBuffer(splitWindow(state, { vertical, size: hasCount ? count : undefined })),
  };
}

export const quickfix: Feature = {
  id: "quickfix",
  dependsOn: [shownLists],
  commands: {
    ...listCommands,
    ...sourceCommands,
    ...pair("mak[e]", "lmak[e]", {
      help: "Run 'makeprg' and put the errors in the LIST; ! stays here",
      bang: true,
      argument: "text",
      run: (state, owner, { argument, bang }, command) =>
        announcing(
          state,
          command,
          (state) =>
            runProgram(state, makeProgram(state), argument, { owner, command, jump: !bang }),
        ),
    }),
    "comp[iler]": compilerCommand,
  },
  functions: listFunctions,
  normal: {
    ...bracketKeys("q", "quickfix entry", () => QUICKFIX),
    ...bracketKeys("l", "entry of the location list", locationOwner),
    "<CR>": entering("Go to this quickfix entry", false),
    "<C-w><CR>": entering("Open this quickfix entry in a new window", true),
    "<C-w>s": splitting(false, "<C-w>S", "<C-w><C-s>"),
    "<C-w>v": splitting(true, "<C-w><C-v>"),
    "<Esc>": {
      help: "Close the quickfix list",
      aliases: ["<C-c>"],
      when: (state) => isInList(state) && additions(state) && !isLastWindow(state),
      run: (state) => closeList(state, shownOwner(state.buffer)!),
    },
  },
  hooks: { ...onOpen(trackBuffer), BufUnload: releaseBuffer, ArgumentsOpened: readErrorArgument },
  decorate: decorateList,
};

import { bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { bufferOf } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { ESC } from "../../engine/keys/key.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { Counts, ExCall } from "../../engine/command.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { allWindows } from "../../engine/window/window.ts";
import { print } from "../../vim/ex/output.ts";
import type { Input } from "../../engine/keys/entry.ts";
import { arrange } from "../../layout/windows/arrange.ts";
import { closeOtherTabPages, closeTabPage } from "../../layout/windows/close.ts";
import { focusWindow, onScreen, previousPageFocus } from "../../layout/windows/focus.ts";
import { windowsIn } from "../../engine/window/frame.ts";
import { closing, forceOf } from "../files/leave.ts";
import { itemsIn } from "./numbers.ts";
import { currentPage, findWindow, pages, windowById } from "../../engine/window/pages.ts";
import { inEachWindow, modifier, splitAndEdit } from "./window_commands.ts";

export function goToTabPage(state: State, tab: number): State {
  const page = pages.get(state)[tab - 1];
  return page ? focusWindow(state, page.focus) : fail(state);
}

function stepTabPage(state: State, steps: number): State {
  const { length } = pages.get(state);
  return goToTabPage(state, (state.window.tab - 1 + steps % length + length) % length + 1);
}

function whileTyping(state: State, keys: string): State {
  return feedKeys(state, [ESC, ...keys, "i"], { remap: false });
}

function lastUsedTabPage(state: State): number | undefined {
  return findWindow(state, previousPageFocus.get(state))?.tab;
}

/** The number in `N`, `+N`, `-N`, `$` or `#`, after the command's name or before it. */
function numberOf(state: State, { argument, count }: ExCall, least: 0 | 1): number | undefined {
  const number = argument === "" ? count : parseNumber(state, argument);
  if (number === undefined || (number >= least && number <= pages.get(state).length)) return number;
  throw new UserError(`There is no tab page ${argument || count}`, argument ? 475 : 16);
}

function parseNumber(state: State, argument: string): number {
  if (argument === "$") return pages.get(state).length;
  if (argument === "#") return lastUsedTabPage(state) ?? NaN;
  const [, sign, digits] = /^([-+]?)(\d*)$/.exec(argument) ?? [];
  return sign ? state.window.tab + Number(sign + (digits || 1)) : Number(digits);
}

/** How many pages come before a new one: `:0tabnew` makes it the first. */
function placeOf(state: State, call: ExCall): number {
  return numberOf(state, { ...call, argument: "" }, 0) ?? state.window.tab;
}

function goToNext(state: State, number: number | undefined): State {
  return number === undefined ? stepTabPage(state, 1) : goToTabPage(state, number);
}

/** A plain number is that of the page to go behind, as it is before the move (`:help :tabmove`). */
function moveTabPage(state: State, call: ExCall): State {
  state = onScreen(state);
  const { tab } = state.window;
  const all = pages.get(state);
  const relative = /^[-+]/.test(call.argument);
  const number = numberOf(state, call, relative ? 1 : 0) ?? all.length;
  const index = relative || number >= tab ? number - 1 : number;
  return arrange(
    pages.set(state, all.toSpliced(tab - 1, 1).toSpliced(index, 0, currentPage(state))),
  );
}

/** Closes the page that `call` names, or all the `others`. */
function closePages(state: State, call: ExCall, others: boolean): State {
  const tab = numberOf(state, call, 1) ?? state.window.tab;
  const windows = allWindows(state).filter((window) => (window.tab !== tab) === others);
  return closing(
    state,
    windows.map(({ id }) => id),
    forceOf(call.bang, "hide"),
    (state) => others ? closeOtherTabPages(goToTabPage(state, tab)) : closeTabPage(state, tab),
  );
}

function listTabPages(state: State): State {
  const describe = (id: number): string => {
    const buffer = bufferOf(state, windowById(state, id));
    const marks = `${id === state.window.id ? ">" : " "} ${isModified(buffer) ? "+" : " "}`;
    return `${marks} ${bufferName(state, buffer)}`;
  };
  const lines = pages.get(state)
    .flatMap(({ frame }, index) => [`Tab page ${index + 1}`, ...windowsIn(frame).map(describe)]);
  return print(state, lines.join("\n"));
}

function counts(state: State): Counts {
  return { current: state.window.tab, last: pages.get(state).length };
}

const RANGED = { range: "number", counts } as const;
const NUMBERED = { ...RANGED, bang: true, argument: "text" } as const;

export const tabCommands: Feature = {
  id: "tabCommands",
  normal: {
    gt: {
      help: "Next tab page",
      aliases: ["<C-PageDown>", "<C-w>gt"],
      run: (state, { count, hasCount }: Input) => goToNext(state, hasCount ? count : undefined),
    },
    gT: {
      help: "Previous tab page",
      aliases: ["<C-PageUp>", "<C-w>gT"],
      run: (state, { count }) => stepTabPage(state, -count),
    },
    "g<Tab>": {
      help: "Last used tab page",
      aliases: ["<C-Tab>", "<C-w>g<Tab>"],
      run: (state) => goToTabPage(state, lastUsedTabPage(state) ?? 0),
    },
  },
  insert: {
    "<C-PageDown>": { help: "Next tab page", run: (state) => whileTyping(state, "gt") },
    "<C-PageUp>": { help: "Previous tab page", run: (state) => whileTyping(state, "gT") },
  },
  commands: {
    "tabnew": {
      help: "Open a tab page, on a file or a new buffer",
      aliases: ["tabe[dit]"],
      ...RANGED,
      bang: true,
      argument: "file",
      complete: "file",
      run: (state, call) => splitAndEdit(state, call, { tab: placeOf(state, call) }, true),
    },
    "tab": {
      ...modifier(
        "Make a command open a tab page in place of a split",
        (state, call) => ({ tab: placeOf(state, call) }),
      ),
      ...RANGED,
    },
    "tabc[lose]": {
      ...NUMBERED,
      help: "Close the tab page",
      run: (state, call) => closePages(state, call, false),
    },
    "tabo[nly]": {
      ...NUMBERED,
      help: "Close the other tab pages",
      run: (state, call) => closePages(state, call, true),
    },
    "tabn[ext]": {
      ...NUMBERED,
      help: "Next tab page",
      run: (state, call) => goToNext(state, numberOf(state, call, 1)),
    },
    "tabp[revious]": {
      help: "Previous tab page",
      aliases: ["tabN[ext]"],
      ...RANGED,
      count: true,
      run: (state, { count = 1 }) => {
        if (count < 1) throw new UserError("Invalid range: the count must be positive", 16);
        return stepTabPage(state, -count);
      },
    },
    "tabfir[st]": {
      help: "First tab page",
      aliases: ["tabr[ewind]"],
      run: (state) => goToTabPage(state, 1),
    },
    "tabl[ast]": {
      help: "Last tab page",
      run: (state) => goToTabPage(state, pages.get(state).length),
    },
    "tabm[ove]": {
      ...NUMBERED,
      help: "Move the tab page",
      counts: (state) => ({ ...counts(state), areGaps: true }),
      run: moveTabPage,
    },
    "tabs": { help: "List the tab pages and their windows", run: listTabPages },
    "tabd[o]": {
      help: "Run a command in each tab page",
      ...RANGED,
      argument: "rest",
      complete: "command",
      run: (state, call) => {
        const windows = itemsIn(call, pages.get(state)).map(({ focus }) => focus);
        return inEachWindow(state, windows, call.argument);
      },
    },
  },
};

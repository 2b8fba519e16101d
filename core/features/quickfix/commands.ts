/** The commands that come in pairs: `:cnext` for the quickfix list, `:lnext` for a location list. */
import { UserError } from "../../base/user_error.ts";
import type { Counts, ExCall, ExTable } from "../../engine/command.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { print } from "../../vim/ex/output.ts";
import { isPlace } from "./entry.ts";
import { describeList, printList } from "./lines.ts";
import {
  currentList,
  filledList,
  historyOf,
  knownHistory,
  type Owner,
  type QuickfixList,
  setHistory,
} from "./list.ts";
import { goToEntry, placesToVisit, runAtEntries, step, stepFromCursor, stops } from "./moves.ts";
import { type ListCommand, pair } from "./pair.ts";
import { closeList, listWindow, markEntry, openList, redrawList } from "./window.ts";

const COUNTED = { range: "number", count: true, bang: true } as const;

function stepping(help: string, direction: -1 | 1, byFile: boolean): ListCommand {
  const run: ListCommand["run"] = (state, owner, { count }) =>
    step(state, owner, direction, count || 1, byFile);
  return { ...COUNTED, help, run };
}

function fromCursor(help: string, direction: -1 | 1, byLine: boolean): ListCommand {
  const run: ListCommand["run"] = (state, owner, { count }) =>
    stepFromCursor(state, owner, direction, count || 1, byLine);
  return { ...COUNTED, help, run };
}

function going(help: string, usual: (list: QuickfixList) => number): ListCommand {
  return {
    ...COUNTED,
    help,
    run: (state, owner, { count }) =>
      goToEntry(state, owner, count ? count - 1 : usual(filledList(state, owner))),
  };
}

function repeating(help: string, oncePerFile: boolean): ListCommand {
  return {
    help,
    range: "number",
    counts(state, owner): Counts {
      const places = placesToVisit(state, owner, oncePerFile);
      const index = currentList(state, owner)?.index ?? 0;
      return { current: places.findLastIndex((at) => at <= index) + 1, last: places.length };
    },
    bang: true,
    argument: "rest",
    complete: "command",
    run: (state, owner, call) => runAtEntries(state, owner, call, oncePerFile),
  };
}

function openIfFilled(state: State, owner: Owner, { count }: ExCall): State {
  const { lists, current } = knownHistory(state, owner);
  if (!lists[current]?.entries.some(isPlace)) return closeList(state, owner);
  return listWindow(state, owner) ? state : openList(state, owner, count);
}

function showList(state: State, owner: Owner, current: number): State {
  const history = { ...historyOf(state, owner), current };
  return redrawList(
    remark(setHistory(state, owner, history), describeList(history, current)),
    owner,
  );
}

function aging(help: string, direction: -1 | 1): ListCommand {
  const run: ListCommand["run"] = (state, owner, { count }) => {
    const { lists, current } = knownHistory(state, owner);
    const wanted = current + direction * (count || 1);
    if (lists[wanted]) return showList(state, owner, wanted);
    const end = direction < 0
      ? new UserError("At bottom of quickfix stack", 380)
      : new UserError("At top of quickfix stack", 381);
    if (lists.length === 0) throw end;
    const reached = direction < 0 ? 0 : lists.length - 1;
    return sequence(state, (state) => showList(state, owner, reached), (state) => fail(state, end));
  };
  return { ...COUNTED, help, run };
}

function printHistory(state: State, owner: Owner, { count }: ExCall): State {
  if (count !== undefined) {
    if (knownHistory(state, owner).lists[count - 1]) return showList(state, owner, count - 1);
    throw new UserError(`Invalid range: there is no list ${count}`, 16);
  }
  const history = historyOf(state, owner);
  const lines = history.lists.map((_, index) =>
    (index === history.current ? "> " : "  ") + describeList(history, index)
  );
  return print(state, lines.join("\n") || "No entries");
}

export const listCommands: ExTable = {
  ...pair("cope[n]", "lop[en]", {
    ...COUNTED,
    help: "Open the LIST",
    run: (state, owner, { count }) => openList(state, owner, count),
  }),
  ...pair("cw[indow]", "lw[indow]", {
    ...COUNTED,
    help: "Open the LIST if it has places, and close it if not",
    run: openIfFilled,
  }),
  ...pair("ccl[ose]", "lcl[ose]", { help: "Close the LIST", run: closeList }),
  ...pair("cbo[ttom]", "lbo[ttom]", {
    help: "Scroll the window of the LIST to its end",
    run: (state, owner) => (knownHistory(state, owner), markEntry(state, owner, Infinity)),
  }),
  ...pair("cl[ist]", "lli[st]", {
    help: "Print the LIST, or a range of it; with ! also what names no place",
    bang: true,
    argument: "text",
    run: printList,
  }),
  ...pair("cn[ext]", "lne[xt]", stepping("Go to the next entry of the LIST", 1, false)),
  ...pair(
    "cp[revious] cN[ext]",
    "lp[revious] lN[ext]",
    stepping("Go to the previous entry of the LIST", -1, false),
  ),
  ...pair("cnf[ile]", "lnf[ile]", stepping("Go to the next file in the LIST", 1, true)),
  ...pair(
    "cpf[ile] cNf[ile]",
    "lpf[ile] lNf[ile]",
    stepping("Go to the previous file in the LIST", -1, true),
  ),
  ...pair(
    "cfir[st] cr[ewind]",
    "lfir[st] lr[ewind]",
    going("Go to the first entry of the LIST", (list) => stops(list)[0]),
  ),
  ...pair(
    "cla[st]",
    "lla[st]",
    going("Go to the last entry of the LIST", (list) => stops(list).at(-1)!),
  ),
  ...pair("cc", "ll", going("Go to an entry of the LIST by number", ({ index }) => index)),
  ...pair("cabo[ve]", "lab[ove]", fromCursor("Go to the LIST's entry above this line", -1, true)),
  ...pair("cbel[ow]", "lbel[ow]", fromCursor("Go to the LIST's entry below this line", 1, true)),
  ...pair(
    "cbe[fore]",
    "lbe[fore]",
    fromCursor("Go to the LIST's entry before the cursor", -1, false),
  ),
  ...pair("caf[ter]", "laf[ter]", fromCursor("Go to the LIST's entry after the cursor", 1, false)),
  ...pair("cdo", "ld[o]", repeating("Run a command at each entry of the LIST", false)),
  ...pair("cfd[o]", "lfd[o]", repeating("Run a command in each file of the LIST", true)),
  ...pair("col[der]", "lol[der]", aging("Go back to an older LIST", -1)),
  ...pair("cnew[er]", "lnew[er]", aging("Go on to a newer LIST", 1)),
  ...pair("chi[story]", "lhi[story]", {
    help: "Print the history of the LIST, or go to one list by number",
    range: "number",
    run: printHistory,
  }),
};

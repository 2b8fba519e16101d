/** `getqflist()`, `setqflist()` and their twins for location lists. */
import { UserError } from "../../base/user_error.ts";
import { type Data, toDict, toInteger, toList } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import { Funcref, type Value } from "../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { findWindow, scriptId } from "../../engine/window/pages.ts";
import type { Window } from "../../engine/window/window.ts";
import { windowArgument } from "../../vim/functions/arguments.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { presentEntries, storeEntries } from "./drift.ts";
import { errorFormat, numberFiles, parsedSoFar } from "./fill.ts";
import { type Fields, fieldsOf, toEntries, toItems } from "./items.ts";
import {
  addList,
  currentList,
  historyOf,
  listBuffer,
  locationOwner,
  NO_HISTORY,
  type Owner,
  QUICKFIX,
  type QuickfixList,
  setHistory,
  storeList,
} from "./list.ts";
import { parseOutput } from "./output.ts";
import { linesIn } from "./sources.ts";
import { listWindow, redrawList } from "./window.ts";

/** The index of the list that `nr` or `id` names, which may be beyond the history; -1 for no list. */
function chosenIndex(state: State, owner: Owner, { nr = 0, id = 0 }: Fields): number {
  const { lists, current } = historyOf(state, owner);
  if (id !== 0) return lists.findIndex((list) => list.id === id);
  if (nr === "$") return Math.max(0, lists.length - 1);
  return typeof nr !== "number" ? -1 : nr === 0 ? current : nr - 1;
}

function getParsed(state: State, { lines, efm = errorFormat(state) }: Fields): State {
  if (!(lines instanceof List) || typeof efm !== "string") return returning(state, {});
  const [numbered, items] = toItems(state, parseOutput(state.world, efm, linesIn(lines)).entries);
  return returning(numbered, { items });
}

/** `window` is the one that was asked about, for a location list. */
function getList(state: State, window: Window | undefined, asked: Value | undefined): State {
  const owner = window ? locationOwner(state, window) : QUICKFIX;
  if (asked === undefined) {
    const list = currentList(state, owner);
    return returning(...toItems(state, list ? presentEntries(state, list) : []));
  }
  const what = fieldsOf(toDict(asked));
  if (what.lines !== undefined) return getParsed(state, what);
  const { idx = 0 } = what;
  if (typeof idx !== "number") return returning(state, {});
  const index = chosenIndex(state, owner, what);
  const list: QuickfixList | undefined = historyOf(state, owner).lists[index];
  const wants = (key: string): boolean => "all" in what || key in what;
  const entries = !list || !wants("items")
    ? []
    : idx === 0
    ? list.entries
    : list.entries.filter((_, at) => at === idx - 1);
  const [numbered, items] = toItems(state, list ? presentEntries(state, list, entries) : []);
  const shown = listWindow(state, owner);
  const all: Record<string, Data> = {
    changedtick: list?.changes,
    context: list?.context ?? "",
    id: list?.id,
    idx: list?.entries.length ? idx || list.index + 1 : 0,
    items,
    nr: list ? index + 1 : 0,
    qfbufnr: listBuffer(state, owner)?.id,
    quickfixtextfunc: list?.textFunction ?? "",
    size: list?.entries.length,
    title: list?.title ?? "",
    winid: shown && scriptId(shown.id),
    ...window && { filewinid: owner !== window.id && findWindow(state, owner) && scriptId(owner) },
  };
  return returning(numbered, Object.fromEntries(Object.entries(all).filter(([key]) => wants(key))));
}

function freeLists(state: State, owner: Owner): State {
  state = setHistory(state, owner, NO_HISTORY);
  const buffer = listBuffer(state, owner);
  const isUnused = buffer && owner !== QUICKFIX && !listWindow(state, owner);
  return isUnused ? deleteBuffer(state, buffer.id, true, "wipe") : redrawList(state, owner);
}

/** Gives nothing if `what` holds no entries that can be used. */
function withEntries(
  state: State,
  owner: Owner,
  old: QuickfixList,
  what: Fields,
  adds: boolean,
): State | undefined {
  const { items, lines, efm = errorFormat(state) } = what;
  const list = adds ? old : { ...old, entries: [], index: 0, reading: undefined };
  const before = parsedSoFar(state, list, state.world.cwd);
  const parsed = lines instanceof List && typeof efm === "string"
    ? parseOutput(state.world, efm, linesIn(lines), before)
    : items instanceof List &&
      { ...before, entries: [...before.entries, ...toEntries(state, items)] };
  if (!parsed) return undefined;
  const { entries, reading } = parsed;
  return storeEntries(numberFiles(state, entries)[0], owner, { ...list, reading }, entries);
}

function otherChanges(list: QuickfixList, what: Fields): Partial<QuickfixList> {
  const { title, context, idx, quickfixtextfunc: writer } = what;
  const wanted = idx === "$" ? Infinity : toInteger(idx ?? 0);
  return {
    ...typeof title === "string" && { title },
    ...context !== undefined && { context },
    ...wanted > 0 && { index: Math.max(0, Math.min(wanted, list.entries.length) - 1) },
    ...(typeof writer === "string" || writer instanceof Funcref) &&
      { textFunction: writer || undefined },
  };
}

function setList(state: State, owner: Owner, [given, action = " ", asked]: Arguments): State {
  const items = toList(given);
  if (typeof action !== "string") throw new UserError("String required for the action", 928);
  if (!/^[ arf]$/.test(action)) throw new UserError(`Invalid action: '${action}'`, 927);
  const title = owner === QUICKFIX ? ":setqflist()" : ":setloclist()";
  const what: Fields = asked === undefined
    ? { items, title: action === "a" ? undefined : title }
    : fieldsOf(toDict(asked));
  if (action === "f") return freeLists(state, owner);
  if (asked !== undefined && items.items.length > 0) {
    throw new UserError("Invalid argument: give either a list or {what}, not both", 475);
  }
  const { lists } = historyOf(state, owner);
  const wantsNew = action === " " || lists.length === 0;
  const index = chosenIndex(state, owner, wantsNew ? { nr: what.nr } : what);
  if (
    index < 0 || index > lists.length || (index === lists.length && action === "r" && !wantsNew)
  ) {
    return returning(state, -1);
  }
  const isNew = wantsNew || index === lists.length;
  if (isNew) state = addList(setHistory(state, owner, { lists, current: index }), owner, title);
  const { id } = isNew ? currentList(state, owner)! : lists[index];
  const listIn = (state: State): QuickfixList =>
    historyOf(state, owner).lists.find((list) => list.id === id)!;
  const filled = withEntries(state, owner, listIn(state), what, action === "a");
  const list = listIn(filled ?? state);
  const changes = otherChanges(list, what);
  const isChanged = filled !== undefined || Object.keys(changes).length > 0;
  if (!isChanged && !isNew) return returning(state, -1);
  return sequence(
    storeList(filled ?? state, owner, { ...list, ...changes, changes: list.changes + 1 }),
    (state) => currentList(state, owner)?.id === id ? redrawList(state, owner) : state,
    (state) => returning(state, isChanged ? 0 : -1),
  );
}

export const listFunctions: FunctionTable = {
  "getqflist(what?)": {
    help: "The entries of the quickfix list, or the properties that are asked for",
    run: (state, [what]) => getList(state, undefined, what),
  },
  "getloclist(window, what?)": {
    help: "As `getqflist()`, for a window's location list",
    run(state, [which, what]): State {
      const window = windowArgument(state, which);
      return window ? getList(state, window, what) : returning(state, what === undefined ? [] : {});
    },
  },
  "setqflist(list, action?, what?)": {
    help: "Make, add to, replace or free quickfix lists",
    run: (state, args) => setList(state, QUICKFIX, args),
  },
  "setloclist(window, list, action?, what?)": {
    help: "As `setqflist()`, for a window's location list",
    base: 1,
    run(state, [which, ...args]): State {
      const window = windowArgument(state, which);
      return window ? setList(state, locationOwner(state, window), args) : returning(state, -1);
    },
  },
};

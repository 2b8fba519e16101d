/** Fills lists. Each function may wait: what must follow goes in a `sequence`. */
import { lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { addUnloaded, knownBuffers } from "../../engine/buffer/unloaded.ts";
import { fire } from "../../engine/fire.ts";
import { counted, remark } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { presentEntries, storeEntries } from "./drift.ts";
import { isPlace, type QuickfixEntry } from "./entry.ts";
import {
  addList,
  currentList,
  historyOf,
  listName,
  type Owner,
  QUICKFIX,
  type QuickfixList,
} from "./list.ts";
import { goToEntry } from "./moves.ts";
import { type Parsed, parseOutput, startReading } from "./output.ts";
import { openList, redrawList } from "./window.ts";

export interface Filling {
  readonly title: string;
  /** By default, the quickfix list. */
  readonly owner?: Owner;
  /** Adds to the current list, or to the one with this id, in place of making a new one. */
  readonly add?: boolean | number;
  /** Afterwards goes to the current entry, or if false says how many there are. */
  readonly jump?: boolean;
  /** What QuickFixCmdPost is told has filled the list, such as "make". */
  readonly command?: string;
}

export interface Output extends Filling {
  /** Whole lines. */
  readonly output: string | readonly string[];
  /** Where the program ran. By default, the working folder. */
  readonly cwd?: string;
  /** By default, 'errorformat'. */
  readonly format?: string;
}

/** Parses a program's output into a list. Throws a `UserError` for a mistake in the format. */
export function listOutput(state: State, wanted: Output): State {
  const { output, cwd = state.world.cwd, format = errorFormat(state) } = wanted;
  const lines = typeof output === "string" ? output.match(/[^\n]*\n|[^\n]+/g) ?? [] : output;
  const bare = lines.map((line) => line.replace(/\n$/, ""));
  const before = parsedSoFar(state, extendedList(state, wanted), cwd);
  const parsed = parseOutput(state.world, format, bare, before);
  return fill(numberFiles(state, parsed.entries)[0], wanted, parsed);
}

export function listEntries(state: State, entries: readonly QuickfixEntry[], how: Filling): State {
  const before = parsedSoFar(state, extendedList(state, how), state.world.cwd);
  return fill(state, how, { ...before, entries: [...before.entries, ...entries] });
}

/** Makes a new quickfix list and opens its window. */
export function showQuickfix(
  state: State,
  title: string,
  entries: readonly QuickfixEntry[],
): State {
  return sequence(
    state,
    (state) => listEntries(state, entries, { title }),
    (state) => openList(state, QUICKFIX),
  );
}

/** A buffer that has no value of its own, as after `:setlocal errorformat=`, uses the global one. */
export function errorFormat({ buffer, options }: State): string {
  return buffer.options.errorformat || options.errorformat;
}

export function parsedSoFar(state: State, list: QuickfixList | undefined, cwd: string): Parsed {
  const fresh = startReading(cwd);
  return list
    ? { entries: presentEntries(state, list), reading: list.reading ?? fresh.reading }
    : fresh;
}

/** As in Vim, each file of a list has the number of a buffer, though it is not read. */
export function numberFiles(
  state: State,
  entries: readonly QuickfixEntry[],
): [State, ReadonlyMap<string | undefined, number>] {
  const numbers = new Map(knownBuffers(state).map(({ path, id }) => [path, id]));
  for (const { path } of entries) {
    if (path === undefined || numbers.has(path)) continue;
    state = addUnloaded(state, path, false);
    numbers.set(path, lastBufferId.get(state));
  }
  numbers.delete(undefined);
  return [state, numbers];
}

/** Runs `body` after the QuickFixCmdPre event. */
export function announcing(state: State, command: string, body: Transition): State {
  return sequence(state, (state) => fire(state, "QuickFixCmdPre", { match: command }), body);
}

function extendedList(state: State, { owner = QUICKFIX, add }: Filling): QuickfixList | undefined {
  if (add === true) return currentList(state, owner);
  return historyOf(state, owner).lists.find(({ id }) => id === add);
}

function fill(state: State, how: Filling, { entries, reading }: Parsed): State {
  const { title, owner = QUICKFIX, jump, command } = how;
  const extended = extendedList(state, how);
  if (!extended) state = addList(state, owner, title);
  const list = extended ?? currentList(state, owner);
  // The window whose list it was has closed meanwhile.
  if (!list) return state;
  return sequence(
    storeEntries(state, owner, { ...list, reading, changes: list.changes + 1 }, entries),
    (state) => redrawList(state, owner),
    (state) => command ? fire(state, "QuickFixCmdPost", { match: command }) : state,
    (state) => {
      const now = currentList(state, owner);
      if (now?.id !== list.id || jump === undefined) return state;
      const places = now.entries.filter(isPlace).length;
      if (jump && places > 0) return goToEntry(state, owner, now.index);
      return remark(state, `${counted(places, "entry", "entries")} in the ${listName(owner)}`);
    },
  );
}

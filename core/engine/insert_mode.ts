import type { Stack } from "../base/collections/stack.ts";
import type { State } from "./state.ts";
import { feedKeys } from "./typeahead.ts";
import { ESC, type Key } from "./keys/key.ts";
import { endOfLine, type Position, startOfLine } from "../base/text/lines.ts";
import { stateField } from "./field.ts";

/** How a command wants Insert mode to behave. */
export interface InsertSetup {
  readonly replace?: boolean;
  /** With `replace`: screen cells are replaced rather than characters (`:help gR`). */
  readonly virtual?: boolean;
  /** The typed text is inserted this many times in all. */
  readonly count?: number;
  /** Each repetition goes on a new line, as after `o`. */
  readonly onNewLines?: boolean;
  /** The blanks before the cursor were not typed, and go again if nothing else is. */
  readonly autoIndented?: boolean;
  /** Runs on leaving, before the cursor steps back, to spread the text over a block. */
  readonly onLeave?: (state: State, interrupted: boolean) => State;
}

export interface InsertMode extends Required<Omit<InsertSetup, "onLeave">> {
  readonly kind: "insert";
  readonly onLeave: InsertSetup["onLeave"];
  /** Where the typing began. */
  readonly start: number;
  /** How much was erased before `start` in its line. Vim's start keeps its column. */
  readonly erased: number;
  /** Where Ctrl-W and Ctrl-U stop, when that is no longer the start. */
  readonly stop: Position | undefined;
  /** What `.` will replay. */
  readonly keys: Stack<Key>;
  /** The latest key that typed or erased something, in a repetition too. */
  readonly lastKey: Key | undefined;
  /** The space bar was used since the last key that makes blanks of its own. */
  readonly spaced: boolean;
  /** "moved": the cursor was moved and nothing typed since. "again": typed on after that. */
  readonly phase: "first" | "moved" | "again" | "repeating";
  /** In Replace mode, what each typed character took the place of, for Backspace to put back. */
  readonly replaced: Stack<string>;
  /** The indent that `^` Ctrl-D took away, which the next line gets back. */
  readonly heldIndent: number | undefined;
  /** The latest repetition for a count, to tell when they have become all alike. */
  readonly round: Round | undefined;
  /** The Insert mode to go back to, when Ctrl-O `.` has started this one. */
  readonly resumes: InsertMode | undefined;
}

export interface Round {
  /** The buffer's version and the cursor as it began. */
  readonly version: number;
  readonly cursor: number;
  /** What the one before it added, if that was a plain insertion. */
  readonly added: string | undefined;
}

/** Enters Insert or Replace mode at the cursor. */
export function startInsert(state: State, setup: InsertSetup = {}): State {
  const { cursor } = state.window;
  const mode: InsertMode = {
    kind: "insert",
    replace: setup.replace ?? false,
    virtual: setup.virtual ?? false,
    count: setup.count ?? 1,
    onNewLines: setup.onNewLines ?? false,
    autoIndented: setup.autoIndented ?? false,
    onLeave: setup.onLeave,
    start: setup.onNewLines ? startOfLine(state.buffer.text, cursor) : cursor,
    erased: 0,
    stop: undefined,
    keys: undefined,
    lastKey: undefined,
    spaced: false,
    phase: "first",
    replaced: undefined,
    heldIndent: undefined,
    round: undefined,
    resumes: undefined,
  };
  return { ...state, mode, message: undefined };
}

/** For a command that does its work by typing `keys`. After Ctrl-O, the insertion goes on then. */
export function insertKeys(state: State, setup: InsertSetup, keys: readonly Key[]): State {
  const resumes = state.mode.kind === "normal" ? state.mode.suspended : undefined;
  const typing = updateMode(startInsert(state, setup), { resumes });
  return feedKeys(typing, [...keys, ESC], { remap: false });
}

export function insertMode({ mode }: State): InsertMode {
  if (mode.kind !== "insert") throw new Error("Insert mode has ended");
  return mode;
}

export function updateMode(state: State, changes: Partial<InsertMode>): State {
  return { ...state, mode: { ...insertMode(state), ...changes } };
}

/** Where the insertion starts as Vim counts it: the `[` mark, and the limit of an abbreviation. */
export function insertionStart(state: State): number {
  const { start, erased } = insertMode(state);
  return erased === 0 ? start : Math.min(start + erased, endOfLine(state.buffer.text, start));
}

/** `v:char` */
export const typedCharacter = stateField("");

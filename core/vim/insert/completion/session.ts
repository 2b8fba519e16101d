/** A completion that is under way: its matches, the selected one, and what that puts in the text. */
import type { Plain } from "../../../base/values/convert.ts";
import { stateField } from "../../../engine/field.ts";
import { type InsertMode, updateMode } from "../../../engine/insert_mode.ts";
import type { Key } from "../../../engine/keys/key.ts";
import { listHas } from "../../../engine/options/access.ts";
import type { State } from "../../../engine/state.ts";
import { replaceBeforeCursor } from "../completed.ts";

/** `:help complete-items` */
export interface Item {
  readonly word: string;
  readonly abbr?: string;
  readonly menu?: string;
  readonly info?: string;
  readonly kind?: string;
  readonly userData?: Plain;
  readonly ignoresCase?: boolean;
  /** It stays listed whatever is typed. */
  readonly isUnfiltered?: boolean;
  /** For a phrase that was found across a line break: where in it the second line starts. */
  readonly secondLine?: number;
}

export interface Matches {
  /** Where the text that is being completed starts. */
  readonly from: number;
  /** The nearest first. */
  readonly items: readonly Item[];
  /** They are sought again whenever the typed text changes. */
  readonly isVolatile?: boolean;
}

/** As `complete_info()` names them. */
export type Kind =
  | "keyword"
  | "whole_line"
  | "files"
  | "tags"
  | "path_defines"
  | "path_patterns"
  | "dictionary"
  | "thesaurus"
  | "cmdline"
  | "function"
  | "omni"
  | "spell"
  | "eval";

export interface Source {
  readonly kind: Kind;
  /** The keys that go to the next match, as Ctrl-F does after Ctrl-X Ctrl-F. */
  readonly keys?: readonly Key[];
  /** The search goes towards the start of the text, and the menu has the nearest match last. */
  readonly backward?: boolean;
  /** Only this buffer is searched. */
  readonly isLocal?: boolean;
  /** May wait, and need not go on. */
  readonly find: (state: State, next: (state: State, matches: Matches) => State) => State;
}

export interface Session {
  readonly source: Source;
  /** In the menu's order. */
  readonly all: readonly Item[];
  /** Those that go with `typed`. */
  readonly listed: readonly Item[];
  readonly selected: Item | undefined;
  /** What stands in the text while no match does. */
  readonly typed: string;
  /** What stands before the cursor now. */
  readonly shown: string;
  /** The selected match is in the text, so typing goes on after it and does not narrow the list. */
  readonly isInserted: boolean;
  readonly enterAccepts: boolean;
  readonly isVolatile: boolean;
  /** The length of the text for which the matches were found. */
  readonly sought: number;
  /** The text and the recorded keys at the start, so that `.` repeats only the last match. */
  readonly origin: { readonly text: string } & Pick<InsertMode, "keys" | "autoIndented">;
  readonly buffer: number;
  readonly cursor: number;
}

export const lastSession = stateField<Session | undefined>(undefined);
export const completedItem = stateField<Item | undefined>(undefined);

/** A session lapses when something other than a key moves the cursor, such as the mouse. */
export function currentSession(state: State): Session | undefined {
  const session = lastSession.get(state);
  const holds = session && state.mode.kind === "insert" && session.buffer === state.buffer.id &&
    session.cursor === state.window.cursor;
  return holds ? session : undefined;
}

export function isCompleting(state: State): boolean {
  return currentSession(state) !== undefined;
}

export function completeOption(state: State, item: string): boolean {
  return listHas(state.options.completeopt, item);
}

/** Whether typing and Backspace work on the list (`:help popupmenu-completion`). */
export function isEditable(state: State, { all }: Session): boolean {
  return all.length > 0 && (completeOption(state, "menu") || completeOption(state, "menuone"));
}

export function hasMenu(state: State, session: Session): boolean {
  return isEditable(state, session) && session.listed.length > 0 &&
    (session.all.length > 1 || completeOption(state, "menuone"));
}

/** Puts `text` in place of what the session shows, and makes that the current session. */
export function show(state: State, session: Session, text: string): State {
  const { shown, origin } = session;
  const replace = (state: State, old: string, text: string): State =>
    old === text ? state : replaceBeforeCursor(state, state.window.cursor - old.length, text);
  if (text !== shown) {
    const restored = updateMode(replace(state, shown, origin.text), {
      keys: origin.keys,
      autoIndented: origin.autoIndented,
    });
    state = replace(restored, origin.text, text);
  }
  const noted = completedItem.set(state, session.isInserted ? session.selected : undefined);
  return lastSession.set(noted, { ...session, shown: text, cursor: state.window.cursor });
}

export function insertSelected(state: State, session: Session): State {
  const { selected, typed } = session;
  const inserted = { ...session, isInserted: selected !== undefined, enterAccepts: false };
  return show(state, inserted, selected?.word ?? typed);
}

/** The typed text has a place between the last match and the first, and a long step stops at either. */
export function stepped(session: Session, distance: number): Session {
  const { listed, selected } = session;
  const [at, last] = [selected ? listed.indexOf(selected) : -1, listed.length - 1];
  const index = distance > 0
    ? at === last ? -1 : Math.min(last, at + distance)
    : at < 0
    ? last
    : Math.max(-1, at + distance);
  return { ...session, selected: listed[index] };
}

export function startsWith({ word, ignoresCase }: Item, typed: string): boolean {
  return ignoresCase ? word.toLowerCase().startsWith(typed.toLowerCase()) : word.startsWith(typed);
}

/** Lists the matches that start with `typed`. If the selected one goes, its neighbour takes over. */
export function narrowed(session: Session, typed: string): Session {
  const { all, selected } = session;
  const stays = (item: Item): boolean => item.isUnfiltered || startsWith(item, typed);
  const listed = all.filter(stays);
  const nearest = selected &&
    (all.slice(0, all.indexOf(selected) + 1).findLast(stays) ?? listed[0]);
  return { ...session, typed, listed, selected: nearest, isInserted: false, enterAccepts: true };
}

/** What keys do while a completion is under way (`:help popupmenu-keys`). */
import { keywordTest } from "../../../base/pattern/keyword.ts";
import { graphemesOf } from "../../../base/text/cells.ts";
import type { Binding, KeyTable } from "../../../engine/keys/entry.ts";
import { CMD, isPrintable, type Key } from "../../../engine/keys/key.ts";
import type { State } from "../../../engine/state.ts";
import { later } from "../../../engine/tasks.ts";
import { TALLEST_MENU } from "../../../layout/popup_place.ts";
import { canErase } from "../erase.ts";
import { announceChange, endCompletion, retype } from "./course.ts";
import { FILE_NAME } from "./files.ts";
import {
  currentSession,
  hasMenu,
  insertSelected,
  isEditable,
  lastSession,
  type Session,
  stepped,
} from "./session.ts";
import { announceCharacter } from "../typing.ts";

type Test = (state: State, session: Session) => boolean;
type Run = (state: State, session: Session) => State;

function inSession(help: string, applies: Test, run: Run, ...aliases: string[]): Binding {
  return {
    help,
    aliases,
    when(state: State): boolean {
      const session = currentSession(state);
      return session !== undefined && applies(state, session);
    },
    run: (state) => run(state, currentSession(state)!),
  };
}

const always: Test = () => true;

function inserting(step: 1 | -1): Run {
  return (state, session) => announceChange(insertSelected(state, stepped(session, step)));
}

function selecting(distance: (session: Session) => number): Run {
  return (state, session) => {
    const moved = { ...stepped(session, distance(session)), isInserted: false, enterAccepts: true };
    return announceChange(lastSession.set(state, moved));
  };
}

function page({ listed: { length } }: Session): number {
  return length > 3 ? Math.min(length - 2, TALLEST_MENU) : length;
}

const accept: Run = (state, session) => endCompletion(insertSelected(state, session));

/** Only omni completion lists anything for no text at all. */
const canShorten: Test = (state, session) => {
  const { source: { kind }, shown, sought } = session;
  if (!isEditable(state, session) || kind === "eval" || !canErase(state)) return false;
  if (shown.length <= sought && !/start|nostop|[23]/.test(state.options.backspace)) return false;
  return graphemesOf(shown).length > (kind === "omni" ? 0 : 1);
};

/** The character that the selected match, or else the first, has after the typed text. */
function nextCharacter({ selected, listed, shown }: Session): string {
  return graphemesOf((selected ?? listed[0])?.word.slice(shown.length) ?? "")[0] ?? "";
}

/** For lines and `complete()`, Ctrl-L is otherwise a step back. */
const canLengthen: Test = (state, session) =>
  isEditable(state, session) && !session.isInserted &&
  (!isLineLike(session) || (session.selected !== undefined && nextCharacter(session) !== ""));

function isLineLike({ source: { kind } }: Session): boolean {
  return kind === "whole_line" || kind === "eval";
}

const lengthen: Run = (state, session) =>
  nextCharacter(session) ? retype(state, session, session.shown + nextCharacter(session)) : state;

export const menuKeys: KeyTable = {
  "<C-n>": inSession("Insert the next match", always, inserting(1)),
  "<C-p>": inSession("Insert the previous match", always, inserting(-1)),
  "<Down>": inSession("Select the next match", hasMenu, selecting(() => 1)),
  "<Up>": inSession("Select the previous match", hasMenu, selecting(() => -1)),
  "<PageDown>": inSession("Select a match further down", hasMenu, selecting(page), "<S-Down>"),
  "<PageUp>": inSession(
    "Select a match further up",
    hasMenu,
    selecting((session) => -page(session)),
    "<S-Up>",
  ),
  "<C-y>": inSession("Keep the selected match", hasMenu, accept),
  "<CR>": inSession(
    "Keep the match that was selected but not inserted",
    (state, session) => session.enterAccepts && hasMenu(state, session),
    accept,
    "<NL>",
  ),
  "<C-e>": inSession(
    "Go back to what was typed",
    always,
    (state, session) => accept(state, { ...session, selected: undefined }),
  ),
  "<BS>": inSession(
    "Shorten the match, and list what starts so",
    canShorten,
    (state, session) => retype(state, session, graphemesOf(session.shown).slice(0, -1).join("")),
    "<C-h>",
  ),
  "<C-l>": inSession(
    "Add a character of the selected match; for lines, insert the previous match",
    (state, session) => canLengthen(state, session) || session.source.kind === "whole_line",
    (state, session) => (canLengthen(state, session) ? lengthen : inserting(-1))(state, session),
  ),
};

/** Whether a typed character belongs to the kind of text that is being completed. */
function narrows(state: State, session: Session, key: Key): boolean {
  if (!isPrintable(key) || session.isInserted || !isEditable(state, session)) return false;
  const { kind } = session.source;
  if (kind === "whole_line") return true;
  if (kind === "cmdline" || kind === "omni") return key !== " ";
  if (kind === "files") return key !== "/" && FILE_NAME.exec(key)![0] !== "";
  return keywordTest(state.buffer.options.iskeyword)(key.codePointAt(0)!);
}

/** Ctrl-X, and the keys that may yet bring some that belong to the completion. */
const PASSING: readonly Key[] = ["\x18", "\x12", CMD, "<Ignore>"];

/** While a Ctrl-X completion lasts, its own keys are not mapped (`:help ins-completion`). */
export function isUnmappable(state: State, key: Key): boolean {
  const source = currentSession(state)?.source;
  if (!source || source.kind === "eval" || (source.kind === "keyword" && !source.isLocal)) {
    return false;
  }
  return key === "\x0e" || key === "\x10" || (source.keys?.includes(key) ?? false);
}

/**
 * Handles `key` as part of the completion that is under way, if there is one. `bound` runs it as
 * an entry of the key tables, and `plain` as any other key once the completion has ended.
 */
export function duringCompletion(
  state: State,
  key: Key,
  bound: (state: State) => State,
  plain: (state: State) => State,
): State | undefined {
  const session = currentSession(state);
  if (!session) return undefined;
  const entries = state.registry.keys("insert").children.get(key)?.entries ?? [];
  const own: readonly unknown[] = Object.values(menuKeys);
  const isOwn = entries.some(({ entry }) => own.includes(entry) && entry.when?.(state));
  if (isOwn || PASSING.includes(key)) return bound(state);
  if (session.source.keys?.includes(key)) return inserting(1)(state, session);
  if (narrows(state, session, key)) {
    return announceCharacter(
      state,
      key,
      (state, text) => retype(state, session, session.shown + text),
    );
  }
  return endCompletion(later(state, plain));
}

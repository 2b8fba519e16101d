/** How a completion begins, follows typing, and ends (`:help ins-completion`). */
import { graphemesOf } from "../../../base/text/cells.ts";
import { fire, isHeard } from "../../../engine/fire.ts";
import { insertMode } from "../../../engine/insert_mode.ts";
import { remark } from "../../../engine/message.ts";
import type { State, Transition } from "../../../engine/state.ts";
import { sequence } from "../../../engine/tasks.ts";
import { atEachCursor } from "../../cursors/each_cursor.ts";
import { autoFormat } from "../../format/automatic.ts";
import { indentAfterCompleting } from "../indent_triggers.ts";
import { record } from "../stroke.ts";
import { wrapAtCursor } from "../typing.ts";
import { itemData, menuShape } from "./menu.ts";
import {
  completeOption,
  currentSession,
  hasMenu,
  insertSelected,
  type Item,
  lastSession,
  type Matches,
  narrowed,
  type Session,
  show,
  type Source,
  startsWith,
  stepped,
} from "./session.ts";

function sessionFor(state: State, source: Source, matches: Matches): Session {
  const { buffer, window: { cursor } } = state;
  const typed = buffer.text.sliceString(matches.from, cursor);
  const { keys, autoIndented } = insertMode(state);
  const all = source.backward ? matches.items.toReversed() : matches.items;
  return {
    source,
    all,
    listed: all,
    selected: undefined,
    typed,
    shown: typed,
    isInserted: false,
    enterAccepts: false,
    isVolatile: matches.isVolatile ?? false,
    sought: typed.length,
    origin: { text: typed, keys, autoIndented },
    buffer: buffer.id,
    cursor,
  };
}

function commonStart([first, ...others]: readonly Item[]): string {
  let common = graphemesOf(first.word);
  for (const item of others) {
    while (!startsWith(item, common.join(""))) common = common.slice(0, -1);
  }
  return common.join("");
}

/** Selects and inserts what 'completeopt' asks for. */
function open(state: State, source: Source, matches: Matches): State {
  state = record(state, []);
  const session = sessionFor(state, source, matches);
  const { typed } = session;
  if (matches.items.length === 0) {
    return show(
      source.kind === "eval" ? state : remark(state, "No match to complete with"),
      session,
      typed,
    );
  }
  if (completeOption(state, "longest")) {
    const common = commonStart(matches.items);
    return show(state, { ...session, typed: common }, common);
  }
  const first = completeOption(state, "noselect")
    ? session
    : stepped(session, source.backward ? -1 : 1);
  return completeOption(state, "noinsert")
    ? show(state, { ...first, enterAccepts: true }, typed)
    : insertSelected(state, first);
}

export function announceChange(state: State): State {
  const session = currentSession(state);
  if (!session || !hasMenu(state, session) || !isHeard(state, "CompleteChanged")) return state;
  const data = { ...menuShape(state, session), completed_item: itemData(session.selected) };
  return fire(state, "CompleteChanged", { data });
}

/** Ends the completion that is under way, and begins one from `source`. It may wait. */
export function beginCompletion(state: State, source: Source): State {
  const begin: Transition = (state) =>
    state.mode.kind !== "insert" ? state : source.find(
      state,
      (state, matches) =>
        state.mode.kind === "insert" ? announceChange(open(state, source, matches)) : state,
    );
  return currentSession(state) ? sequence(state, endCompletion, begin) : begin(state);
}

/** For typing and Backspace in the menu. The matches are sought again if they may be too few. */
export function retype(state: State, session: Session, typed: string): State {
  const shown = show(state, narrowed(session, typed), typed);
  if (typed.length >= session.sought && !session.isVolatile) return announceChange(shown);
  return session.source.find(lastSession.set(shown, undefined), (state, matches) => {
    if (state.mode.kind !== "insert") return state;
    const found = sessionFor(state, session.source, matches);
    return announceChange(lastSession.set(state, narrowed(found, found.typed)));
  });
}

/** Does the wrapping and indenting that typing the match would have done. */
function tidy(state: State, { source }: Session): State {
  const isLine = source.kind === "whole_line";
  const wrapped = isLine ? state : autoFormat(wrapAtCursor(state));
  return indentAfterCompleting(wrapped, isLine);
}

/** Leaves the text as it stands. It may wait. */
export function endCompletion(state: State): State {
  const session = currentSession(state);
  if (!session) return state;
  const end: Transition = (state) => {
    const ended = lastSession.set(state, undefined);
    const isChanged = currentSession(state) && session.shown !== session.origin.text;
    return isChanged ? atEachCursor(ended, (state) => tidy(state, session)) : ended;
  };
  return sequence(
    state,
    (state) => fire(state, "CompleteDonePre"),
    end,
    (state) => fire(state, "CompleteDone"),
  );
}

/** The list of matches, as the screen and scripts see it. */
import { stringWidth } from "../../../base/text/cells.ts";
import { columnAt } from "../../../base/text/columns.ts";
import { type Data, fromPlain } from "../../../base/values/convert.ts";
import type { Popup, Row } from "../../../engine/decoration.ts";
import type { State } from "../../../engine/state.ts";
import { cursorLine } from "../../../engine/window/window.ts";
import { TALLEST_MENU } from "../../../layout/popup_place.ts";
import { completeOption, currentSession, hasMenu, type Item, type Session } from "./session.ts";

const LONGEST_LABEL = 200;
/** The width of the labels is taken from this many. */
const MEASURED = 200;
/** Vim's default 'pumwidth'. */
const NARROWEST = 15;

function label({ abbr, word }: Item): string {
  return (abbr || word).slice(0, LONGEST_LABEL);
}

function labelWidth({ listed }: Session): number {
  return Math.max(...listed.slice(0, MEASURED).map((item) => stringWidth(label(item))));
}

export function completionPopups(state: State): Popup[] {
  const session = currentSession(state);
  if (!session || !hasMenu(state, session) || state.commandLine) return [];
  const { listed, selected, shown } = session;
  const width = labelWidth(session);
  const row = (index: number): Row => {
    const item = listed[index];
    const [text, note] = [label(item), [item.kind, item.menu].filter(Boolean).join(" ")];
    const gap = " ".repeat(Math.max(0, width - stringWidth(text)) + 2);
    return note ? [{ text }, { text: gap + note, role: "ui.muted" }] : [{ text }];
  };
  const index = selected && listed.indexOf(selected);
  const info = completeOption(state, "preview") || completeOption(state, "popup")
    ? selected?.info?.trim()
    : undefined;
  return [{
    place: { kind: "text", offset: state.window.cursor - shown.length, prefer: "below" },
    row,
    rowCount: listed.length,
    selected: index,
    footer: `${index === undefined ? "" : `${index + 1}/`}${listed.length}`,
    preview: info ? { rows: info.split("\n").map((text) => [{ text }]), wrap: true } : undefined,
  }];
}

/** `:help v:completed_item` */
export function itemData(item: Item | undefined): Readonly<Record<string, Data>> {
  if (!item) return {};
  const { word, abbr = "", menu = "", kind = "", info = "", userData = "" } = item;
  return { word, abbr, menu, kind, info, user_data: fromPlain(userData) };
}

/** As `pum_getpos()` gives it. The place takes no account of wrapped lines. */
export function menuShape(state: State, session: Session): Readonly<Record<string, Data>> {
  const { buffer: { text, options }, window: { cursor, rect, scroll } } = state;
  const size = session.listed.length;
  return {
    height: Math.min(size, TALLEST_MENU),
    width: Math.max(NARROWEST, labelWidth(session)),
    row: rect.row + cursorLine(state) - scroll.top + 1,
    col: rect.column + columnAt(text, cursor - session.shown.length, options.tabstop) - scroll.left,
    size,
    scrollbar: fromPlain(size > TALLEST_MENU),
  };
}

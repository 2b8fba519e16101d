/** A message shows in the bottom row if it fits, as a toast if it is long, or else as a listing. */
import type { Mouse } from "../engine/action.ts";
import type { Feature } from "../engine/feature.ts";
import { stateField } from "../engine/field.ts";
import { clearMessage, type Message } from "../engine/message.ts";
import { delay, request } from "../engine/request.ts";
import type { Overlay, State } from "../engine/state.ts";
import { commandHeight } from "../engine/window/pages.ts";
import { feedKeys } from "../engine/typeahead.ts";
import { CTRL_C, ENTER, ESC, type Key } from "../engine/keys/key.ts";
import { stringWidth } from "../base/text/cells.ts";
import type { Popup, Row } from "../engine/decoration.ts";
import { FRAME_HEIGHT, FRAME_WIDTH, popupArea } from "./popup_place.ts";
import { wrapRow } from "./wrap_row.ts";

const TOAST_MILLISECONDS = 8000;
const TITLES = { info: undefined, warning: "Warning", error: "Error" } as const;

/** A listing too tall for the screen, which takes the keys until it is closed. */
interface Pager {
  readonly rows: readonly Row[];
  readonly scroll: number;
}

const pager = stateField<Pager | undefined>(undefined);

const lastListing = stateField<Message | undefined>(undefined);

export function messageRole({ level }: Message): string | undefined {
  return level === "info" ? undefined : `diagnostic.${level}`;
}

/** Whether the message has room in the rows below the windows. */
export function fitsMessageLine(state: State, message: Message): boolean {
  const [{ text }, { columns }, height] = [message, state.world, commandHeight(state)];
  if (text.length > 8 * columns * height) return false;
  if (height === 1) return !text.includes("\n") && stringWidth(text) <= columns;
  return messageRows(state, message).length <= height;
}

/** The rows of a message that fits there. */
export function messageRows(state: State, message: Message): Row[] {
  const role = messageRole(message);
  if (commandHeight(state) === 1) return [[{ text: message.text, role }]];
  return message.text.split("\n")
    .flatMap((text: string): Row[] => wrapRow([{ text, role }], state.world.columns));
}

function listingRows({ world }: State, message: Message): Row[] {
  const width = Math.max(1, world.columns - FRAME_WIDTH);
  const role = messageRole(message);
  return message.text.replace(/\n$/, "").split("\n")
    .flatMap((text: string): Row[] => wrapRow([{ text, role }], width));
}

function pageHeight(state: State): number {
  return Math.max(1, popupArea(state).height - FRAME_HEIGHT);
}

function listing(rows: readonly Row[], details: Partial<Popup>): Popup {
  const row = (index: number): Row => rows[index];
  return { place: { kind: "bottom" }, row, rowCount: rows.length, ...details };
}

function messagePopups(state: State): Popup[] {
  const paged = pager.get(state);
  if (paged) {
    const last = Math.min(paged.rows.length, paged.scroll + pageHeight(state));
    const footer = `${last}/${paged.rows.length}  j k Space b  q closes`;
    return [listing(paged.rows, { scroll: paged.scroll, footer })];
  }
  const { message } = state;
  if (!message || fitsMessageLine(state, message)) return [];
  const title = TITLES[message.level];
  if (message.text.includes("\n")) return [listing(listingRows(state, message), { title })];
  const toast = [[{ text: message.text, role: messageRole(message) }]];
  return [listing(toast, { place: { kind: "corner" }, title, wrap: true })];
}

/** How far each key scrolls the pager, given the height of a page. */
function pagerStep(key: Key, page: number): number | undefined {
  const steps: [readonly Key[], Key[], number][] = [
    [["j", "<Down>", ENTER], ["k", "<Up>"], 1],
    [["d", "\x04"], ["u", "\x15"], page >> 1],
    [[" ", "f", "\x06", "<PageDown>"], ["b", "\x02", "<PageUp>"], page],
    [["G", "<End>"], ["g", "<Home>"], Infinity],
  ];
  for (const [down, up, rows] of steps) {
    if (down.includes(key)) return rows;
    if (up.includes(key)) return -rows;
  }
  return undefined;
}

function closePager(state: State): State {
  return { ...pager.set(state, undefined), overlay: undefined };
}

function scrollPager(state: State, step: number): State {
  const { rows, scroll } = pager.get(state)!;
  const wanted = Math.min(rows.length - pageHeight(state), scroll + step);
  return pager.set(state, { rows, scroll: Math.max(0, wanted) });
}

const PAGER: Overlay = {
  key(state: State, key: Key): State {
    const step = pagerStep(key, pageHeight(state));
    if (step === undefined) {
      const onlyCloses = key === "q" || key === ESC || key === CTRL_C;
      return onlyCloses ? closePager(state) : feedKeys(closePager(state), [key], { remap: true });
    }
    const scrolled = scrollPager(state, step);
    const isAtEnd = pager.get(scrolled)!.scroll === pager.get(state)!.scroll;
    return isAtEnd && (key === ENTER || key === " ") ? closePager(state) : scrolled;
  },
  mouse: (state: State, { action, button }: Mouse): State =>
    action === "wheel" ? scrollPager(state, button === "up" ? -3 : 3) : state,
};

/** Starts a new toast's timer, or the pager for a new listing that is too tall. */
function receiveMessage(state: State, before: State): State {
  const { message } = state;
  if (!message || message === before.message || state.world.headless) return state;
  if (fitsMessageLine(state, message)) return state;
  if (!message.text.includes("\n")) {
    const expire = (state: State): State => state.message === message ? clearMessage(state) : state;
    return request(state, delay, TOAST_MILLISECONDS, expire);
  }
  state = lastListing.set(state, message);
  const isTaken = state.overlay || state.commandLine || state.mode.kind === "insert" || state.tasks;
  const rows = listingRows(state, message);
  if (isTaken || rows.length <= pageHeight(state)) return state;
  return { ...pager.set(clearMessage(state), { rows, scroll: 0 }), overlay: PAGER };
}

/** As in Vim, where the mode's name takes its place, an old message goes when typing starts or ends. */
function dropStale(state: State, before: State): State {
  const switched = (state.mode.kind === "insert") !== (before.mode.kind === "insert");
  return switched && state.message && state.message === before.message
    ? clearMessage(state)
    : state;
}

export const messages: Feature = {
  id: "messages",
  popups: messagePopups,
  normal: {
    "g<lt>": {
      help: "Show the last listing again",
      run(state: State): State {
        const listing = lastListing.get(state);
        return listing ? { ...state, message: { ...listing } } : state;
      },
    },
  },
  hooks: { Settled: (state, before) => receiveMessage(dropStale(state, before), before) },
};

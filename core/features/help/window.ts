/** Shows the manual's pages, and the tutor's, in windows. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { addBuffer, allBuffers, bufferOf, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { bufferField } from "../../engine/field.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { localOptions } from "../../engine/options/table.ts";
import { setForBuffer } from "../../engine/options/window_local.ts";
import { Rope } from "../../base/rope/rope.ts";
import { withScroll } from "../../layout/reveal.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { goToBuffer } from "../../workbench/windows/buffers.ts";
import { closeWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { placing, splitWindow } from "../../layout/windows/split.ts";
import { moveCursor, visibleWindows, type Window } from "../../engine/window/window.ts";
import type { Link } from "./markup.ts";
import { lookUp, type Passage } from "./requests.ts";
import { lookUpInPlugins } from "./plugins.ts";

const HELP = { name: "help" };
const TUTOR = { name: "tutor" };
const NARROWEST = 30;
const WIDEST = 100;
/** What the line numbers and signs take from the tutor's window. */
const GUTTER = 6;

const EDITABLE_MARKDOWN = {
  filetype: "markdown",
  linebreak: true,
  modifiable: true,
  readonly: false,
};

const PLAIN_PAGE = {
  number: false,
  relativenumber: false,
  list: false,
  spell: false,
  colorcolumn: "",
  foldcolumn: 0,
  wrap: true,
};

/** The links of a page. They go if it is ever made modifiable and changed. */
export const pageLinks = bufferField<readonly Link[]>([], () => []);

/** The page of the manual that a buffer holds, if it is one. */
export function pageOf({ driver, title }: Buffer): string | undefined {
  return driver === HELP ? title?.slice("[Help] ".length) : undefined;
}

function pageWidth(columns: number): number {
  return Math.max(NARROWEST, Math.min(WIDEST, columns - 1));
}

/** As in Vim, a help window is used again, unless a modifier such as `:tab` asks for a new one. */
function helpWindow(state: State): Window | undefined {
  if (Object.keys(placing.get(state)).length > 0) return undefined;
  return [state.window, ...visibleWindows(state)]
    .find((window) => pageOf(bufferOf(state, window)) !== undefined);
}

function showPassage(state: State, { page, text, line, links }: Passage): State {
  const known = allBuffers(state).find((buffer) =>
    pageOf(buffer) === page && buffer.text.equals(text)
  );
  if (!known) {
    const details = { title: `[Help] ${page}`, driver: HELP };
    state = addScratch(state, Rope.from(text), details, {
      filetype: page.endsWith(".txt") ? "help" : "markdown",
      tabstop: 8,
      readonly: true,
      linebreak: true,
    });
  }
  const buffer = known?.id ?? lastBufferId.get(state);
  const open = helpWindow(state);
  state = open
    ? goToBuffer(recordJump(focusWindow(state, open.id)), buffer)
    : splitWindow(state, { buffer });
  state = setForBuffer(pageLinks.set(state, links), PLAIN_PAGE);
  const top = Math.max(0, line - state.window.options.scrolloff);
  return withScroll(moveCursor(state, state.buffer.text.lineStart(line)), {
    top,
    skip: 0,
    left: 0,
  });
}

/** The width of the pages in the window that help would use now. */
export function helpWidth(state: State): number {
  const { vertical, full, tab } = placing.get(state);
  const { rect } = helpWindow(state) ?? state.window;
  const columns = full || tab !== undefined ? state.world.columns : rect.width;
  return pageWidth(vertical ? (columns >> 1) - 1 : columns);
}

export function openHelp(state: State, topic: string, width: number = helpWidth(state)): State {
  const inManual = (state: State): State =>
    ask(state, lookUp, { topic: topic || "index", width }, showPassage);
  return topic === "" ? inManual(state) : lookUpInPlugins(state, topic, showPassage, inManual);
}

export function closeHelp(state: State): State {
  const window = helpWindow(state);
  return window ? closeWindow(state, window.id) : state;
}

/** A fresh copy each time, which can be changed at will and never counts as unsaved. */
export function openTutor(state: State): State {
  const width = Math.min(79, pageWidth(state.window.rect.width - GUTTER));
  return ask(state, lookUp, { topic: "tutor", width }, (state, { text }) => {
    const options = { ...localOptions(state.options, "buffer"), ...EDITABLE_MARKDOWN };
    const added = addBuffer(state, Rope.from(text), { title: "[Tutor]", driver: TUTOR, options });
    return goToBuffer(added, lastBufferId.get(added));
  });
}

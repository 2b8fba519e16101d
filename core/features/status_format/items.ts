/** What the `%` items of 'statusline' stand for, seen from the focused window. */
import { columnAt } from "../../base/text/columns.ts";
import { isEmptyLine, isLineEnd, lastLine, positionAt } from "../../base/text/lines.ts";
import { baseName } from "../../base/path.ts";
import { bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { getOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { activityItems } from "../../layout/status.ts";
import { scriptColumn, shownLines } from "../../vim/functions/places.ts";

function lineCount({ buffer }: State): number {
  return lastLine(buffer.text) + 1;
}

function column(state: State): number {
  const { buffer: { text }, window: { cursor }, mode } = state;
  const isEmpty = mode.kind !== "insert" && isEmptyLine(text, cursorLine(state));
  return isEmpty ? 0 : scriptColumn(text, positionAt(text, cursor), "byte");
}

function screenColumn({ buffer, window }: State): number {
  return columnAt(buffer.text, window.cursor, buffer.options.tabstop) + 1;
}

function character({ buffer: { text }, window: { cursor } }: State): number {
  return isLineEnd(text, cursor) ? 0 : text.codePointAt(cursor);
}

function byte({ buffer, window }: State): number {
  return buffer.text.offsetToByte(window.cursor) + 1;
}

function share(state: State): string {
  const [above, last] = shownLines(state), below = lineCount(state) - last - 1;
  if (below <= 0) return above === 0 ? "All" : "Bot";
  return above === 0 ? "Top" : `${Math.floor(100 * above / (above + below))}%`.padStart(3);
}

function modified({ buffer }: State): string {
  return (isModified(buffer) ? "+" : "") + (buffer.options.modifiable ? "" : "-");
}

type Item = (state: State) => string | number;

/** A flag shows in brackets for its small letter, and after a comma for its capital. */
const FLAGS: Readonly<Record<string, (state: State) => string>> = {
  m: modified,
  r: ({ buffer }) => buffer.options.readonly ? "RO" : "",
  h: ({ buffer }) =>
    buffer.driver?.name === "help" || buffer.options.buftype === "help" ? "Help" : "",
  w: (state) => getOption(state, "previewwindow") ? "Preview" : "",
  y: ({ buffer }) => buffer.options.filetype,
};

const SHORT_FLAGS: Readonly<Record<string, string>> = { Help: "HLP", Preview: "PRV" };

const ITEMS: Readonly<Record<string, Item>> = {
  f: (state) => bufferName(state, state.buffer),
  F: (state) => bufferName({ ...state, world: { ...state.world, cwd: "\0" } }, state.buffer),
  t: (state) => baseName(bufferName(state, state.buffer)),
  q: ({ buffer }) => buffer.options.buftype === "quickfix" ? buffer.title ?? "" : "",
  n: ({ buffer }) => buffer.id,
  b: character,
  B: character,
  o: byte,
  O: byte,
  l: (state) => state.buffer.lineless ? 0 : cursorLine(state) + 1,
  L: lineCount,
  c: column,
  v: screenColumn,
  V: (state) => screenColumn(state) === column(state) ? "" : `-${screenColumn(state)}`,
  p: (state) => Math.floor(100 * (cursorLine(state) + 1) / lineCount(state)),
  P: share,
  S: (state) => activityItems(state).map(({ text }) => text).join(" "),
};

export function isFlag(letter: string): boolean {
  return Object.hasOwn(FLAGS, letter.toLowerCase());
}

/** A letter that means nothing in Jute gives nothing. */
export function itemValue(state: State, letter: string): string | number {
  if (!isFlag(letter)) return ITEMS[letter]?.(state) ?? "";
  const flag = FLAGS[letter.toLowerCase()](state);
  if (flag === "") return "";
  return letter in FLAGS ? `[${flag}]` : `,${SHORT_FLAGS[flag] ?? flag.toUpperCase()}`;
}

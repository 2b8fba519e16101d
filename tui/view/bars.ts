/** The rows around the text: status lines, the tab line, and the command or message line. */
import type { State } from "../../core/engine/state.ts";
import { graphemesOf, stringWidth, widthOf } from "../../core/base/text/cells.ts";
import type { Row, Styled } from "../../core/engine/decoration.ts";
import { commandHeight } from "../../core/engine/window/pages.ts";
import { hasStatusLine } from "../../core/layout/layout.ts";
import { fitsMessageLine, messageRows } from "../../core/layout/messages.ts";
import { activityItems, modeLabel, positionLabel, type Status } from "../../core/layout/status.ts";
import { tabLabels } from "../../core/layout/tab_line.ts";
import type { StyleId } from "../theme/palette.ts";
import type { Canvas, Strip } from "./canvas.ts";

/** Items give way before the file's name gets shorter than this. */
const SHORTEST_NAME = 20;
const GAP = 2;

export function drawStatusLine(canvas: Canvas, strip: Strip, status: Status, fill: string): void {
  const { palette } = canvas;
  const { row } = strip;
  const base = canvas.style(status.mode ? "ui.status" : "ui.status.inactive");
  const put = (column: number, limit: number, { text, role }: Styled): number =>
    canvas.write(row, column, limit, text, status.mode ? palette.with(base, role) : base);
  canvas.clear(strip, base);
  let { from, to } = strip;
  if (status.mode) from = put(from, to, { text: ` ${status.mode.text} `, role: status.mode.role });
  const position = ` ${status.position} `;
  if (to - position.length >= from) {
    put(to - position.length, to, { text: position, role: "ui.status.position" });
    to -= position.length;
  }
  const nameWidth = stringWidth(status.name);
  let room = to - from - 2 - widthWithGaps(status.flags, 1);
  const shortest = Math.min(nameWidth, SHORTEST_NAME);
  const right = fitting(status.right, room - shortest);
  room -= widthWithGaps(right, GAP);
  const left = fitting(status.left, room - shortest);
  room -= widthWithGaps(left, GAP);
  const name = nameWidth <= room ? status.name : "…" + tail(status.name, room - 1);
  let column = put(from + 1, to, { text: name });
  for (const flag of status.flags) column = put(column + 1, to, flag);
  for (const item of left) column = put(column + GAP, to, item);
  const end = column;
  column = to - 1 - widthWithGaps(right, GAP);
  if (fill !== " ") canvas.grid.fill(row, end + 1, column, base, fill.charCodeAt(0));
  for (const item of right) column = put(column + GAP, to, item);
}

function widthWithGaps(items: readonly Styled[], gap: number): number {
  let width = 0;
  for (const { text } of items) width += gap + stringWidth(text);
  return width;
}

function fitting(items: readonly Styled[], room: number): readonly Styled[] {
  while (items.length > 0 && widthWithGaps(items, GAP) > room) items = items.slice(0, -1);
  return items;
}

/** The end of `text` that fits in `width` cells. */
function tail(text: string, width: number): string {
  const graphemes = graphemesOf(text.slice(-8 * Math.max(1, width)));
  let first = graphemes.length;
  while (first > 0 && (width -= widthOf(graphemes[first - 1])) >= 0) first--;
  return graphemes.slice(first).join("");
}

/** As in Vim, a piece with a role of its own takes nothing from the bar's. */
export function drawCustomBar(canvas: Canvas, strip: Strip, row: Row, role: string): void {
  canvas.clear(strip, canvas.style(role));
  let column = strip.from;
  for (const piece of row) {
    column = canvas.write(
      strip.row,
      column,
      strip.to,
      piece.text,
      canvas.style(piece.role ?? role),
    );
  }
}

export function drawTabLine(canvas: Canvas, state: State): void {
  const { columns } = canvas.grid;
  canvas.clear({ row: 0, from: 0, to: columns }, canvas.style("ui.tab"));
  for (const { window, text, from } of tabLabels(state)) {
    const style = canvas.style(window === state.window ? "ui.tab.active" : "ui.tab");
    canvas.write(0, from, columns, text, style);
  }
}

/** A line of input, scrolled so that its cursor shows. Returns the cursor's column. */
export function drawInput(
  canvas: Canvas,
  { row, from, to }: Strip,
  { text, cursor }: { readonly text: string; readonly cursor: number },
  style: StyleId,
): number {
  const before = text.slice(0, cursor);
  const room = to - from - 1;
  const fits = before.length <= 8 * room && stringWidth(before) <= room;
  const column = canvas.write(row, from, to, fits ? before : "…" + tail(before, room - 1), style);
  canvas.write(row, column, to, text.slice(cursor), style);
  return Math.min(column, to - 1);
}

/** Draws the rows below the windows. Returns the cursor's column there, if the command line is open. */
export function drawBottomLine(canvas: Canvas, state: State): number | undefined {
  const { commandLine, message, window } = state;
  const strip = { row: canvas.grid.rows - commandHeight(state), from: 0, to: canvas.grid.columns };
  // A screen of one row keeps it for the text, except while a command is typed.
  if (strip.row === 0 && !commandLine) return undefined;
  const last = canvas.grid.rows - 1;
  for (let row = strip.row; row <= last; row++) canvas.clear({ ...strip, row }, canvas.plain);
  if (commandLine) {
    const { prompt, cursor, secret } = commandLine;
    const text = secret ? "*".repeat(commandLine.text.length) : commandLine.text;
    const input = { text: prompt + text, cursor: prompt.length + cursor };
    return drawInput(canvas, strip, input, canvas.plain);
  }
  let end = 0;
  if (message && fitsMessageLine(state, message)) {
    for (const [index, pieces] of messageRows(state, message).entries()) {
      const reach = canvas.writeRow({ ...strip, row: strip.row + index }, pieces, canvas.plain);
      if (strip.row + index === last) end = reach;
    }
  }
  if (!hasStatusLine(state, window)) drawRuler(canvas, { ...strip, row: last, from: end }, state);
  return undefined;
}

/** Without a status line, the mode and the position share the bottom row, as in Vim. */
function drawRuler(canvas: Canvas, { row, from, to }: Strip, state: State): void {
  if (from === 0 && state.mode.kind !== "normal") {
    from = canvas.write(row, 0, to, `-- ${modeLabel(state).text} --`, canvas.style("ui.title"));
  }
  const texts = activityItems(state).map(({ text }: Styled): string => text);
  const ruler = [...texts, positionLabel(state.buffer, state.window)].join("  ");
  const column = to - 1 - stringWidth(ruler);
  if (column > from) canvas.write(row, column, to, ruler, canvas.style("ui.muted"));
}

/** The one frame, list and prompt that every popup is made of. */
import { stringWidth } from "../../core/base/text/cells.ts";
import type { Popup } from "../../core/engine/decoration.ts";
import type { Cell } from "../../core/layout/rows.ts";
import type { Rect } from "../../core/engine/window/window.ts";
import type { StyleId } from "../theme/palette.ts";
import { drawInput } from "./bars.ts";
import type { Canvas, Strip } from "./canvas.ts";
import {
  type Content,
  firstShown,
  FRAME_HEIGHT,
  FRAME_WIDTH,
  placePopup,
  previewContent,
  PROMPT_HEIGHT,
  type ScreenAreas,
  shownRows,
} from "../../core/layout/popup_place.ts";

const HORIZONTAL = 0x2500;
const VERTICAL = 0x2502;
const THUMB = 0x2503;

/** Returns the cell of the prompt's cursor, if there is a prompt. */
export function drawPopup(canvas: Canvas, popup: Popup, around: ScreenAreas): Cell | undefined {
  const placement = placePopup(popup, around);
  if (placement === undefined) return undefined;
  if (placement.preview && popup.preview) {
    drawBox(canvas, placement.preview, previewContent(popup.preview));
  }
  return drawBox(canvas, placement.list, popup);
}

/** Draws nothing in a rectangle too small for the frame and one cell. */
function drawBox(canvas: Canvas, rect: Rect, content: Content): Cell | undefined {
  if (rect.width <= FRAME_WIDTH || rect.height <= FRAME_HEIGHT) return undefined;
  const base = canvas.style("ui.popup");
  drawFrame(canvas, rect, content, base);
  const top = rect.row + 1;
  const bottom = rect.row + rect.height - 1;
  if (content.prompt === undefined) return void drawList(canvas, rect, top, content, base);
  const { from, to } = inside(rect, top);
  const start = canvas.write(top, from, to, "> ", canvas.palette.with(base, "ui.accent"));
  const column = drawInput(
    canvas,
    { row: top, from: Math.min(start, to), to },
    content.prompt,
    base,
  );
  if (top + 1 < bottom) drawRule(canvas, rect, top + 1, "├┤", base);
  drawList(canvas, rect, top + PROMPT_HEIGHT, content, base);
  return { row: top, column };
}

function inside({ column, width }: Rect, row: number): Strip {
  return { row, from: column + FRAME_WIDTH / 2, to: column + width - FRAME_WIDTH / 2 };
}

function drawFrame(canvas: Canvas, rect: Rect, { title, footer }: Content, base: StyleId): void {
  const border = canvas.palette.with(base, "ui.popup.border");
  const last = rect.row + rect.height - 1;
  for (let row = rect.row + 1; row < last; row++) {
    canvas.grid.fill(row, rect.column, rect.column + rect.width, border, VERTICAL);
    canvas.grid.fill(row, rect.column + 1, rect.column + rect.width - 1, base);
  }
  drawRule(canvas, rect, rect.row, "╭╮", base);
  drawRule(canvas, rect, last, "╰╯", base);
  if (title) {
    canvas.writeRow(inside(rect, rect.row), [{ text: ` ${title} `, role: "ui.title" }], base);
  }
  if (!footer) return;
  const strip = inside(rect, last);
  const from = Math.max(strip.from, strip.to - stringWidth(footer) - 2);
  canvas.writeRow({ ...strip, from }, [{ text: ` ${footer} `, role: "ui.muted" }], base);
}

function drawRule(canvas: Canvas, rect: Rect, row: number, ends: string, base: StyleId): void {
  const style = canvas.palette.with(base, "ui.popup.border");
  const end = rect.column + rect.width;
  canvas.grid.fill(row, rect.column, end, style, HORIZONTAL);
  canvas.grid.put(row, rect.column, ends.charCodeAt(0), 1, style);
  canvas.grid.put(row, end - 1, ends.charCodeAt(1), 1, style);
}

function drawList(canvas: Canvas, rect: Rect, top: number, content: Content, base: StyleId): void {
  const { rowCount, selected } = content;
  const end = rect.row + rect.height - 1;
  const height = end - top;
  const first = firstShown(content, rect.width - FRAME_WIDTH, height);
  let index = first;
  for (let row = top; row < end && index < rowCount; index++) {
    const style = index === selected ? canvas.palette.with(base, "ui.popup.selected") : base;
    for (const pieces of shownRows(content, index, rect.width - FRAME_WIDTH, end - row)) {
      canvas.grid.fill(row, rect.column + 1, rect.column + rect.width - 1, style);
      canvas.writeRow(inside(rect, row++), pieces, style);
    }
  }
  if (height <= 0 || index - first >= rowCount) return;
  const size = Math.max(1, Math.floor(height * (index - first) / rowCount));
  const start = top + Math.round((height - size) * first / (rowCount - index + first));
  const style = canvas.palette.with(base, "ui.accent");
  for (let row = start; row < start + size; row++) {
    canvas.grid.put(row, rect.column + rect.width - 1, THUMB, 1, style);
  }
}

/** The emulator's cells as styled text. */
import type { IBufferCell, IBufferLine } from "@xterm/headless";
import { literalRole, type Styled } from "../../core/engine/decoration.ts";

const NAMES = "black red green yellow blue magenta cyan white".split(" ");
const CUBE = [0, 95, 135, 175, 215, 255];

function colorName(value: number, isRgb: boolean): string {
  if (isRgb) return `#${value.toString(16).padStart(6, "0")}`;
  if (value < 16) return `ansi-${value < 8 ? "" : "bright-"}${NAMES[value % 8]}`;
  if (value >= 232) return colorName(0x010101 * (8 + 10 * (value - 232)), true);
  const level = (place: number): number => CUBE[Math.floor((value - 16) / place) % 6];
  return colorName(level(36) << 16 | level(6) << 8 | level(1), true);
}

function roleOf(cell: IBufferCell): string | undefined {
  if (cell.isAttributeDefault()) return undefined;
  const words = [
    !cell.isFgDefault() && colorName(cell.getFgColor(), cell.isFgRGB()),
    !cell.isBgDefault() && `on ${colorName(cell.getBgColor(), cell.isBgRGB())}`,
    cell.isBold() && "bold",
    cell.isDim() && "dim",
    cell.isItalic() && "italic",
    cell.isUnderline() && "underline",
    cell.isInverse() && "reverse",
    cell.isStrikethrough() && "strikethrough",
  ];
  return literalRole(words.filter(Boolean).join(" "));
}

/** Cells that were never written are left off the end, unless they have a colour. */
export function runsOf(line: IBufferLine, columns: number, cell: IBufferCell): Styled[] {
  const runs: { text: string; role: string | undefined }[] = [];
  let end = Math.min(columns, line.length);
  while (end > 0 && line.getCell(end - 1, cell)!.getCode() === 0 && cell.isBgDefault()) end--;
  for (let column = 0; column < end; column++) {
    line.getCell(column, cell);
    if (cell.getWidth() === 0) continue;
    const text = cell.isInvisible() ? " ".repeat(cell.getWidth()) : cell.getChars() || " ";
    const role = roleOf(cell), last = runs.at(-1);
    if (last && last.role === role) last.text += text;
    else runs.push({ text, role });
  }
  return runs;
}

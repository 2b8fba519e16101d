import type { Abilities } from "../terminal/abilities.ts";
import { selectStyle } from "../ansi.ts";
import { ANSI, ATTRIBUTES, type Color, type Style } from "./style.ts";

const FOREGROUND = 38;
const BACKGROUND = 48;
const UNDERLINE = 58;
/** The levels of each channel in the colour cube of a 256-colour terminal. */
export const CUBE_LEVELS: readonly number[] = [0, 95, 135, 175, 215, 255];

/** The sequence that changes the terminal's style from `from` (undefined if unknown) to `to`. */
export function styleChange(from: Style | undefined, to: Style, abilities: Abilities): string {
  const mustReset = from === undefined || (from.attributes & ~to.attributes) !== 0;
  const known = mustReset ? undefined : from;
  const codes: string[] = mustReset ? ["0"] : [];
  const added = to.attributes & ~(known?.attributes ?? 0);
  for (let index = 0; index < ATTRIBUTES.length; index++) {
    const code = ATTRIBUTES[index][1];
    if (added & (1 << index)) codes.push(abilities.styledUnderlines ? code : code[0]);
  }
  if (to.fg !== known?.fg) codes.push(colorCode(FOREGROUND, to.fg, abilities));
  if (to.bg !== known?.bg) codes.push(colorCode(BACKGROUND, to.bg, abilities));
  if (to.underline !== known?.underline && abilities.styledUnderlines) {
    codes.push(colorCode(UNDERLINE, to.underline, abilities));
  }
  return selectStyle(codes);
}

function colorCode(target: number, color: Color | undefined, { colors }: Abilities): string {
  if (color === undefined) return `${target + 1}`;
  if (color >= ANSI) {
    const index = color - ANSI;
    if (target === UNDERLINE) return `${target}:5:${index}`;
    return `${index < 8 ? target - 8 + index : target + 44 + index}`;
  }
  const channels = [color >> 16, (color >> 8) & 0xff, color & 0xff];
  if (target === UNDERLINE) return `${target}:2::${channels.join(":")}`;
  if (colors === "true") return `${target};2;${channels.join(";")}`;
  return `${target};5;${nearestIndexed(channels)}`;
}

/** The closer of the nearest cube colour and the nearest grey. Users redefine the first 16. */
function nearestIndexed(channels: readonly number[]): number {
  const [r, g, b] = channels.map((value: number): number =>
    value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40))
  );
  const brightness = 0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2];
  const greyStep = Math.max(0, Math.min(23, Math.round((brightness - 8) / 10)));
  const grey = 8 + greyStep * 10;
  const distance = (...other: number[]): number =>
    Math.hypot(other[0] - channels[0], other[1] - channels[1], other[2] - channels[2]);
  const isCube =
    distance(CUBE_LEVELS[r], CUBE_LEVELS[g], CUBE_LEVELS[b]) < distance(grey, grey, grey);
  return isCube ? 16 + 36 * r + 6 * g + b : 232 + greyStep;
}

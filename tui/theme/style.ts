/** A colour as 0xRRGGBB, or one of the terminal's own 16 as `ANSI + index`. */
export type Color = number;
export const ANSI = 1 << 24;

const ANSI_NAMES: readonly string[] = "black red green yellow blue magenta cyan white"
  .split(" ");

/** Each attribute with its SGR code. An attribute's bit in `Style.attributes` is 1 << its index. */
export const ATTRIBUTES = [
  ["bold", "1"],
  ["dim", "2"],
  ["italic", "3"],
  ["underline", "4"],
  ["undercurl", "4:3"],
  ["reverse", "7"],
  ["strikethrough", "9"],
] as const;

/** What is left undefined shows through from the style beneath. */
export interface Style {
  readonly fg: Color | undefined;
  readonly bg: Color | undefined;
  readonly underline: Color | undefined;
  readonly attributes: number;
}

export const NO_STYLE: Style = {
  fg: undefined,
  bg: undefined,
  underline: undefined,
  attributes: 0,
};

export function attributeBit(name: string): number {
  const index = ATTRIBUTES.findIndex(([known]: readonly [string, string]): boolean =>
    known === name
  );
  return index < 0 ? 0 : 1 << index;
}

export function layer(base: Style, top: Style): Style {
  return {
    fg: top.fg ?? base.fg,
    bg: top.bg ?? base.bg,
    underline: top.underline ?? base.underline,
    attributes: base.attributes | top.attributes,
  };
}

/**
 * Reads a style such as "blue on #2e3440 bold" or "undercurl in red". Throws a SyntaxError that
 * names a word it does not know.
 */
export function parseStyle(spec: string, colors: Readonly<Record<string, string>>): Style {
  const style = { ...NO_STYLE };
  let target: "fg" | "bg" | "underline" = "fg";
  for (const word of spec.split(" ")) {
    if (word === "on" || word === "in") target = word === "on" ? "bg" : "underline";
    else if (attributeBit(word) !== 0) style.attributes |= attributeBit(word);
    else if (word !== "") {
      style[target] = parseColor(Object.hasOwn(colors, word) ? colors[word] : word);
      target = "fg";
    }
  }
  return style;
}

export const HEX_COLOR = /^#[\da-f]{6}$/i;

/** Reads "#rrggbb", "#rgb", "ansi-red", "ansi-bright-red", or "none" for no colour of its own. */
export function parseColor(word: string): Color | undefined {
  if (word === "none") return undefined;
  if (HEX_COLOR.test(word)) return parseInt(word.slice(1), 16);
  if (/^#[\da-f]{3}$/i.test(word)) return parseInt(word.slice(1).replace(/./g, "$&$&"), 16);
  const [, bright, name] = /^ansi-(bright-)?(.*)$/.exec(word) ?? [];
  const index = ANSI_NAMES.indexOf(name);
  if (index < 0) throw new SyntaxError(`"${word}" is no colour or attribute`);
  return ANSI + index + (bright === undefined ? 0 : 8);
}

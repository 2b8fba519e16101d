import type { Abilities } from "../terminal/abilities.ts";
import { styleChange } from "./sgr.ts";
import {
  ANSI,
  attributeBit,
  type Color,
  layer,
  NO_STYLE,
  parseStyle,
  type Style,
} from "./style.ts";
import type { Theme } from "../../core/layout/theme/themes.ts";
import { themeForDepth } from "./few_colors.ts";
import { LITERAL_ROLE } from "../../core/engine/decoration.ts";

/** A style's number in a palette. Equal styles have equal numbers; 0 changes nothing. */
export type StyleId = number;
export const UNKNOWN_STYLE: StyleId = 0x7fff;

/** The attributes that show on a blank cell, and that erasing therefore cannot draw. */
const SHOWN_ON_BLANKS = attributeBit("underline") | attributeBit("undercurl") |
  attributeBit("reverse") | attributeBit("strikethrough");

/** A theme as one terminal can show it. Every answer is worked out once, on first use. */
export class Palette {
  readonly #theme: Theme;
  readonly #styles: Style[] = [];
  /** For each style, the one that looks the same on a blank cell and says nothing more. */
  readonly #blanks: StyleId[] = [];
  readonly #ids = new Map<string, StyleId>();
  readonly #roles = new Map<string, StyleId>();
  readonly #layered = new Map<number, StyleId>();
  readonly #changes = new Map<number, string>();

  constructor(readonly theme: Theme, readonly abilities: Abilities) {
    this.#theme = themeForDepth(theme, abilities.colors);
    this.#intern(NO_STYLE);
  }

  /** Literal roles are without number, so the next frame should start with a new palette. */
  get isCrowded(): boolean {
    return Math.max(this.#styles.length, this.#roles.size) > UNKNOWN_STYLE / 2;
  }

  /** The style of a dotted role, or else of its longest prefix that the theme knows. */
  role(name: string): StyleId {
    let id = this.#roles.get(name);
    if (id === undefined) this.#roles.set(name, id = this.#resolve(name));
    return id;
  }

  /** `top` laid over `base`. */
  over(base: StyleId, top: StyleId): StyleId {
    if (top === 0) return base;
    const key = base << 15 | top;
    let id = this.#layered.get(key);
    if (id === undefined) {
      this.#layered.set(key, id = this.#intern(layer(this.#styles[base], this.#styles[top])));
    }
    return id;
  }

  /** The role laid over `base`. */
  with(base: StyleId, role: string | undefined): StyleId {
    return role === undefined ? base : this.over(base, this.role(role));
  }

  /** The text's colour, if the theme paints the background: the user's cursor may not show on it. */
  get cursorColor(): Color | undefined {
    const { fg, bg } = this.#styles[this.role("ui.text")];
    return bg === undefined || fg === undefined || fg >= ANSI ? undefined : fg;
  }

  /** Whether a blank cell looks the same in both styles. */
  sameOnBlank(a: StyleId, b: StyleId): boolean {
    return this.#blanks[a] === this.#blanks[b];
  }

  /** Whether erasing in this style looks the same as writing spaces in it. */
  canErase(id: StyleId): boolean {
    const { attributes, bg } = this.#styles[id];
    return !(attributes & SHOWN_ON_BLANKS) && (bg === undefined || this.abilities.erasesInColor);
  }

  /** The escape sequence that leads from one style, perhaps `UNKNOWN_STYLE`, to another. */
  change(from: StyleId, to: StyleId): string {
    const key = from << 15 | to;
    let sequence = this.#changes.get(key);
    if (sequence === undefined) {
      sequence = styleChange(this.#styles[from], this.#styles[to], this.abilities);
      this.#changes.set(key, sequence);
    }
    return sequence;
  }

  #resolve(name: string): StyleId {
    if (name.startsWith(LITERAL_ROLE)) return this.#intern(this.#literal(name.slice(1)));
    const { styles, palette } = this.#theme;
    if (Object.hasOwn(styles, name)) return this.#intern(parseStyle(styles[name], palette));
    const dot = name.lastIndexOf(".");
    return dot < 0 ? 0 : this.role(name.slice(0, dot));
  }

  /** A style that cannot be read changes nothing, and colours that cannot be shown are left out. */
  #literal(spec: string): Style {
    const { colors } = this.abilities;
    const shown = (color: Color | undefined): Color | undefined =>
      colors === "none" || (colors === "16" && (color ?? 0) < ANSI) ? undefined : color;
    try {
      const { fg, bg, underline, attributes } = parseStyle(spec, this.#theme.palette);
      return { fg: shown(fg), bg: shown(bg), underline: shown(underline), attributes };
    } catch {
      return NO_STYLE;
    }
  }

  #intern(style: Style): StyleId {
    const key = `${style.fg} ${style.bg} ${style.underline} ${style.attributes}`;
    const known = this.#ids.get(key);
    if (known !== undefined) return known;
    if (this.#styles.length === UNKNOWN_STYLE) return 0;
    const id = this.#styles.push(style) - 1;
    this.#ids.set(key, id);
    const isSeen = (style.attributes & SHOWN_ON_BLANKS) !== 0;
    this.#blanks[id] = isSeen ? id : this.#intern({ ...NO_STYLE, bg: style.bg });
    return id;
  }
}

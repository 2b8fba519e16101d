/** What stands in for a theme on a terminal with too few colours to show it. */
import { COLOR_ROLES, type Styles } from "../../core/layout/theme/roles.ts";
import { DEFAULT_THEME, type Theme } from "../../core/layout/theme/themes.ts";
import type { ColorDepth } from "../terminal/abilities.ts";
import { CUBE_LEVELS } from "./sgr.ts";
import { HEX_COLOR } from "./style.ts";

const REVERSED: Styles = Object.fromEntries(
  ("ui.cursor ui.label ui.selection ui.status ui.tab.active ui.popup.selected diff.text debug.stopped")
    .split(" ")
    .map((role: string): [string, string] => [role, "reverse"]),
);

/** For 16 colours, laid over `COLOR_ROLES`: no shade is safe on an unknown background. */
const ANSI_ROLES: Styles = {
  ...REVERSED,
  "ui.status.modified": "bold",
  "ui.status.recording": "bold",
  "ui.status.position": "",
  "ui.status.inactive": "comment reverse",
  "ui.search": "ansi-black on yellow",
  "ui.search.current": "ansi-black on cyan",
  "ui.match": "cyan bold underline",
  "ui.guide": "faint",
  "ui.guide.scope": "blue",
  "ui.fold": "cyan",
  // Terminals brighten bold colours, and bright cyan is lost on white.
  "markup.heading": "purple bold",
  "ui.title": "blue bold",
  "ui.separator": "faint",
  "ui.mode": "blue reverse bold",
  "ui.mode.insert": "green reverse bold",
  "ui.mode.replace": "red reverse bold",
  "ui.mode.visual": "purple reverse bold",
  "ui.mode.command": "yellow reverse bold",
  "diff.line.added": "green",
  "diff.line.changed": "yellow",
  "diff.line.deleted": "red",
};

/** Without colour, attributes alone tell things apart. */
const PLAIN_ROLES: Styles = {
  ...REVERSED,
  "comment": "dim",
  "keyword": "bold",
  "markup.heading": "bold",
  "markup.bold": "bold",
  "markup.strong": "bold",
  "markup.italic": "italic",
  "markup.link": "underline",
  "diff.line": "bold",
  "diagnostic.error": "bold",
  "diagnostic.underline": "underline",
  "spell": "underline",
  "ui.muted": "dim",
  "ui.title": "bold",
  "ui.key": "bold",
  "ui.directory": "bold",
  "ui.special": "underline",
  "ui.nontext": "dim",
  "ui.virtual": "dim",
  "ui.search": "reverse underline",
  "ui.search.current": "reverse underline bold",
  "ui.match": "bold underline",
  "ui.guide": "dim",
  "ui.fold": "dim",
  "ui.gutter": "dim",
  "ui.gutter.current": "bold",
  "ui.status.inactive": "reverse dim",
  "ui.mode": "reverse bold",
  "ui.popup.match": "bold underline",
};

/** The terminal's own colours, which the user has chosen to suit its background. */
function ansiTheme(): Theme {
  return {
    palette: {
      ...Object.fromEntries(
        Object.keys(DEFAULT_THEME.palette).map((name: string): [string, string] => [name, "none"]),
      ),
      faint: "ansi-bright-black",
      comment: "ansi-bright-black",
      red: "ansi-red",
      orange: "ansi-bright-red",
      yellow: "ansi-yellow",
      green: "ansi-green",
      teal: "ansi-cyan",
      cyan: "ansi-cyan",
      blue: "ansi-bright-blue",
      purple: "ansi-magenta",
    },
    styles: { ...COLOR_ROLES, ...ANSI_ROLES },
  };
}

/** In the order in which they choose among 256 colours. */
const ACCENTS = "red orange yellow green teal blue cyan purple".split(" ");

/** The colour of the cube that is nearest to `color` and not taken, all as 0xRRGGBB. */
function nearestFree(color: number, taken: readonly number[]): number {
  const [red, green, blue] = [color >> 16, color >> 8 & 0xff, color & 0xff];
  const nearest = nearestLevel(red) << 16 | nearestLevel(green) << 8 | nearestLevel(blue);
  if (!taken.includes(nearest)) return nearest;
  let [best, least] = [nearest, Infinity];
  for (const r of CUBE_LEVELS) {
    for (const g of CUBE_LEVELS) {
      const partial = (r - red) ** 2 + (g - green) ** 2;
      for (let index = 0; partial < least && index < CUBE_LEVELS.length; index++) {
        const b = CUBE_LEVELS[index];
        const distance = partial + (b - blue) ** 2;
        if (distance >= least || taken.includes(r << 16 | g << 8 | b)) continue;
        best = r << 16 | g << 8 | b;
        least = distance;
      }
    }
  }
  return best;
}

function nearestLevel(value: number): number {
  return CUBE_LEVELS.reduce((best, level) => level - value < value - best ? level : best);
}

/** Moves each accent to the nearest colour of the cube that no other accent has taken. */
function withDistinctAccents(theme: Theme): Theme {
  const palette = { ...theme.palette };
  const taken: number[] = [];
  const moved = new Map<string, string>();
  for (const name of ACCENTS) {
    const color = palette[name];
    if (!HEX_COLOR.test(color)) continue;
    const nearest = nearestFree(parseInt(color.slice(1), 16), taken);
    taken.push(nearest);
    palette[name] = moved.get(color) ?? `#${nearest.toString(16).padStart(6, "0")}`;
    moved.set(color, palette[name]);
  }
  return { ...theme, palette };
}

const DARK_TINTS = { added: "#005f00", changed: "#00005f", deleted: "#5f0000" };
const LIGHT_TINTS = { added: "#d7ffd7", changed: "#ffffd7", deleted: "#ffd7d7" };

/** The faint tints of a diff, and of a conflict's sides, would all become the same grey. */
function withDistinctTints(theme: Theme): Theme {
  const { added } = theme.palette;
  if (!HEX_COLOR.test(added)) return theme;
  const isDark = parseInt(added.slice(3, 5), 16) < 0x80;
  return { ...theme, palette: { ...theme.palette, ...isDark ? DARK_TINTS : LIGHT_TINTS } };
}

export function themeForDepth(theme: Theme, depth: ColorDepth): Theme {
  if (depth === "none") return { palette: {}, styles: PLAIN_ROLES };
  if (depth === "16") return ansiTheme();
  return depth === "256" ? withDistinctTints(withDistinctAccents(theme)) : theme;
}

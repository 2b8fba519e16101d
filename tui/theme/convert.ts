/** Makes a theme out of one written for VS Code, whose syntax colours go by TextMate scopes. */
import { COLOR_ROLES } from "../../core/layout/theme/roles.ts";
import { BUILT_IN_THEMES, type Theme } from "../../core/layout/theme/themes.ts";
import { contrast, isDark, legible, mix, opaque } from "./mixing.ts";

interface Settings {
  readonly foreground?: string;
  readonly fontStyle?: string;
}

export interface CodeTheme {
  readonly colors: Readonly<Record<string, string | undefined>>;
  readonly tokenColors: readonly {
    readonly scope?: string | readonly string[];
    readonly settings?: Settings;
  }[];
}

/** For each role, the scopes to try in turn. A role that the theme leaves alone is plain text. */
const SCOPES: Readonly<Record<string, string>> = {
  "attribute": "entity.name.function.decorator entity.other.attribute-name",
  "boolean": "constant.language.boolean",
  "character": "string.quoted.single",
  "comment": "comment.line",
  "constant": "variable.other.constant constant.other",
  "constant.builtin": "constant.language",
  "constructor": "entity.name.type.class entity.name.class support.class",
  "function": "entity.name.function",
  "function.builtin": "support.function entity.name.function",
  "function.macro": "entity.name.function.preprocessor",
  "keyword": "keyword.control",
  "keyword.directive": "keyword.control.directive",
  "keyword.function": "storage.type.function keyword.control",
  "keyword.modifier": "storage.modifier keyword.control",
  "label": "entity.name.label entity.name.tag",
  "module": "entity.name.namespace entity.name.type.module",
  "namespace": "entity.name.namespace entity.name.type.module",
  "number": "constant.numeric",
  "operator": "keyword.operator",
  "property": "variable.other.property",
  "property.key": "support.type.property-name.json entity.name.tag",
  "punctuation": "punctuation.separator",
  "punctuation.special": "punctuation.definition.template-expression keyword.control",
  "string": "string.quoted.double",
  "string.escape": "constant.character.escape string",
  "string.regexp": "string.regexp",
  "string.special": "constant.other.symbol string.other",
  "string.special.key": "support.type.property-name.json entity.name.tag",
  "tag": "entity.name.tag",
  "tag.attribute": "entity.other.attribute-name",
  "type": "entity.name.type entity.name.class support.type",
  "type.builtin": "support.type.primitive storage.type",
  "variable": "variable.other.readwrite",
  "variable.builtin": "variable.language.this",
  "variable.parameter": "variable.parameter",
};

/** These keep Jute's own style unless the theme has a colour for them. */
const MARKUP_SCOPES: Readonly<Record<string, readonly [scopes: string, attributes: string]>> = {
  "markup.heading": ["markup.heading.markdown entity.name.section.markdown", "bold"],
  "markup.raw": ["markup.inline.raw.string.markdown markup.raw", ""],
  "markup.link": ["string.other.link.title.markdown", ""],
};

/** The least contrasts with the background: of a syntax colour, and of a colour of the interface. */
const FAINTEST_TOKEN = 2.2;
const FAINTEST_ACCENT = 3;

/** As in TextMate, the longest selector wins, and of equals the last. Nested selectors are left out. */
function lookUp(
  { tokenColors }: CodeTheme,
  scope: string,
  key: keyof Settings,
): string | undefined {
  let best = { length: 0, value: undefined as string | undefined };
  for (const { scope: selectors = [], settings } of tokenColors) {
    if (settings?.[key] === undefined) continue;
    for (const selector of [selectors].flat().flatMap((list) => list.trim().split(/\s*,\s*/))) {
      const applies = scope === selector || scope.startsWith(`${selector}.`);
      if (applies && selector.length >= best.length) {
        best = { length: selector.length, value: settings[key] };
      }
    }
  }
  return best.value;
}

function paletteOf(theme: CodeTheme): Record<string, string> {
  const { colors } = theme;
  const background = opaque(colors["editor.background"], "#000000")!;
  const like = BUILT_IN_THEMES.get(isDark(background) ? "midnight" : "paper")!.palette;
  const color = (name: string): string | undefined => opaque(colors[name], background);
  const text = legible(color("editor.foreground") ?? like.text, background, 4.5);
  const shade = (share: number): string => mix(background, text, share);
  const accent = (name: string, own: string): string =>
    legible(color(`terminal.ansi${name}`) ?? like[own], background, FAINTEST_ACCENT);
  const [red, yellow, green] = [
    accent("Red", "red"),
    accent("Yellow", "yellow"),
    accent("Green", "green"),
  ];
  const [cyan, blue] = [accent("Cyan", "cyan"), accent("Blue", "blue")];
  const selection = color("editor.selectionBackground") ?? background;
  const showsWell = contrast(selection, shade(0.06)) >= 1.15 && contrast(selection, text) >= 3.5;
  const comment = opaque(lookUp(theme, "comment.line", "foreground"), background) ?? shade(0.5);
  return {
    background,
    surface: shade(0.06),
    panel: shade(0.12),
    popup: isDark(background) ? mix(background, "#000000", 0.15) : shade(0.03),
    selection: showsWell ? selection : shade(0.24),
    faint: legible(shade(0.35), background, FAINTEST_TOKEN),
    comment: legible(comment, background, FAINTEST_ACCENT),
    subtle: shade(0.8),
    text,
    red,
    orange: mix(red, yellow, 0.5),
    yellow,
    green,
    teal: mix(cyan, green, 0.4),
    cyan,
    blue,
    purple: accent("Magenta", "purple"),
    added: mix(background, like.green, 0.16),
    changed: mix(background, like.blue, 0.14),
    deleted: mix(background, like.red, 0.16),
  };
}

export function convertTheme(theme: CodeTheme): Theme {
  const palette = paletteOf(theme);
  const { background } = palette;
  const styleOf = (scopes: string): string | undefined => {
    for (const scope of scopes.split(" ")) {
      const color = opaque(lookUp(theme, scope, "foreground"), background);
      const attributes = lookUp(theme, scope, "fontStyle")?.match(/bold|italic/g) ?? [];
      if (color) return [legible(color, background, FAINTEST_TOKEN), ...attributes].join(" ");
    }
    return undefined;
  };
  const styles = { ...COLOR_ROLES };
  for (const [role, scopes] of Object.entries(SCOPES)) styles[role] = styleOf(scopes) ?? "text";
  for (const [role, [scopes, attributes]] of Object.entries(MARKUP_SCOPES)) {
    const style = styleOf(scopes);
    if (style) styles[role] = `${style} ${attributes}`;
  }
  return { palette, styles };
}

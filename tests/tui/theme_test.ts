import { equal, notEqual, throws } from "node:assert/strict";
import { detectAbilities } from "../../tui/terminal/abilities.ts";
import { Palette, UNKNOWN_STYLE } from "../../tui/theme/palette.ts";
import { parseTheme } from "../../tui/theme/theme_file.ts";
import { BUILT_IN_THEMES, DEFAULT_THEME } from "../../core/layout/theme/themes.ts";

const TERMINALS = {
  true: { TERM: "xterm-256color", COLORTERM: "truecolor" },
  256: { TERM: "xterm-256color" },
  16: { TERM: "linux" },
  none: { TERM: "xterm-kitty", NO_COLOR: "1" },
};

function paletteFor(env: Record<string, string>, theme = DEFAULT_THEME): Palette {
  return new Palette(theme, detectAbilities((name) => env[name]));
}

const sequence = (palette: Palette, role: string) =>
  palette.change(UNKNOWN_STYLE, palette.role(role));

Deno.test("a colour is sent in the form that the terminal knows", () => {
  equal(sequence(paletteFor(TERMINALS.true), "keyword"), "\x1b[0;38;2;129;161;193m");
  equal(sequence(paletteFor(TERMINALS[256]), "keyword"), "\x1b[0;38;5;110m");
  equal(sequence(paletteFor(TERMINALS[16]), "keyword"), "\x1b[0;94m");
  equal(sequence(paletteFor(TERMINALS.none), "keyword"), "\x1b[0;1m");
});

Deno.test("curly underlines go only to terminals that draw them", () => {
  const role = "diagnostic.underline.error";
  equal(sequence(paletteFor({ TERM: "foot" }), role), "\x1b[0;4:3;58:2::191:97:106m");
  equal(sequence(paletteFor(TERMINALS.true), role), "\x1b[0;4m");
});

Deno.test("a role that the theme lacks falls back to its shorter name", () => {
  const palette = paletteFor(TERMINALS.true);
  equal(palette.role("keyword.control.return"), palette.role("keyword"));
  notEqual(palette.role("string.escape"), palette.role("string"));
  equal(palette.role("toString"), 0);
});

Deno.test("every theme tells keywords, strings, comments and selections apart at every depth", () => {
  for (const theme of BUILT_IN_THEMES.values()) {
    for (const env of Object.values(TERMINALS)) {
      const palette = paletteFor(env, theme);
      for (const role of Object.keys(theme.styles)) palette.role(role);
      const roles = ["keyword", "string", "comment", "ui.selection", "ui.search"];
      equal(new Set(roles.map((role) => sequence(palette, role))).size, roles.length);
    }
  }
});

Deno.test("the cursor's line shows in 256 colours too", () => {
  for (const theme of BUILT_IN_THEMES.values()) {
    const palette = paletteFor(TERMINALS[256], theme);
    notEqual(sequence(palette, "ui.cursorline"), sequence(palette, "ui.background"));
  }
});

Deno.test("a user's theme changes colours and roles of the theme it inherits", () => {
  const theme = parseTheme(`inherits = "gruvbox"
    [palette]
    red = "#f00"
    [styles]
    ui.selection = "on red bold"`);
  const palette = paletteFor(TERMINALS.true, theme);
  equal(sequence(palette, "keyword"), "\x1b[0;38;2;255;0;0m");
  equal(sequence(palette, "ui.selection"), "\x1b[0;1;48;2;255;0;0m");
});

Deno.test("a mistake in a theme is named", () => {
  throws(() => parseTheme('[styles]\nkeyword = "bleu"'), /styles.keyword: "bleu" is no colour/);
  throws(() => parseTheme("[palette]\nred = 3"), /palette.red must be a string/);
  throws(() => parseTheme('keyword = "red"'), /"keyword" is not inherits/);
  throws(() => parseTheme('inherits = "x"'), /one of nord/);
  throws(() => parseTheme("\n[styles"), /line 2/);
});

Deno.test("roles that differ in true colour differ in 256 colours", () => {
  const roles = ["keyword", "type", "function", "string", "number", "comment"];
  for (const theme of BUILT_IN_THEMES.values()) {
    const count = (env: Record<string, string>) =>
      new Set(roles.map((role) => sequence(paletteFor(env, theme), role))).size;
    equal(count(TERMINALS[256]), count(TERMINALS.true));
  }
});

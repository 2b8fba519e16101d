import assert from "node:assert/strict";
import { activeTheme } from "../../core/layout/theme/colorscheme.ts";
import { COLLECTED_THEMES, collectedTheme } from "../../tui/theme/collection.ts";
import { contrast, isDark } from "../../tui/theme/mixing.ts";
import { parseStyle } from "../../tui/theme/style.ts";
import { parseTheme } from "../../tui/theme/theme_file.ts";
import { Project } from "../core/workbench/windows/project.ts";

const hex = (color) => `#${color.toString(16).padStart(6, "0")}`;

Deno.test("every collected theme has a permissive licence, and is in the manual", async () => {
  const { themes } = await import("tm-themes");
  const manual = Deno.readTextFileSync(new URL("../../docs/appearance.md", import.meta.url));
  for (const name of COLLECTED_THEMES) {
    const { license, type } = themes.find((theme) => theme.name === name);
    assert.match(license, /^(?:MIT|Apache-2.0)$/, name);
    assert.equal(isDark(collectedTheme(name).palette.background), type === "dark", name);
    assert(manual.includes(`\`${name}\``), name);
  }
});

Deno.test("in every collected theme, text can be read and kinds of token differ", () => {
  for (const name of COLLECTED_THEMES) {
    const { palette, styles } = collectedTheme(name);
    const color = (role) => parseStyle(styles[role], palette);
    for (const role of Object.keys(styles).filter((role) => !/guide$|separator/.test(role))) {
      const { fg, bg } = color(role);
      const ratio = contrast(
        fg === undefined ? palette.text : hex(fg),
        bg === undefined ? palette.background : hex(bg),
      );
      assert(ratio >= 2, `${name}: ${role} has a contrast of ${ratio}`);
    }
    const kinds = ["comment", "keyword", "string", "function"].map((role) => color(role).fg);
    assert(new Set(kinds).size >= 3, name);
  }
});

Deno.test("a collected theme has its own colours, and can be inherited", () => {
  const { palette, styles } = parseTheme('inherits = "dracula"');
  assert.deepEqual([palette.background, styles.keyword, styles.string], [
    "#282a36",
    "#ff79c6",
    "#f1fa8c",
  ]);
});

Deno.test("the picker shows the selected theme, and only Enter keeps it", () => {
  const host = { "theme.list": () => COLLECTED_THEMES, "theme.read": collectedTheme };
  const jute = new Project({}, { host });
  const after = (
    keys,
  ) => [activeTheme(jute.type(keys).state).palette.background, jute.state.options.theme];
  assert.deepEqual(after("<Space>Cdracula"), ["#282a36", "nord"]);
  assert.deepEqual(after("<Esc>"), ["#2e3440", "nord"]);
  assert.deepEqual(after(":themes<CR>dracula<CR>"), ["#282a36", "dracula"]);
});

/** The themes that come from the `tm-themes` package. All are under the MIT or Apache licence. */
import type { Theme } from "../../core/layout/theme/themes.ts";
import { convertTheme } from "./convert.ts";

export const COLLECTED_THEMES: readonly string[] = `
  ayu-dark ayu-light ayu-mirage
  catppuccin-frappe catppuccin-latte catppuccin-macchiato catppuccin-mocha
  dark-plus dracula everforest-dark everforest-light
  github-dark github-dark-dimmed github-dark-high-contrast github-light github-light-high-contrast
  gruvbox-dark-hard gruvbox-light-medium horizon kanagawa-dragon kanagawa-lotus kanagawa-wave
  light-plus material-theme-ocean material-theme-palenight monokai night-owl night-owl-light
  one-dark-pro one-light rose-pine rose-pine-dawn rose-pine-moon solarized-dark solarized-light
  tokyo-night`.trim().split(/\s+/);

/** In a build, this module is part of a bundle, and the themes lie beside that. */
const BUNDLED = import.meta.url.endsWith(".js");

function sourceOf(name: string): URL {
  return new URL(import.meta.resolve(`tm-themes/themes/${name}.json`));
}

/** The files that a build copies, with their paths in it. */
export function themeAssets(): { readonly source: URL; readonly target: string }[] {
  return COLLECTED_THEMES.map((name) => ({
    source: sourceOf(name),
    target: `themes/${name}.json`,
  }));
}

export function collectedTheme(name: string): Theme | undefined {
  if (!COLLECTED_THEMES.includes(name)) return undefined;
  const file = BUNDLED ? new URL(`./themes/${name}.json`, import.meta.url) : sourceOf(name);
  return convertTheme(JSON.parse(Deno.readTextFileSync(file)));
}

import type { State } from "../engine/state.ts";

/** Code points in Nerd Fonts, by the extensions that they stand for. */
const ICONS: Readonly<Record<string, number>> = {
  "c h": 0xe61e,
  "cc cpp cxx hpp": 0xe61d,
  "css": 0xe749,
  "go": 0xe627,
  "htm html": 0xe736,
  "js jsx mjs cjs": 0xe74e,
  "json": 0xe60b,
  "lua": 0xe620,
  "md": 0xe73e,
  "py": 0xe606,
  "rs": 0xe7a8,
  "sh bash": 0xe795,
  "toml yaml yml": 0xe615,
  "ts tsx": 0xe628,
  "zig": 0xe6a9,
};
const FILE = 0xf15b;
const FOLDER = 0xf07b;

/** The icon and a space to put before a file's name, or "" unless 'icons' is set. */
export function fileIcon({ options }: State, name: string): string {
  if (!options.icons) return "";
  const extension = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
  const known = Object.keys(ICONS).find((list: string): boolean =>
    list.split(" ").includes(extension)
  );
  return String.fromCodePoint(name.endsWith("/") ? FOLDER : known ? ICONS[known] : FILE) + " ";
}

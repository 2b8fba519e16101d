/** The commands that make a window look again as the focused one does (`:help views-sessions`). */
import { columnAt } from "../../base/text/columns.ts";
import { getOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { foldScript } from "../folds/script.ts";
import { naming, quoted, setting } from "./lines.ts";
import { localOptionLines, mappingLines } from "./settings.ts";

/** What 'sessionoptions' or 'viewoptions' asks for, and how names are written. */
export interface Saving {
  readonly wants: (word: string) => boolean;
  readonly nameOf: (path: string) => string;
}

const FOLD_OPTIONS = [
  "foldmethod",
  "foldexpr",
  "foldmarker",
  "foldignore",
  "foldlevel",
  "foldminlines",
  "foldnestmax",
  "foldenable",
];

/** Shows the focused buffer. It is not read again if the window has it already. */
export function editLines(state: State, { nameOf }: Saving): string[] {
  const { path, options: { buftype } } = state.buffer;
  if (path === undefined) return ["hide enew"];
  const name = nameOf(path);
  return [
    `if expand('%:p') !=# fnamemodify(${quoted(name)}, ':p')`,
    `  ${naming(state, "silent hide edit", name)}`,
    "endif",
    ...buftype === "" ? [] : [`setlocal buftype=${buftype}`],
  ];
}

export function viewLines(state: State, { wants }: Saving, withCursor: boolean): string[] {
  const withLocal = wants("options") || wants("localoptions");
  return [
    ...withLocal ? [...localOptionLines(state), ...mappingLines(state, state.buffer.id)] : [],
    ...wants("folds") ? foldLines(state) : [],
    ...withCursor ? [cursorLines(state)] : [],
  ];
}

function cursorLines(
  { buffer: { text }, window: { cursor, scroll, goal }, buffer }: State,
): string {
  const line = text.lineAt(cursor);
  const view = {
    lnum: line + 1,
    col: text.slice(text.lineStart(line), cursor).byteLength,
    curswant: Math.min(goal ?? columnAt(text, cursor, buffer.options.tabstop), 2 ** 31 - 1),
    topline: scroll.top + 1,
    leftcol: scroll.left,
  };
  return `call winrestview(${JSON.stringify(view)})`;
}

function foldLines(state: State): string[] {
  const options = FOLD_OPTIONS.map((name) =>
    `silent! ${setting("setlocal", name, getOption(state, name))}`
  );
  return [...options, ...foldScript(state)];
}

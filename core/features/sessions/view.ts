/** The commands that make a window look again as the focused one does (`:help views-sessions`). */
import { columnAt } from "../../base/text/columns.ts";
import { getOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { type Fold, foldsOf } from "../../layout/folds.ts";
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
  const folds = foldsOf(state);
  const isManual = state.window.options.foldmethod === "manual";
  const remade = folds.filter(({ manual }) => manual || isManual).toReversed()
    .map(({ first, last }) => `silent! ${first + 1},${last + 1}fold`);
  return [
    ...options,
    ...isManual || remade.length > 0 ? ["silent! normal! zE", ...remade] : [],
    ...isManual ? openingLines(folds) : chosenLines(folds),
    // Making and closing folds has switched it on.
    options.at(-1)!,
  ];
}

function at(line: number, keys: string): string {
  return `silent! call cursor(${line + 1}, 1) | silent! normal! ${keys}`;
}

/** Folds that are found follow 'foldlevel', so only those that were opened or closed by hand count. */
function chosenLines(folds: readonly Fold[]): string[] {
  const opened = folds.filter(({ closed, chosen, manual }) => !closed && (chosen || manual));
  const closed = folds.filter(({ closed, chosen, manual }) => closed && chosen && !manual);
  return [
    ...opened.map(({ first }) => at(first, "zo")),
    ...closed.toReversed().map(({ first, last }) =>
      `if foldclosedend(${first + 1}) < ${last + 1} | call cursor(${
        first + 1
      }, 1) | silent! execute 'normal! zc' | endif`
    ),
  ];
}

/** Starting with all closed, opens folds from the outside in, and closes those that hide open ones. */
function openingLines(folds: readonly Fold[]): string[] {
  let index = 0;
  const visit = (): string[] => {
    const fold = folds[index++];
    const inside: string[] = [];
    // `zc` closes this fold only on a line that no open one inside it has.
    let own = fold.first;
    while (index < folds.length && folds[index].first <= fold.last) {
      if (!folds[index].closed && folds[index].first <= own) own = folds[index].last + 1;
      inside.push(...visit());
    }
    if (fold.closed && (inside.length === 0 || own > fold.last)) return [];
    return [at(fold.first, "zo"), ...inside, ...fold.closed ? [at(own, "zc")] : []];
  };
  const lines = folds.length > 0 ? [["silent! %foldclose!"]] : [];
  while (index < folds.length) lines.push(visit());
  return lines.flat();
}

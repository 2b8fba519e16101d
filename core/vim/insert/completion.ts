/** Vim's completion on request: Ctrl-N, Ctrl-P and Ctrl-X (`:help ins-completion`). */
import type { Stack } from "../../base/collections/stack.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { remark } from "../../engine/message.ts";
import type { Mode, State, Transition } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import type { Key } from "../../engine/keys/key.ts";
import { graphemesOf } from "../../base/text/cells.ts";
import type { Popup } from "../../engine/decoration.ts";
import { replaceBeforeCursor } from "./completed.ts";
import { breakLine } from "./line_break.ts";
import { findLines, findNextLines, findWords, type Matches, withFileNames } from "./matches.ts";
import { insertMode, updateMode } from "../../engine/insert_mode.ts";
import { record, stroke } from "./stroke.ts";

interface Menu {
  readonly kind: "words" | "lines" | "files";
  /** In the order shown, where the nearest match of a backward search is the last. */
  readonly items: readonly string[];
  /** `items.length` stands for what was typed. */
  readonly selected: number;
  readonly typed: string;
  /** The keys recorded before the first match went in, so that `.` repeats only the last. */
  readonly keys: Stack<Key>;
  /** Chosen with an arrow key, after which Enter only accepts. */
  readonly browsed: boolean;
  /** Any other key makes a new mode value, and so closes the menu. */
  readonly mode: Mode;
}

const lastMenu = stateField<Menu | undefined>(undefined);

function openMenu(state: State): Menu | undefined {
  const menu = lastMenu.get(state);
  return menu?.mode === state.mode ? menu : undefined;
}

export function isCompleting(state: State): boolean {
  return openMenu(state) !== undefined;
}

function shown({ items, selected, typed }: Menu): string {
  return items[selected] ?? typed;
}

function select(state: State, menu: Menu, selected: number): State {
  const from = state.window.cursor - shown(menu).length;
  const restored = menu.selected === menu.items.length
    ? state
    : updateMode(replaceBeforeCursor(state, from, menu.typed), { keys: menu.keys });
  const chosen = { ...menu, selected };
  const inserted = selected === menu.items.length
    ? restored
    : replaceBeforeCursor(restored, restored.window.cursor - menu.typed.length, shown(chosen));
  return lastMenu.set(inserted, { ...chosen, mode: inserted.mode });
}

function step(state: State, menu: Menu, by: 1 | -1): State {
  const places = menu.items.length + 1;
  return select(state, menu, (menu.selected + by + places) % places);
}

function start(state: State, kind: Menu["kind"], { from, items }: Matches, by: 1 | -1): State {
  const begun = record(state, []);
  const menu: Menu = {
    kind,
    items: by > 0 ? items : items.toReversed(),
    selected: items.length,
    typed: state.buffer.text.sliceString(from, state.window.cursor),
    keys: insertMode(begun).keys,
    browsed: false,
    mode: begun.mode,
  };
  return step(items.length === 0 ? remark(begun, "No match to complete with") : begun, menu, by);
}

function words(by: 1 | -1, local: boolean): Transition {
  return (state) => {
    const menu = openMenu(state);
    const following = menu?.kind === "words" && menu.selected < menu.items.length;
    return start(state, "words", findWords(state, { forward: by > 0, local, following }), by);
  };
}

function lines(state: State): State {
  const menu = openMenu(state);
  if (menu?.kind !== "lines" || menu.selected === menu.items.length) {
    return start(state, "lines", findLines(state), -1);
  }
  const items = findNextLines(state);
  return sequence(
    state,
    (state) => stroke(state, ["\n"], breakLine),
    (state) => start(state, "lines", { from: state.window.cursor, items }, -1),
  );
}

function close(state: State): State {
  return lastMenu.set(state, undefined);
}

function inMenu(
  help: string,
  run: (state: State, menu: Menu) => State,
  applies: (menu: Menu) => boolean = () => true,
): Binding {
  return {
    help,
    when(state: State): boolean {
      const menu = openMenu(state);
      return menu !== undefined && applies(menu);
    },
    run(state: State): State {
      const menu = openMenu(state);
      return menu ? run(state, menu) : state;
    },
  };
}

function canShorten(menu: Menu): boolean {
  return menu.kind === "words" && isListed(menu) && graphemesOf(shown(menu)).length > 1;
}

/** Backspace leaves the menu open, on what remains (`:help popupmenu-completion`). */
function shorten(state: State, menu: Menu): State {
  const typed = graphemesOf(shown(menu)).slice(0, -1).join("");
  const shorter = replaceBeforeCursor(state, state.window.cursor - shown(menu).length, typed);
  const items = typed.length < menu.typed.length
    ? findWords(shorter, { forward: true, local: false, following: false }).items
    : menu.items.filter((item) => item.toLowerCase().startsWith(typed.toLowerCase()));
  const { keys } = insertMode(shorter);
  return lastMenu.set(shorter, {
    ...menu,
    items,
    typed,
    keys,
    selected: items.length,
    mode: shorter.mode,
  });
}

/** A single match is inserted without a list. */
function isListed(menu: Menu): boolean {
  return menu.items.length > 1;
}

function browsing(help: string, by: 1 | -1): Binding {
  return inMenu(help, (state, menu) => step(state, { ...menu, browsed: true }, by), isListed);
}

function popups(state: State): Popup[] {
  const menu = openMenu(state);
  if (!menu || !isListed(menu)) return [];
  const { items, selected } = menu;
  const chosen = selected < items.length;
  return [{
    place: { kind: "text", offset: state.window.cursor - shown(menu).length, prefer: "below" },
    row: (index) => [{ text: items[index].slice(0, 200) }],
    rowCount: items.length,
    selected: chosen ? selected : undefined,
    footer: `${chosen ? `${selected + 1}/` : ""}${items.length}`,
  }];
}

/** The second feature's keys win while the menu is open. */
export const insertCompletion: Feature = {
  id: "insertCompletion",
  insert: {
    "<C-n>": { help: "Complete the word, searching forwards", run: words(1, false) },
    "<C-p>": { help: "Complete the word, searching backwards", run: words(-1, false) },
    "<C-x><C-n>": { help: "As Ctrl-N, in this buffer only", run: words(1, true) },
    "<C-x><C-p>": { help: "As Ctrl-P, in this buffer only", run: words(-1, true) },
    "<C-x><C-l>": {
      help: "Complete the line; again, add the line that follows it elsewhere",
      run: lines,
    },
    "<C-x><C-f>": {
      help: "Complete the file name",
      run: (state) => withFileNames(state, (state, found) => start(state, "files", found, 1)),
    },
    "<C-x>": { help: "With any other key, close the menu", run: close },
  },
};

export const insertMenu: Feature = {
  id: "insertMenu",
  popups,
  insert: {
    "<C-n>": inMenu("Next match", (state, menu) => step(state, menu, 1)),
    "<C-p>": inMenu("Previous match", (state, menu) => step(state, menu, -1)),
    "<C-l>": inMenu(
      "Previous matching line",
      (state, menu) => step(state, menu, -1),
      ({ kind }) => kind === "lines",
    ),
    "<C-f>": inMenu(
      "Next matching file",
      (state, menu) => step(state, menu, 1),
      ({ kind }) => kind === "files",
    ),
    "<Down>": browsing("Next match", 1),
    "<Up>": browsing("Previous match", -1),
    "<CR>": inMenu("Keep the match", close, ({ browsed }) => browsed),
    "<C-y>": inMenu("Keep the match", close, isListed),
    "<BS>": {
      ...inMenu("Shorten the match, and list what starts so", shorten, canShorten),
      aliases: ["<C-h>"],
    },
    "<C-e>": inMenu(
      "Go back to what was typed",
      (state, menu) => close(select(state, menu, menu.items.length)),
    ),
  },
};

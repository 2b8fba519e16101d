import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import { type Key, TAB } from "../../engine/keys/key.ts";
import { stringWidth } from "../../base/text/cells.ts";
import type { Popup, Row } from "../../engine/decoration.ts";
import { type Candidate, type Candidates, subjectOf, withCandidates } from "./candidates.ts";
import { type CommandLine, typeInLine } from "../../engine/command_line.ts";
import { wasTyped } from "./mode.ts";

interface Menu extends Candidates {
  /** `undefined` while the line has what was typed. */
  readonly selected: number | undefined;
  /** The menu is open only while the command line is this one: any other key closes it. */
  readonly line: CommandLine | undefined;
}

const lastMenu = stateField<Menu | undefined>(undefined);

function openMenu(state: State): Menu | undefined {
  const menu = lastMenu.get(state);
  return state.commandLine && menu?.line === state.commandLine ? menu : undefined;
}

function textAt({ items, typed }: Candidates, index: number | undefined): string {
  return index === undefined ? typed : items[index].text;
}

function select(state: State, menu: Menu, selected: number | undefined): State {
  const typed = typeInLine(state, textAt(menu, selected), textAt(menu, menu.selected).length);
  return lastMenu.set(typed, { ...menu, selected, line: typed.commandLine });
}

/** Past either end of the menu comes the text that was typed. */
function step(state: State, menu: Menu, by: 1 | -1): State {
  const places = menu.items.length + 1;
  const place = ((menu.selected ?? menu.items.length) + by + places) % places;
  return select(state, menu, place === menu.items.length ? undefined : place);
}

/** A key that completes where there is something to complete, and is text elsewhere. */
function completing(
  key: Key | undefined,
  use: (state: State, menu: Menu) => State,
): Binding["run"] {
  return (state) => {
    const line = state.commandLine;
    // Tab in a macro or mapping is text (`:help 'wildchar'`).
    const applies = line?.prompt === ":" && (key !== TAB || wasTyped(state, TAB));
    const subject = applies ? subjectOf(state, line.text.slice(0, line.cursor)) : undefined;
    if (!subject) return key === undefined ? state : typeInLine(state, key);
    return withCandidates(
      state,
      subject,
      (state, found) =>
        found.items.length === 0 ? state : use(state, { ...found, selected: undefined, line }),
    );
  };
}

function startMenu(by: 1 | -1): (state: State, menu: Menu) => State {
  return (state, menu) =>
    menu.items.length > 1 ? step(state, menu, by) : lastMenu.set(select(state, menu, 0), undefined);
}

/** How many Tabs have led to this command line. */
const tabs = stateField<{ readonly line: CommandLine | undefined; readonly count: number }>({
  line: undefined,
  count: 0,
});

/** Does what 'wildmode' says for this Tab. Once the menu is open, Tab moves in it. */
function completeByMode(state: State, menu: Menu): State {
  if (menu.items.length === 1) return startMenu(1)(state, menu);
  const before = tabs.get(state).line === state.commandLine ? tabs.get(state).count : 0;
  const stages = state.options.wildmode.split(",");
  const flags = stages[Math.min(before, stages.length - 1)].split(":");
  if (!flags.includes("longest")) {
    if (flags.includes("full")) return step(state, menu, 1);
    return flags.includes("list")
      ? lastMenu.set(state, menu)
      : lastMenu.set(select(state, menu, 0), undefined);
  }
  const extended = extend(state, menu);
  const line = extended.commandLine;
  const typed = extended === state ? menu.typed : commonStart(menu.items);
  if (flags.includes("list") || flags.includes("full")) {
    return lastMenu.set(extended, { ...menu, typed, line });
  }
  const counted = tabs.set(extended, { line, count: before + 1 });
  return extended === state && before + 1 < stages.length ? completeByMode(counted, menu) : counted;
}

/** Two rows of the old page stay in sight. Only from an end does it go round. */
function page(state: State, menu: Menu, by: 1 | -1): State {
  const { items: { length }, selected } = menu;
  if (selected === undefined || selected === (by > 0 ? length - 1 : 0)) {
    return step(state, menu, by);
  }
  const rows = Math.max(1, Math.min(length, state.world.rows >> 1) - 2);
  return select(state, menu, Math.max(0, Math.min(selected + by * rows, length - 1)));
}

function commonStart(items: readonly Candidate[]): string {
  const [first] = items;
  let length = 0;
  for (const character of first.text) {
    if (!items.every(({ text }) => text.startsWith(character, length))) break;
    length += character.length;
  }
  return first.text.slice(0, length);
}

function extend(state: State, { typed, items }: Menu): State {
  const common = commonStart(items);
  return common.length > typed.length ? typeInLine(state, common, typed.length) : state;
}

function insertAll(state: State, { typed, items }: Menu): State {
  return typeInLine(state, items.map(({ text }) => text).join(" "), typed.length);
}

function inMenu(
  help: string,
  aliases: string[],
  run: (state: State, menu: Menu) => State,
): Binding {
  return {
    help,
    aliases,
    when: (state) => openMenu(state) !== undefined,
    run: (state) => {
      const menu = openMenu(state);
      return menu ? run(state, menu) : state;
    },
  };
}

function popups(state: State): Popup[] {
  const menu = openMenu(state);
  if (!menu) return [];
  const { items, selected } = menu;
  const width = items.reduce(
    (most, { text, help }) => Math.max(most, help ? stringWidth(text) : 0),
    0,
  );
  const row = (index: number): Row => {
    const { text, label = text, help } = items[index];
    return help
      ? [{ text: label.padEnd(width + 2) }, { text: help, role: "comment" }]
      : [{ text: label }];
  };
  const footer = `${selected === undefined ? "" : `${selected + 1}/`}${items.length}`;
  return [{ place: { kind: "bottom" }, row, rowCount: items.length, selected, footer }];
}

/** The second feature's keys win while the menu is open. */
export const commandLineCompletion: Feature = {
  id: "commandLineCompletion",
  commandLine: {
    "<Tab>": { help: "Complete the name", run: completing(TAB, completeByMode) },
    "<S-Tab>": { help: "Complete, from the last match", run: completing(undefined, startMenu(-1)) },
    "<C-d>": { help: "Show the names that match", run: completing("\x04", lastMenu.set) },
    "<C-l>": { help: "Complete as far as all matches agree", run: completing("\x0c", extend) },
    "<C-a>": { help: "Insert all names that match", run: completing("\x01", insertAll) },
  },
};

export const commandLineMenu: Feature = {
  id: "commandLineMenu",
  dependsOn: [lastMenu],
  functions: {
    "wildmenumode()": {
      help: "Whether the command line's menu is open",
      read: (state) => openMenu(state) !== undefined,
    },
  },
  popups,
  commandLine: {
    "<Tab>": inMenu("Next match", ["<C-n>", "<Down>"], (state, menu) => step(state, menu, 1)),
    "<S-Tab>": inMenu("Previous match", ["<C-p>", "<Up>"], (state, menu) => step(state, menu, -1)),
    "<PageDown>": inMenu("A page of matches down", [], (state, menu) => page(state, menu, 1)),
    "<PageUp>": inMenu("A page of matches up", [], (state, menu) => page(state, menu, -1)),
    "<C-y>": inMenu(
      "Keep the match and close the menu",
      [],
      (state) => lastMenu.set(state, undefined),
    ),
    "<C-e>": inMenu(
      "Go back to what was typed",
      [],
      (state, menu) => lastMenu.set(select(state, menu, undefined), undefined),
    ),
  },
};

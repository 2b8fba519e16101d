/** What shows over the empty first buffer. Its keys are ones that do nothing in an empty buffer. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State, Transition } from "../../engine/state.ts";
import { launch } from "../../engine/launch.ts";
import { openFile } from "../../workbench/files/open.ts";
import { LEADER, parseKeys, spellKeys } from "../../engine/keys/key.ts";
import { descend, type KeyTree } from "../../engine/keys/key_tree.ts";
import { clipStart, fit } from "../../workbench/picker/clip.ts";
import type { Popup, Row } from "../../engine/decoration.ts";
import { FRAME_HEIGHT, FRAME_WIDTH } from "../../layout/popup_place.ts";
import { isBlankBuffer } from "../../workbench/windows/buffers.ts";
import { keysToPress } from "../hints/bindings.ts";
import { pins, recentFiles, storedWorkspace } from "../../workbench/workspace/recent_files.ts";
import { restoreWorkspace } from "../../workbench/workspace/workspace.ts";
import { adoptVimrc, lookForVimrc, offeredVimrc } from "../vimrc/offer.ts";

const WIDTH = 64;
const MOST_RECENT = 9;

const FIRST_KEYS: readonly (readonly [keys: string, help: string])[] = [
  ["i", "Start typing"],
  ["<Leader><Leader>", "Find a file"],
  ["<Leader>/", "Search files"],
  ["<Leader>e", "Explore"],
  ["<Leader>P", "All commands"],
  ["<Leader>r", "Recent files"],
  [":tutor", "A ten-minute lesson"],
  [":help", "Manual"],
  [":themes", "Pick a theme"],
  [":q", "Quit"],
];

/** Which of the lines that can be chosen is selected; nothing once the dashboard has gone. */
const selection = stateField<number | undefined>(undefined);

interface Line {
  readonly row: Row;
  readonly run?: Transition;
}

function isUntouched({ buffer, mode, otherWindows, otherBuffers }: State): boolean {
  return isBlankBuffer(buffer) && mode.kind === "normal" &&
    otherWindows.size + otherBuffers.size === 0;
}

function isShown(state: State): boolean {
  return selection.get(state) !== undefined && isUntouched(state);
}

function open(state: State): State {
  const wanted = state.options.dashboard && !state.world.headless;
  return wanted && launch.get(state).files.length === 0
    ? lookForVimrc(selection.set(state, 0))
    : state;
}

function dismiss(state: State): State {
  return selection.set(state, undefined);
}

function widthOf({ world }: State): number {
  return Math.min(WIDTH, world.columns - FRAME_WIDTH);
}

function section(title: string, lines: readonly Line[]): Line[] {
  if (lines.length === 0) return [];
  return [{ row: [{ text: title, role: "ui.title" }] }, ...lines, { row: [] }];
}

function fileLine(state: State, path: string, key: string): Line {
  const name = clipStart(shortPath(state, path), widthOf(state) - key.length - 1);
  const cut = name.lastIndexOf("/") + 1;
  return {
    row: [
      { text: key, role: "ui.key" },
      { text: name.slice(0, cut), role: "ui.muted" },
      { text: name.slice(cut) },
    ],
    run: (state) => openFile(state, path),
  };
}

function isBound(state: State, notation: string): boolean {
  let tree: KeyTree | undefined = state.registry.keys("normal");
  for (const key of keysToPress(state, parseKeys(notation))) tree &&= descend(state, tree, key);
  return tree !== undefined;
}

function firstKeys(state: State): Line[] {
  const width = widthOf(state);
  const count = width < WIDTH ? 1 : 2;
  const keys = FIRST_KEYS.filter(([keys]) => !keys.includes(LEADER) || isBound(state, keys))
    .map(([keys, help]) => ({ name: spellKeys(keysToPress(state, parseKeys(keys))), help }));
  const height = Math.ceil(keys.length / count);
  const [left, right] = [keys.slice(0, height), keys.slice(height)].map((column) => {
    const keyWidth = Math.max(0, ...column.map(({ name }) => name.length)) + 1;
    return column.map(({ name, help }): Row => [
      { text: fit(name, keyWidth), role: "ui.key" },
      { text: fit(help, width / count - keyWidth) },
    ]);
  });
  return left.map((cell, row) => ({ row: [...cell, ...right[row] ?? []] }));
}

/** Recent files get the rows that are left. */
function linesOf(state: State): Line[] {
  const row = [{ text: "r ", role: "ui.key" }, { text: "Restore workspace" }];
  const stored = storedWorkspace.get(state) !== undefined;
  const workspace = stored ? [{ row, run: restoreWorkspace }, { row: [] }] : [];
  const pinKey = (slot: number): string => `${spellKeys([state.options.leader])}${slot + 1} `;
  const pinned = section(
    "Pins",
    pins.get(state).flatMap((path, slot) => path ? fileLine(state, path, pinKey(slot)) : []),
  );
  const vimrc = offeredVimrc.get(state);
  const offer = [{ text: "v ", role: "ui.key" }, {
    text: `Use ${shortPath(state, vimrc ?? "")} from now on`,
  }];
  const keys = [...vimrc ? [{ row: offer }, { row: [] }] : [], ...firstKeys(state)];
  const taken = workspace.length + pinned.length + keys.length + FRAME_HEIGHT + 4;
  const recent = recentFiles.get(state)
    .slice(0, Math.max(0, Math.min(MOST_RECENT, state.world.rows - taken)))
    .map((path) => fileLine(state, path, ""));
  return [...workspace, ...section("Recent files", recent), ...pinned, ...keys];
}

function chosenLine(state: State, lines: readonly Line[]): Line | undefined {
  const choices = lines.filter(({ run }) => run);
  return choices.at((selection.get(state) ?? 0) % Math.max(1, choices.length));
}

function popups(state: State): Popup[] {
  if (!isShown(state) || state.overlay) return [];
  const lines = linesOf(state);
  const chosen = chosenLine(state, lines);
  return [{
    place: { kind: "center" },
    title: "Jute",
    row: (index) => lines[index].row,
    rowCount: lines.length,
    selected: chosen && lines.indexOf(chosen),
    footer: chosen && "j k move  Enter opens",
  }];
}

function move(state: State, steps: number): State {
  return selection.update(state, (index = 0) => index + steps);
}

export const dashboard: Feature = {
  id: "dashboard",
  dependsOn: [selection],
  popups,
  hooks: {
    ArgumentsOpened: open,
    BetweenKeys: (state) =>
      selection.get(state) === undefined || isUntouched(state) ? state : dismiss(state),
  },
  normal: {
    j: {
      help: "Next entry of the dashboard",
      aliases: ["<Down>", "<C-n>"],
      when: isShown,
      run: (state, { count }) => move(state, count),
    },
    k: {
      help: "Previous entry of the dashboard",
      aliases: ["<Up>", "<C-p>"],
      when: isShown,
      run: (state, { count }) => move(state, -count),
    },
    "<CR>": {
      help: "Open the dashboard's entry",
      when: isShown,
      run: (state) => chosenLine(state, linesOf(state))?.run?.(state) ?? state,
    },
    r: {
      help: "Restore this folder's workspace",
      when: (state) => isShown(state) && storedWorkspace.get(state) !== undefined,
      run: restoreWorkspace,
    },
    v: {
      help: "Use your vimrc from now on",
      when: (state) => isShown(state) && offeredVimrc.get(state) !== undefined,
      run: adoptVimrc,
    },
    "<Esc>": { help: "Close the dashboard", aliases: ["<C-c>"], when: isShown, run: dismiss },
  },
};

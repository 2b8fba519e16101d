/** Five slots for files, and the pinboard on which they are arranged. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { openFile } from "../../workbench/files/open.ts";
import { baseName } from "../../base/path.ts";
import { pins } from "../../workbench/workspace/recent_files.ts";
import { additions, type Binding } from "../../engine/keys/entry.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import {
  closePicker,
  type Picker,
  refreshPicker,
  updatePicker,
} from "../../workbench/picker/picker.ts";
import { previewFile } from "../../workbench/picker/preview.ts";

const SLOTS = [0, 1, 2, 3, 4];

interface Pin {
  readonly slot: number;
  readonly path: string | undefined;
}

type Keys<T> = NonNullable<Picker<T>["keys"]>;

function pinsOf(state: State): Pin[] {
  return SLOTS.map((slot) => ({ slot, path: pins.get(state)[slot] }));
}

function forSlots<T>(
  keyOf: (digit: number) => string,
  make: (slot: number) => T,
): Record<string, T> {
  return Object.fromEntries(SLOTS.map((slot) => [keyOf(slot + 1), make(slot)]));
}

function openPin(state: State, slot: number): State {
  const path = pins.get(state)[slot];
  if (path === undefined) throw new UserError(`Pin ${slot + 1} is empty: :pins opens the pinboard`);
  return openFile(state, path);
}

/** A file has one slot at most. */
function assign(state: State, slot: number, path: string | undefined): State {
  const kept = (pin: Pin): string | undefined => pin.path === path ? undefined : pin.path;
  return pins.set(state, pinsOf(state).map((pin) => pin.slot === slot ? path : kept(pin)));
}

function pinnable(path: string | undefined): string {
  if (path === undefined) throw new UserError("There is no file to pin: this buffer has no name");
  return path;
}

function redraw(state: State, selected: number): State {
  return updatePicker(refreshPicker(state, pinsOf(state)), { selected });
}

function shift(state: State, slot: number, by: number): State {
  const other = slot + by;
  if (!SLOTS.includes(other)) return state;
  const paths = pinsOf(state).map(({ path }) => path);
  return redraw(pins.set(state, paths.with(slot, paths[other]).with(other, paths[slot])), other);
}

function boardKeys(candidate: string | undefined): Keys<Pin> {
  const put = (state: State, slot: number): State =>
    redraw(assign(state, slot, pinnable(candidate)), slot);
  const here = (act: (state: State, slot: number) => State): Keys<Pin>[string] => (state, pin) =>
    pin ? act(state, pin.slot) : state;
  const direct = (slot: number): Keys<Pin>[string] => (state) => put(state, slot);
  return {
    "p": here(put),
    "<S-CR>": here(put),
    "d": here((state, slot) => redraw(assign(state, slot, undefined), slot)),
    "J": here((state, slot) => shift(state, slot, 1)),
    "K": here((state, slot) => shift(state, slot, -1)),
    ...forSlots(String, direct),
    ...forSlots((digit) => `<C-${digit}>`, direct),
  };
}

function openPinboard(state: State, candidate: string | undefined): State {
  return openPicker<Pin>(state, {
    title: candidate === undefined ? "Pins" : `Pins: p assigns ${baseName(candidate)}`,
    source: pinsOf(state),
    browse: true,
    describe: ({ slot, path }) => ({
      before: [{ text: `${slot + 1} `, role: "ui.key" }],
      label: path === undefined ? "(empty)" : shortPath(state, path),
      role: path === undefined ? "ui.muted" : undefined,
    }),
    accept: (state, { slot }) => openPin(state, slot),
    opensWindow: true,
    preview: (state, { path }, show) =>
      path === undefined ? show(state, { rows: [] }) : previewFile(state, path, undefined, show),
    keys: boardKeys(candidate),
    hint: "p 1-5 assign  J K move  d delete",
  });
}

/** The keys for pins in a picker of files. */
export function pinKeysInPicker<T>(pathOf: (item: T) => string): Keys<T> {
  const board = (state: State, item: T | undefined): State =>
    openPinboard(state, item === undefined ? undefined : pathOf(item));
  const opening = (slot: number): Keys<T>[string] => (state) =>
    later(closePicker(state), (state) => openPin(state, slot));
  return { "<C-S-p>": board, "<C-o>": board, ...forSlots((digit) => `<C-${digit}>`, opening) };
}

function openingKey(slot: number): Binding {
  return {
    help: `Open pin ${slot + 1}`,
    aliases: [`<C-${slot + 1}>`],
    when: additions,
    run: (state) => openPin(state, slot),
  };
}

function pinThis(state: State, number: number | undefined): State {
  const path = pinnable(state.buffer.path);
  const all = pinsOf(state);
  const usual = all.find((pin) => pin.path === path) ?? all.find((pin) => !pin.path);
  const slot = number === undefined ? usual?.slot : number - 1;
  if (slot === undefined || !SLOTS.includes(slot)) {
    throw new UserError(`Name one of the slots 1 to ${SLOTS.length}, as in :pin 1`);
  }
  return tell(assign(state, slot, path), `Pin ${slot + 1} is ${shortPath(state, path)}`);
}

export const pinnedFiles: Feature = {
  id: "pinnedFiles",
  normal: {
    ...forSlots((digit) => `<Leader>${digit}`, openingKey),
    "<Leader>h": {
      help: "Open the pinboard",
      aliases: ["<C-S-p>"],
      when: additions,
      run: (state) => openPinboard(state, state.buffer.path),
    },
  },
  commands: {
    pins: { help: "Open the pinboard", run: (state) => openPinboard(state, state.buffer.path) },
    pin: {
      help: "Pin this file, in the slot given or the first free one",
      range: "number",
      count: true,
      run: (state, { count }) => pinThis(state, count),
    },
  },
};

/** The Ctrl-W family. */
import type { State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { windowOrder } from "../../engine/window/pages.ts";
import { runEx } from "../../vim/ex/execute.ts";
import type { Binding, Input, KeyTable } from "../../engine/keys/entry.ts";
import { activeEntry, descend, type KeyTree } from "../../engine/keys/key_tree.ts";
import { closing, forceOf } from "../files/leave.ts";
import { showNewBuffer } from "./buffers.ts";
import { closeOtherWindows, closeWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import type { Axis } from "../../engine/window/frame.ts";
import { focusNeighbour, focusNext, focusPrevious, windowNumbered } from "./navigate.ts";
import { exchangeWindows, moveToEdge, moveToNewTabPage, rotateWindows } from "./rearrange.ts";
import {
  equalizeBothWays,
  equalizeWindows,
  resizeWindow,
  windowSize,
} from "../../layout/windows/resize.ts";
import { type NewWindow, placing, splitWindow } from "../../layout/windows/split.ts";
import { splitFor } from "./split_for.ts";

type Run = Binding["run"];

function given({ count, hasCount }: Input): number | undefined {
  return hasCount ? count : undefined;
}

/** The window that a count names, or else the focused one. */
export function windowMeant(state: State, number: number | undefined): number {
  return number === undefined ? state.window.id : windowNumbered(state, number);
}

export function closeNumbered(state: State, number: number | undefined, bang: boolean): State {
  const id = windowMeant(state, number);
  return closing(state, [id], forceOf(bang, "hide"), (state) => closeWindow(state, id));
}

export function keepOnly(state: State, number: number | undefined, bang: boolean): State {
  const id = windowMeant(state, number);
  const others = windowOrder(state).filter((other) => other !== id);
  return closing(
    state,
    others,
    forceOf(bang, "hide"),
    (state) => closeOtherWindows(focusWindow(state, id)),
  );
}

function towards(axis: Axis, direction: -1 | 1): Run {
  return (state, { count }) => focusNeighbour(state, axis, direction * count);
}

function cycling(step: -1 | 1): Run {
  return (state, { count, hasCount }) =>
    hasCount ? focusWindow(state, windowNumbered(state, count)) : focusNext(state, step);
}

function growing(axis: Axis, direction: -1 | 1): Run {
  return (state, { count }) =>
    resizeWindow(state, axis, windowSize(state, axis) + direction * count);
}

function sizing(axis: Axis): Run {
  return (state, input) => resizeWindow(state, axis, given(input) ?? Infinity);
}

/** `:vertical` limits it to the heights, and `:horizontal` to the widths. */
function equalize(state: State): State {
  const { vertical, horizontal } = placing.get(state);
  return vertical === horizontal
    ? equalizeBothWays(state)
    : equalizeWindows(state, vertical ? "height" : "width");
}

function toEdge(axis: Axis, side: "before" | "after"): Run {
  return (state) => moveToEdge(state, axis, side);
}

/** Does what a Normal-mode key such as `gf` does, in a new window. */
function inNewWindow(keys: string, how: (state: State) => NewWindow = () => ({})): Run {
  return (state, input) =>
    splitFor(state, how(state), (state) => findBinding(state, keys)?.run(state, input) ?? state);
}

/** The Normal-mode command that these characters make. */
export function findBinding(state: State, keys: string): Binding | undefined {
  let tree: KeyTree | undefined = state.registry.keys("normal");
  for (const key of keys) tree &&= descend(state, tree, key);
  const bound = tree && activeEntry(state, tree);
  return bound?.kind === "binding" ? bound.entry : undefined;
}

function newTabPage({ window }: State): NewWindow {
  return { tab: window.tab };
}

/** By the key that follows Ctrl-W. */
const AFTER_PREFIX: KeyTable = {
  s: {
    help: "Split the window",
    aliases: ["S", "<C-s>"],
    run: (state, input) => splitWindow(state, { size: given(input) }),
  },
  v: {
    help: "Split side by side",
    aliases: ["<C-v>"],
    run: (state, input) => splitWindow(state, { vertical: true, size: given(input) }),
  },
  n: {
    help: "Split, on a new buffer",
    aliases: ["<C-n>"],
    run: (state, input) => showNewBuffer(splitWindow(state, { size: given(input) })),
  },
  f: { help: "Split, on the named file", aliases: ["<C-f>"], run: inNewWindow("gf") },
  F: { help: "Split, on the named file and line", run: inNewWindow("gF") },
  gf: { help: "Open the named file in a tab page", run: inNewWindow("gf", newTabPage) },
  gF: { help: "Open the named file and line in a tab page", run: inNewWindow("gF", newTabPage) },
  q: {
    help: "Quit the window",
    aliases: ["<C-q>"],
    run: (state, input) => runEx(state, `${given(input) ?? ""}quit`),
  },
  ":": { help: "Type an Ex command", run: (state) => feedKeys(state, [":"], { remap: false }) },
  c: {
    help: "Close the window",
    run: (state, input) => closeNumbered(state, given(input), false),
  },
  o: {
    help: "Close the other windows",
    aliases: ["<C-o>"],
    run: (state, input) => keepOnly(state, given(input), false),
  },
  h: {
    help: "Window to the left",
    aliases: ["<C-h>", "<Left>", "<BS>"],
    run: towards("width", -1),
  },
  j: { help: "Window below", aliases: ["<C-j>", "<Down>"], run: towards("height", 1) },
  k: { help: "Window above", aliases: ["<C-k>", "<Up>"], run: towards("height", -1) },
  l: { help: "Window to the right", aliases: ["<C-l>", "<Right>"], run: towards("width", 1) },
  w: { help: "Next window", aliases: ["<C-w>"], run: cycling(1) },
  W: { help: "Previous window", run: cycling(-1) },
  p: { help: "Last used window", aliases: ["<C-p>"], run: focusPrevious },
  t: {
    help: "Top left window",
    aliases: ["<C-t>"],
    run: (state) => focusWindow(state, windowNumbered(state, 1)),
  },
  b: {
    help: "Bottom right window",
    aliases: ["<C-b>"],
    run: (state) => focusWindow(state, windowNumbered(state, Infinity)),
  },
  H: { help: "Move window far left", run: toEdge("width", "before") },
  J: { help: "Move window to bottom", run: toEdge("height", "after") },
  K: { help: "Move window to top", run: toEdge("height", "before") },
  L: { help: "Move window far right", run: toEdge("width", "after") },
  T: { help: "Move window to a new tab", run: moveToNewTabPage },
  r: {
    help: "Rotate windows",
    aliases: ["<C-r>"],
    run: (state, { count }) => rotateWindows(state, count),
  },
  R: { help: "Rotate windows back", run: (state, { count }) => rotateWindows(state, -count) },
  x: {
    help: "Swap with next window",
    aliases: ["<C-x>"],
    run: (state, input) => exchangeWindows(state, given(input)),
  },
  "=": { help: "Make windows equal", run: equalize },
  "+": { help: "Taller window", run: growing("height", 1) },
  "-": { help: "Shorter window", run: growing("height", -1) },
  ">": { help: "Wider window", run: growing("width", 1) },
  "<lt>": { help: "Narrower window", run: growing("width", -1) },
  "_": { help: "Full or given height", aliases: ["<C-_>"], run: sizing("height") },
  "|": { help: "Full or given width", run: sizing("width") },
};

export const windowKeys: KeyTable = Object.fromEntries(
  Object.entries(AFTER_PREFIX).map(([key, binding]) => [
    `<C-w>${key}`,
    { ...binding, aliases: binding.aliases?.map((alias) => `<C-w>${alias}`) },
  ]),
);

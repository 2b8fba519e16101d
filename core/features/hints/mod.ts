/** After a pause behind a prefix key, shows the keys that can follow. */
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { cancel, delay, startRequest } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { type Key, spellKeys } from "../../engine/keys/key.ts";
import { activeEntry, type KeyTree } from "../../engine/keys/key_tree.ts";
import {
  activeMappings,
  type Mapping,
  startsWith,
  suspendMappingTimeout,
} from "../../engine/keys/mapping.ts";
import { fit } from "../../workbench/picker/clip.ts";
import { stringWidth } from "../../base/text/cells.ts";
import type { Popup, Row } from "../../engine/decoration.ts";
import { FRAME_HEIGHT, FRAME_WIDTH, popupArea } from "../../layout/popup_place.ts";
import { parseCommand } from "../../vim/normal/grammar.ts";
import { readRegister } from "../../vim/memory/registers.ts";
import { boundBelow, branches, isPrimary, mappingHelp } from "./bindings.ts";
import { type Hint, leaderMenu } from "./leader_menu.ts";

const REGISTERS = '"0123456789abcdefghijklmnopqrstuvwxyz-*+.:%#/';
const LONGEST_EXCERPT = 100;
const COLUMN_WIDTH = 36;

/** The id of the timer that runs, or "shown" once it has run out. */
const phase = stateField<number | "shown" | undefined>(undefined);

function typedKeys({ pending, held }: State): Key[] {
  return [...pending, ...held];
}

function isMidCommand(state: State): boolean {
  return state.pending.length + state.held.length > 0 && state.mode.kind !== "insert" &&
    !state.commandLine && !state.overlay;
}

/** Once the hints show, they follow further keys at once, until the command is whole. */
function followKeys(state: State, before: State): State {
  const current = phase.get(state);
  const waits = isMidCommand(state) && state.options.keyhints > 0 && !state.world.headless;
  if (!waits && current === undefined) return state;
  const earlier = typedKeys(before);
  const goesOn = waits && earlier.length > 0 && startsWith(typedKeys(state), earlier);
  if (goesOn && current === "shown") return show(state);
  if (goesOn && earlier.length === typedKeys(state).length) return state;
  if (typeof current === "number") state = cancel(state, current);
  if (!waits) return phase.set(state, undefined);
  const timed = startRequest(state, delay, state.options.keyhints, show);
  return phase.set(timed.state, timed.id);
}

/** A half-typed mapping waits while its hints are read, unless its keys mean something as they are. */
function show(state: State): State {
  const isWhole = parseCommand(state, typedKeys(state)).kind === "complete" ||
    candidateMappings(state).some(({ from }) => from.length === state.held.length);
  const shown = phase.set(state, "shown");
  return isWhole ? shown : suspendMappingTimeout(shown);
}

function hintsOf(state: State): Hint[] {
  const parsed = parseCommand(state, typedKeys(state));
  const unfinished = parsed.kind === "unfinished" ? parsed : undefined;
  const mapped = mappingHints(state);
  if (unfinished?.awaits === "register") return [...mapped, ...registerHints(state)];
  // A bare operator is no prefix: any motion may follow it.
  const tree = unfinished?.tree;
  const bound = tree && activeEntry(state, tree)?.kind !== "operator" ? treeHints(state, tree) : [];
  const unmapped = bound.filter(({ key }) => !mapped.some((hint) => hint.key === key));
  const hints = [...mapped, ...unmapped].sort((a, b) => sortKey(a) < sortKey(b) ? -1 : 1);
  const leader = spellKeys([state.options.leader]);
  return spellKeys(typedKeys(state)) === leader ? leaderMenu(hints, leader) : hints;
}

/** Letters first, each small one before its capital; then signs; then keys with names. */
function sortKey({ key: name }: Hint): string {
  const rank = name.length > 2 ? 2 : /\w/.test(name) && name !== "_" ? 0 : 1;
  return `${rank}${name.toLowerCase()}${Number(name !== name.toLowerCase())}`;
}

/** An alias shows only if its entry's own keys are not among these. */
function treeHints(state: State, tree: KeyTree): Hint[] {
  const primaries = new Set(boundBelow(state, tree).filter(isPrimary).map(({ entry }) => entry));
  return branches(state, tree).flatMap(([key, child]) => {
    const helps = boundBelow(state, child)
      .filter((bound) => isPrimary(bound) || !primaries.has(bound.entry))
      .map(({ entry }) => entry.help);
    if (helps.length === 0) return [];
    const isWhole = helps.length === 1 && activeEntry(state, child) !== undefined;
    return isWhole ? { key: spellKeys([key]), help: helps[0] } : group(key, helps);
  });
}

function group(key: Key, helps: readonly string[]): Hint {
  return { key: spellKeys([key]), help: `+ ${helps.join(", ")}`, group: true };
}

function candidateMappings(state: State): Mapping[] {
  const { held, pending, mode } = state;
  if (held.length === 0) return [];
  const parsed = parseCommand(state, pending);
  const isOperand = parsed.kind === "unfinished" && parsed.awaits === "operand";
  return activeMappings(state, isOperand ? "o" : mode.kind === "visual" ? "x" : "n")
    .filter(({ from }) => startsWith(from, held));
}

function mappingHints(state: State): Hint[] {
  const { length } = state.held;
  const longer = candidateMappings(state).filter(({ from }) => from.length > length);
  return [...Map.groupBy(longer, ({ from }) => from[length])].map(([key, mappings]) => {
    const whole = mappings.find(({ from }) => from.length === length + 1);
    return whole
      ? { key: spellKeys([key]), help: mappingHelp(whole) }
      : group(key, mappings.map(mappingHelp));
  });
}

function registerHints(state: State): Hint[] {
  return [...REGISTERS].flatMap((key) => {
    const text = readRegister(state, key)?.text;
    const start = text?.sliceString(0, Math.min(text.length, LONGEST_EXCERPT));
    if (!start) return [];
    return { key, help: start.replaceAll("\x80<", "<").replaceAll("\n", "↵").replace(/\s+/g, " ") };
  });
}

/** Down the columns, of which there are more than is comfortable only if the rows run out. */
function table(state: State, hints: readonly Hint[]): Row[] {
  const area = popupArea(state);
  const width = area.width - FRAME_WIDTH;
  const tallest = Math.max(1, area.height - 1 - FRAME_HEIGHT);
  const count = Math.max(1, Math.floor(width / COLUMN_WIDTH), Math.ceil(hints.length / tallest));
  const height = Math.ceil(hints.length / count);
  const columns = Array.from({ length: Math.ceil(hints.length / height) }, (_, index) => index);
  const cells = columns.map((index) => {
    const column = hints.slice(index * height, (index + 1) * height);
    const keyWidth = Math.max(...column.map(({ key }) => stringWidth(key)));
    const helpWidth = Math.floor((width + 1) / columns.length) - keyWidth - 2;
    return column.map(({ key, help, group }): Row => [
      { text: `${index > 0 ? " " : ""}${fit(key, keyWidth)} `, role: "ui.key" },
      { text: fit(help, helpWidth), role: group ? "ui.accent" : undefined },
    ]);
  });
  return cells[0].map((_, row) => cells.flatMap((column) => column[row] ?? []));
}

/** A prefix such as `q` is also a command, which takes any key that is not listed. */
function titleOf(state: State): string {
  const keys = typedKeys(state);
  const parsed = parseCommand(state, keys);
  const own = parsed.kind === "unfinished" && parsed.tree && activeEntry(state, parsed.tree);
  return own ? `${spellKeys(keys)}  ${own.entry.help}, or:` : spellKeys(keys);
}

function hintPopups(state: State): Popup[] {
  const hints = phase.get(state) === "shown" && isMidCommand(state) ? hintsOf(state) : [];
  if (hints.length === 0) return [];
  const rows = table(state, hints);
  return [{
    place: { kind: "bottom" },
    title: titleOf(state),
    row: (index) => rows[index],
    rowCount: rows.length,
  }];
}

export const keyHints: Feature = {
  id: "keyHints",
  popups: hintPopups,
  hooks: { Settled: followKeys },
};

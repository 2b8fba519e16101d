import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { replaceBeforeCursor } from "../../vim/insert/completed.ts";
import { colorCode } from "./documentation.ts";
import { closeMenu, completes, currentMenu, emptyMenu, type Menu } from "./menu.ts";
import type { Candidate } from "./source.ts";

/** The candidates whose rest is being fetched, and whether each has been kept in the text since. */
const resolving = stateField<ReadonlyMap<Candidate, boolean>>(new Map());

export function chosen(menu: Menu | undefined): Candidate | undefined {
  return menu?.choice && menu.matches[menu.choice.index];
}

/** Puts back what the chosen candidate replaced. */
export function unchoose(state: State): State {
  const menu = currentMenu.get(state);
  const candidate = chosen(menu);
  if (!menu?.choice || !candidate) return state;
  const [plain, { replaced }] = [{ ...menu, choice: undefined }, menu.choice];
  return replaced === undefined
    ? currentMenu.set(state, plain)
    : place(state, plain, candidate.back, replaced);
}

/** With several cursors the word moves, so its start is found again from the cursor. */
function place(state: State, menu: Menu, back: number, text: string): State {
  const placed = replaceBeforeCursor(state, menu.start - back, text);
  const start = placed.window.cursor - text.length + back;
  return currentMenu.set(placed, { ...menu, start, version: placed.buffer.version });
}

/** Moves the choice down or up. Between the ends is no choice. */
export function moveChoice(state: State, step: 1 | -1): State {
  const menu = currentMenu.get(state);
  const inserts = menu?.fixed || !completes(state, "noinsert");
  return choose(state, (menu?.choice?.index ?? -1) + step, inserts);
}

function choose(state: State, index: number, inserts: boolean): State {
  const plain = unchoose(state);
  const menu = currentMenu.get(plain);
  const candidate = menu?.matches[index];
  if (!menu || !candidate) return plain;
  const { back, text } = candidate;
  const replaced = inserts
    ? plain.buffer.text.sliceString(menu.start - back, plain.window.cursor)
    : undefined;
  const marked = { ...menu, choice: { index, replaced, documentation: [] } };
  const shown = inserts ? place(plain, marked, back, text) : currentMenu.set(plain, marked);
  return resolve(document(shown), candidate);
}

function document(state: State): State {
  const menu = currentMenu.get(state);
  const documentation = chosen(menu)?.documentation?.(state);
  if (!menu?.choice || !documentation) return state;
  const documented = { ...menu, choice: { ...menu.choice, documentation } };
  return colorCode(currentMenu.set(state, documented), documentation);
}

function resolve(state: State, candidate: Candidate): State {
  if (!candidate.resolve || resolving.get(state).has(candidate)) return state;
  const waiting = resolving.update(state, (known) => new Map(known).set(candidate, false));
  return candidate.resolve(waiting, (state, whole) => {
    const rest = new Map(resolving.get(state));
    const kept = rest.get(candidate);
    rest.delete(candidate);
    state = resolving.set(state, rest);
    if (kept) return whole.finish?.(state) ?? state;
    const swap = (other: Candidate): Candidate => other === candidate ? whole : other;
    return document(
      currentMenu.update(state, (menu) => menu && { ...menu, matches: menu.matches.map(swap) }),
    );
  });
}

/** Closes the menu. The chosen candidate stays, with its edits elsewhere as soon as they are known. */
export function keepChoice(state: State, candidate: Candidate): State {
  const closed = closeMenu(state);
  if (candidate.finish || !resolving.get(closed).has(candidate)) {
    return candidate.finish?.(closed) ?? closed;
  }
  return resolving.update(closed, (known) => new Map(known).set(candidate, true));
}

/** Accepts the chosen candidate, or else the first. */
export function acceptChoice(state: State): State {
  const { index = 0, replaced } = currentMenu.get(state)?.choice ?? {};
  if (replaced === undefined) state = choose(state, index, true);
  const menu = currentMenu.get(state);
  const candidate = chosen(menu);
  if (!menu || !candidate) return state;
  const closed = closeMenu(state);
  const expanded = candidate.expand?.(closed, menu.start - candidate.back) ?? closed;
  // Expanding may have opened a menu of the snippet's choices.
  return currentMenu.set(keepChoice(expanded, candidate), currentMenu.get(expanded));
}

/** Shows a fixed list for the text from `start` to the cursor, which counts as chosen if listed. */
export function offerChoices(state: State, start: number, choices: readonly string[]): State {
  const replaced = state.buffer.text.sliceString(start, state.window.cursor);
  const index = choices.indexOf(replaced);
  if (index < 0) return state;
  const matches = choices.map((text) => ({ label: text, text, back: 0, kind: "", source: "" }));
  const choice = { index, replaced, documentation: [] };
  const menu = { ...emptyMenu(state, start), matches, choice, fixed: true };
  return currentMenu.set(closeMenu(state), menu);
}

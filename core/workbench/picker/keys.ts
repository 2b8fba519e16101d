/** The picker's keys and mouse. */
import type { Mouse } from "../../engine/action.ts";
import type { Overlay, State, Transition } from "../../engine/state.ts";
import { ensure, forEach, later, sequence, waitUntil } from "../../engine/tasks.ts";
import { type Key, parseKeys, spellKeys } from "../../engine/keys/key.ts";
import { rowAt } from "../../layout/popup_place.ts";
import { openTabPage, splitWindow } from "../../layout/windows/split.ts";
import {
  chosenItems,
  closePicker,
  identityOf,
  openedPicker,
  type OpenPicker,
  type Picker,
  selectedMatch,
  updatePicker,
} from "./picker.ts";
import { pickerPopup } from "./popup.ts";
import { editPrompt, recallQuery, typeInPrompt } from "./prompt.ts";
import { scrollPreview } from "./scroll.ts";
import { followQuery, isSettled } from "./search.ts";

type Act = (state: State, open: OpenPicker) => State;

/** Matches that have shown for this many milliseconds are what the user has chosen from. */
const SEEN_AFTER = 400;

/**
 * Runs `act` once the first `rows` matches are final, so that keys typed ahead do the same whatever
 * the timing. Ctrl-C ends the wait and closes the picker.
 */
function whenSettled(state: State, rows: number, act: Act): State {
  const run: Transition = (state) => {
    const open = openedPicker.get(state);
    return open ? act(state, open) : state;
  };
  const ready = (state: State): boolean => {
    const open = openedPicker.get(state);
    return !open || isSettled(open, rows);
  };
  state = followQuery(state);
  const results = openedPicker.get(state)?.results;
  const seen = results?.query !== undefined && results.matches.length > 0 && rows !== Infinity &&
    state.now - results.since >= SEEN_AFTER;
  if (seen || ready(state)) return run(state);
  return ensure(
    later(state, run),
    (state) => waitUntil(state, ready, (state) => state),
    (state, interrupted) => interrupted ? closePicker(state) : state,
  );
}

/** A step of one goes round the ends of a list that is whole; a longer one stops there. */
function move(step: number): Act {
  return (state, { selected }) =>
    whenSettled(state, selected + step + 1, (state, { results: { matches, partial } }) => {
      const last = Math.max(0, matches.length - 1);
      const wanted = Math.min(selected, last) + step;
      const wraps = Math.abs(step) === 1 && !partial;
      const next = wraps ? (wanted + last + 1) % (last + 1) : Math.max(0, Math.min(wanted, last));
      return updatePicker(state, { selected: next });
    });
}

function page(direction: -1 | 1): Act {
  return (state, open) => move(direction * Math.max(2, state.world.rows >> 1))(state, open);
}

function selectedItems(state: State): unknown[] {
  const open = openedPicker.get(state);
  const match = open && selectedMatch(open);
  return match ? [match.item] : [];
}

function choose(
  state: State,
  picker: Picker<unknown>,
  items: readonly unknown[],
  prepare: Transition = (state) => state,
): State {
  if (items.length === 0) return state;
  return forEach(
    closePicker(state),
    items,
    (state, item) => sequence(state, prepare, (state) => picker.accept(state, item)),
  );
}

function accept(prepare?: Transition): Act {
  return (state, { selected }) =>
    whenSettled(state, selected + 1, (state, { picker }) => {
      const items = picker.opensWindow ? chosenItems(state) : selectedItems(state);
      return choose(state, picker, items, prepare);
    });
}

function acceptIn(newWindow: Transition): Act {
  return (state, open) => open.picker.opensWindow ? accept(newWindow)(state, open) : state;
}

/** Marks or unmarks the selected item, where several can be chosen, and moves on. */
function markAndMove(state: State, { picker, selected }: OpenPicker): State {
  return whenSettled(state, selected + 1, (state, open) => {
    const match = selectedMatch(open);
    if (!match || !(picker.marks ?? picker.opensWindow)) return move(1)(state, open);
    const [marked, identity] = [new Map(open.marked), identityOf(picker, match.item)];
    if (!marked.delete(identity)) marked.set(identity, match.item);
    return move(1)(updatePicker(state, { marked }), open);
  });
}

function scroll(direction: -1 | 1): Act {
  return (state, open) =>
    scrollPreview(state, open, direction * Math.max(1, state.world.rows >> 2));
}

function sendToQuickfix(state: State, { picker: { toQuickfix }, marked }: OpenPicker): State {
  if (!toQuickfix) return state;
  if (marked.size > 0) {
    return later(closePicker(state), (state) => toQuickfix(state, [...marked.values()]));
  }
  return whenSettled(state, Infinity, (state, { results }) => {
    const items = results.matches.map(({ item }) => item);
    return later(closePicker(state), (state) => toQuickfix(state, items));
  });
}

const KEYS: Readonly<Record<string, Act | undefined>> = {
  "<Esc>": closePicker,
  "<C-c>": closePicker,
  "<CR>": accept(),
  "<C-s>": acceptIn(splitWindow),
  "<C-x>": acceptIn(splitWindow),
  "<C-v>": acceptIn((state) => splitWindow(state, { vertical: true })),
  "<C-t>": acceptIn(openTabPage),
  "<NL>": move(1),
  "<Down>": move(1),
  "<C-n>": move(1),
  "<Tab>": markAndMove,
  "<Up>": move(-1),
  "<C-p>": move(-1),
  "<C-k>": move(-1),
  "<S-Tab>": move(-1),
  "<PageDown>": page(1),
  "<PageUp>": page(-1),
  "<S-Down>": scroll(1),
  "<S-Up>": scroll(-1),
  "<C-f>": scroll(1),
  "<C-y>": scroll(-1),
  "<C-Up>": (state, open) => recallQuery(state, open, -1),
  "<C-Down>": (state, open) => recallQuery(state, open, 1),
  "<C-q>": sendToQuickfix,
};

const BROWSING_KEYS: Readonly<Record<string, Act | undefined>> = {
  j: move(1),
  k: move(-1),
  g: move(-Number.MAX_SAFE_INTEGER),
  G: move(Number.MAX_SAFE_INTEGER),
  q: closePicker,
  "<C-d>": page(1),
  "<C-u>": page(-1),
};

function handleKey(state: State, key: Key): State {
  const open = openedPicker.get(state);
  if (!open) return { ...state, overlay: undefined };
  const { keys = {}, browse } = open.picker;
  const name = spellKeys([key]);
  const [, own] = Object.entries(keys).find(([notation]) => parseKeys(notation)[0] === key) ?? [];
  if (own) {
    const run: Act = (state, open) => own(state, selectedMatch(open)?.item);
    return whenSettled(state, open.selected + 1, run);
  }
  const act = KEYS[name] ?? (browse ? BROWSING_KEYS[name] : undefined);
  if (act) return act(state, open);
  return browse ? state : editPrompt(state, open.line, key);
}

const WHEEL_STEP = 3;

/** A click on a row opens it, and one outside the picker closes it. */
function handleMouse(state: State, mouse: Mouse): State {
  const open = openedPicker.get(state);
  const { action, button } = mouse;
  if (!open) return state;
  const row = rowAt(state, pickerPopup(state, open), mouse);
  if (action === "wheel" && (button === "up" || button === "down")) {
    const step = button === "up" ? -WHEEL_STEP : WHEEL_STEP;
    return row === "preview" ? scrollPreview(state, open, step) : move(step)(state, open);
  }
  if (action !== "press" || button !== "left") return state;
  if (row === undefined) return closePicker(state);
  if (typeof row === "string") return state;
  const clicked = updatePicker(state, { selected: row });
  return choose(clicked, open.picker, selectedItems(clicked));
}

export const OVERLAY: Overlay = { key: handleKey, paste: typeInPrompt, mouse: handleMouse };

import { languageOf } from "../../workbench/languages/language.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State, Transition } from "../../engine/state.ts";
import { isIdle, sequence } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { isCompleting } from "../../vim/insert/completion/session.ts";
import { additions, type KeyTable } from "../../engine/keys/entry.ts";
import { BACKSPACE, type Key } from "../../engine/keys/key.ts";
import { acceptChoice, chosen, keepChoice, moveChoice, unchoose } from "./choice.ts";
import { closeMenu, completes, currentMenu, filterMenu, refreshMenu } from "./menu.ts";
import { menuPopups } from "./popup.ts";
import { type Source, wordBeforeCursor } from "./source.ts";
import { endCompletion } from "../../vim/insert/completion/course.ts";

const CTRL_N = "\x0e", CTRL_Y = "\x19";

/** The sources are asked a moment after a key, so that none of their work delays its echo. */
const afterPause = debouncer(30);

function isTyping(state: State): boolean {
  return state.mode.kind === "insert" && !state.mode.replace && !isCompleting(state);
}

function isShowing(state: State): boolean {
  return (currentMenu.get(state)?.matches.length ?? 0) > 0;
}

function hasChoice(state: State): boolean {
  return currentMenu.get(state)?.choice !== undefined;
}

function isInserted(state: State): boolean {
  return currentMenu.get(state)?.choice?.replaced !== undefined;
}

function opensByItself(state: State): boolean {
  const { autocomplete, completeprose, filetype } = state.buffer.options;
  const isProse = filetype === "text" || languageOf(state)?.isProse;
  return autocomplete && (completes(state, "menu") || completes(state, "menuone")) &&
    (completeprose || !isProse);
}

/** Keeps the menu with its word, and closes it when the cursor leaves that. */
function followText(state: State): State {
  const menu = currentMenu.get(state);
  if (!menu) return state;
  const { buffer, window: { cursor } } = state;
  const change = buffer.id === menu.buffer ? changesSince(buffer, menu.version) : undefined;
  if (!change) return closeMenu(state);
  const start = change.map(menu.start);
  const candidate = isInserted(state) ? chosen(menu) : undefined;
  if (candidate) {
    const from = start - candidate.back;
    const intact = cursor === from + candidate.text.length && isTyping(state);
    if (!intact) {
      const end = Math.min(from + candidate.text.length, buffer.text.length);
      const stays = from >= 0 && buffer.text.sliceString(from, end) === candidate.text;
      return stays ? keepChoice(state, candidate) : closeMenu(state);
    }
  } else if (!isTyping(state) || wordBeforeCursor(state).start !== start) return closeMenu(state);
  if (menu.version === buffer.version) return state;
  return currentMenu.set(state, { ...menu, start, version: buffer.version });
}

/** Whether the user has just typed a character, or erased one under an open menu. */
function hasTyped(state: State, before: State): boolean {
  const { buffer, window: { cursor }, typed: { inputs, next } } = state;
  if (buffer.version === before.buffer.version || !isTyping(state)) return false;
  if (inputs === before.typed.inputs && before.tasks === undefined) return false;
  const key = inputs[next - 1];
  if (key === BACKSPACE) return currentMenu.get(state) !== undefined;
  return typeof key === "string" && key >= " " && cursor >= key.length &&
    buffer.text.sliceString(cursor - key.length, cursor) === key;
}

/** No menu opens by itself while a macro is recorded, since none would when it is played. */
function awaitPause(state: State, before: State, sources: readonly Source[]): State {
  if (state.recording || state.world.headless || !hasTyped(state, before)) return state;
  if (!currentMenu.get(state) && !opensByItself(state)) return state;
  const { buffer: { text }, window: { cursor } } = state;
  return afterPause(state, (state) => {
    const unmoved = state.buffer.text === text && state.window.cursor === cursor;
    const ready = unmoved && isTyping(state) && isIdle(state) && !isInserted(state);
    return ready ? refreshMenu(state, sources, false) : state;
  });
}

function menuKeys(sources: readonly Source[]): KeyTable {
  /** Keys may have been typed since the menu was drawn. If nothing matches now, `key` does as usual. */
  const ifMatched = (key: Key, run: Transition): Transition => (state) => {
    const current = filterMenu(state, sources);
    return isShowing(current)
      ? run(current)
      : feedKeys(closeMenu(current), [key], { remap: false });
  };
  const showNow = (state: State): State =>
    isTyping(state) ? refreshMenu(state, sources, true) : state;
  return {
    "<C-n>": {
      help: "Choose the next completion",
      when: isShowing,
      run: ifMatched(CTRL_N, (state) => moveChoice(state, 1)),
    },
    "<Down>": {
      help: "Choose the next completion, once one is chosen",
      when: hasChoice,
      run: (state) => moveChoice(state, 1),
    },
    "<C-p>": {
      help: "Choose the previous completion, once one is chosen",
      aliases: ["<Up>"],
      when: hasChoice,
      run: (state) => moveChoice(state, -1),
    },
    "<C-y>": {
      help: "Accept the chosen completion",
      when: hasChoice,
      run: ifMatched(CTRL_Y, acceptChoice),
    },
    "<CR>": {
      help: "Accept the chosen completion",
      when: hasChoice,
      run: ifMatched("\r", acceptChoice),
    },
    "<Tab>": {
      help: "Accept the chosen completion; with 'acceptwithtab', else the first",
      when: (state) =>
        (hasChoice(state) || (state.options.acceptwithtab && isShowing(state))) &&
        !currentMenu.get(state)?.fixed,
      run: ifMatched("\t", acceptChoice),
    },
    "<C-e>": {
      help: "Take the chosen completion back",
      when: hasChoice,
      run: (state) => closeMenu(unchoose(state)),
    },
    // It is the same key as Vim's Ctrl-@, which is pressed in place of typing.
    "<C-Space>": {
      help: "Show completions now, once something has been typed",
      when: (state) =>
        additions(state) && state.mode.kind === "insert" && state.mode.lastKey !== undefined,
      run: showNow,
    },
    "<C-x><C-o>": {
      help: "Show completions now, unless 'omnifunc' is set",
      when: (state) => additions(state) && state.buffer.options.omnifunc === "",
      run: (state) => sequence(state, endCompletion, showNow),
    },
  };
}

/** Completion as you type, from these sources in order of preference. */
export function completion(sources: readonly Source[]): Feature {
  return {
    id: "completion",
    insert: menuKeys(sources),
    hasMenu: isShowing,
    popups: menuPopups,
    hooks: {
      BetweenKeys: followText,
      Settled: (state, before) => awaitPause(followText(state), before, sources),
    },
  };
}

/** Terminal mode: keys go to the program, except those after Ctrl-W and Ctrl-\ (`:help terminal-typing`). */
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Mouse } from "../../engine/action.ts";
import type { ModeHandler } from "../../engine/feature.ts";
import { CTRL_C, type Key, parseKeys } from "../../engine/keys/key.ts";
import { clearMessage } from "../../engine/message.ts";
import { enterFeatureMode, modeName, NORMAL, type State } from "../../engine/state.ts";
import { later, readKey } from "../../engine/tasks.ts";
import { windowAt } from "../../engine/window/pages.ts";
import { textHeight } from "../../layout/layout.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { withRegister } from "../../vim/memory/registers.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { enterScrollback } from "./scrollback.ts";
import { isLive, sendTo, terminalOf } from "./terminal.ts";

export const TERMINAL_MODE = "terminal";
const [CTRL_W, CTRL_BACKSLASH, CTRL_N] = parseKeys("<C-w><C-\\><C-n>");

function type(state: State, ...keys: Key[]): State {
  return sendTo(clearMessage(state), state.buffer.id, { kind: "keys", keys });
}

function paste(state: State, text: string): State {
  return sendTo(state, state.buffer.id, { kind: "paste", text });
}

function windowKey({ options }: State): Key {
  return parseKeys(options.termwinkey)[0] ?? CTRL_W;
}

/** Normal mode takes the rest of the command. Terminal mode is back after it, if the focus is. */
function asNormal(state: State, ...keys: Key[]): State {
  const normal = state.registry.modes.normal!;
  return keys.reduce<State>((state, key) => normal.key(state, key, false), {
    ...state,
    mode: NORMAL,
  });
}

function afterWindowKey(state: State, key: Key): State {
  if (key === "." || (key === windowKey(state) && key !== CTRL_W)) {
    return type(state, windowKey(state));
  }
  if (key === CTRL_BACKSLASH) return type(state, key);
  if (key === "N") return enterScrollback(state);
  if (key === CTRL_C) return deleteBuffer(state, state.buffer.id, true);
  if (key === ":" || key === state.options.leader) return asNormal(state, key);
  if (key !== '"') return asNormal(state, CTRL_W, key);
  return readKey(
    state,
    (state, name) =>
      withRegister(state, name, (state, register) => paste(state, register?.text.toString() ?? "")),
  );
}

function handleKey(state: State, key: Key): State {
  const [prefix] = state.pending;
  if (prefix === undefined) {
    return key === windowKey(state) || key === CTRL_BACKSLASH
      ? { ...state, pending: [key] }
      : type(state, key);
  }
  state = { ...state, pending: [] };
  if (prefix !== CTRL_BACKSLASH) return afterWindowKey(state, key);
  return key === CTRL_N ? enterScrollback(state) : type(state, prefix, key);
}

export const terminalMode: ModeHandler = {
  key: handleKey,
  paste,
  mappingMode: ({ pending }) => pending.length === 0 ? "t" : undefined,
  code: () => "t",
  label: { text: "TERMINAL", role: "ui.mode.insert" },
};

/** Between commands, the mode is Terminal mode exactly when the focused buffer is a live terminal. */
export function followFocus(state: State): State {
  const mode = modeName(state);
  if (mode === TERMINAL_MODE) return isLive(state.buffer) ? state : { ...state, mode: NORMAL };
  const enters = mode === "normal" && !state.tasks && !state.overlay && isLive(state.buffer);
  return enters ? enterFeatureMode(state, TERMINAL_MODE) : state;
}

/** A program that wants the mouse gets it. Else the wheel opens the scrollback. */
export function handleMouse(state: State, mouse: Mouse): State | undefined {
  const window = windowAt(state, mouse.row, mouse.column);
  const buffer = window && findBuffer(state, window.buffer);
  if (!window || !buffer || !isLive(buffer) || state.commandLine) return undefined;
  const [row, column] = [mouse.row - window.rect.row, mouse.column - window.rect.column];
  if (row >= textHeight(state, window) || column >= window.rect.width) return undefined;
  const { takes } = terminalOf.get(buffer)!.screen;
  const isFocused = window.id === state.window.id;
  // A drag that began elsewhere, as on a status line, is not the program's.
  if (!isFocused && mouse.action !== "wheel") {
    return mouse.action === "press" && state.mode.kind === "normal"
      ? focusWindow(state, window.id)
      : undefined;
  }
  if (takes === "mouse" || (takes === "wheel" && mouse.action === "wheel")) {
    return sendTo(state, buffer.id, { ...mouse, row, column });
  }
  if (!isFocused || mouse.button !== "up") {
    return mouse.action === "wheel" || mouse.action === "press" ? state : undefined;
  }
  const again = (state: State): State =>
    isLive(state.buffer) ? state : {
      ...state,
      typed: { inputs: [mouse, ...state.typed.inputs.slice(state.typed.next)], next: 0 },
    };
  return enterScrollback(later(state, again));
}

import { closeUndoStep } from "./buffer/edit.ts";
import { CTRL_C, ESC, type Key } from "./keys/key.ts";
import { modeOfHeldKeys, resolveMapping } from "./keys/mapping.ts";
import type { Mouse, TypedInput } from "./action.ts";
import type { ModeHandler } from "./feature.ts";
import { clearMessage } from "./message.ts";
import { modeName, type State } from "./state.ts";
import { isInsideKeys } from "./tasks.ts";
import { dropTypeaheadKey, isLeaderless } from "./typeahead.ts";

/** An input taken off its queue, apart from its handling, so that an exception cannot replay it. */
export interface TakenInput {
  readonly state: State;
  readonly input: TypedInput;
  readonly remap: boolean;
}

/** The next key of the running macro, else the user's next input. */
export function takeInput(state: State): TakenInput | undefined {
  if (state.typeahead) {
    const { keys, next, remap, typed, leaderless = false } = state.typeahead.top;
    const rest = isLeaderless.set(dropTypeaheadKey(state), leaderless);
    return { state: typed ? asTyped(rest, keys[next]) : rest, input: keys[next], remap };
  }
  // A question asked inside `:normal` must not take the user's keys.
  if (isInsideKeys(state)) {
    return { state, input: state.commandLine ? CTRL_C : ESC, remap: false };
  }
  const { inputs, next } = state.typed;
  if (next === inputs.length) return undefined;
  const taken = isLeaderless.set({ ...state, typed: { inputs, next: next + 1 } }, false);
  return { state: noteTyped(taken, inputs[next]), input: inputs[next], remap: true };
}

/** Makes it look as though the user had just typed `key`. */
function asTyped(state: State, key: Key): State {
  const { inputs, next } = state.typed;
  const typed = { inputs: [key, ...inputs.slice(next)], next: 1, fed: true };
  const noted = noteTyped({ ...state, typed }, key);
  return state.mode.kind === "insert" || state.commandLine ? noted : closeUndoStep(noted);
}

/** What only the user's own keys do: get recorded, start an undo step, dismiss a listing. */
function noteTyped(state: State, input: TypedInput): State {
  const typing = state.mode.kind === "insert" || state.commandLine !== undefined;
  if (state.recording) {
    const pasted = typeof input !== "string" && input.kind === "paste" && typing ? input.text : "";
    let { keys, earlier } = state.recording;
    const isAfterCtrlO = state.mode.kind === "normal" && state.mode.suspended;
    if (state.held.length === 0 && !isAfterCtrlO) earlier = keys;
    for (const key of typeof input === "string" ? [input] : pasted) {
      keys = { top: key, below: keys };
    }
    state = { ...state, recording: { ...state.recording, keys, earlier } };
  }
  if (state.message?.text.includes("\n")) state = clearMessage(state);
  return typing || state.tasks ? state : closeUndoStep(state);
}

function modeHandler(state: State): ModeHandler {
  const name = modeName(state);
  const handler = state.registry.modes[name];
  if (!handler) throw new Error(`No feature handles the mode "${name}"`);
  return handler;
}

/** Routes an input to the overlay, a mapping or the current mode. */
export function handleInput({ state, input, remap }: TakenInput): State {
  const { overlay } = state;
  if (typeof input !== "string") {
    if (input.kind === "mouse") return handleMouse(state, input);
    if (overlay) return overlay.paste?.(state, input.text) ?? state;
    return modeHandler(state).paste({ ...state, pending: [], held: [] }, input.text);
  }
  if (overlay) return overlay.key(state, input);
  const handler = modeHandler(state);
  const mode = state.mappings.length > 0
    ? modeOfHeldKeys(state) ?? handler.mappingMode(state, input)
    : undefined;
  return (mode && resolveMapping(state, mode, input, remap)) ?? handler.key(state, input, remap);
}

function handleMouse(state: State, mouse: Mouse): State {
  if (state.overlay) return state.overlay.mouse?.(state, mouse) ?? state;
  for (const feature of state.registry.features.toReversed()) {
    const handled = feature.mouse?.(state, mouse);
    if (handled) return handled;
  }
  return state;
}

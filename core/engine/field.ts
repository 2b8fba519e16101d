import type { Buffer } from "./buffer/buffer.ts";
import { changesSince } from "./buffer/change_log.ts";
import type { ChangeSet } from "../base/change/change_set.ts";
import type { Rope } from "../base/rope/rope.ts";
import { ROW } from "./dependency.ts";
import type { State } from "./state.ts";
import type { Window } from "./window/window.ts";

/** A feature's own part of the state. Define it once, at the top level of the feature's module. */
export interface StateField<T> {
  readonly place: "state";
  readonly slot: number;
  get(state: State): T;
  set(state: State, value: T): State;
  update(state: State, change: (value: T) => T): State;
}

/** A feature's own part of each buffer. */
export interface BufferField<T> {
  readonly place: "buffer";
  readonly slot: number;
  get(buffer: Buffer): T;
  /** Sets the value in the focused buffer. */
  set(state: State, value: T): State;
  setIn(buffer: Buffer, value: T): Buffer;
}

/** A feature's own part of each window. A split starts with the value of the window it came from. */
export interface WindowField<T> {
  get(window: Window): T;
  /** Sets the value in the focused window, or in the one with that id if it is still open. */
  set(state: State, value: T, id?: number): State;
}

type Follow<T> = (value: T, change: ChangeSet, text: Rope) => T;

export interface BufferSlot {
  readonly value: unknown;
  /** The version of the text that `value` describes. */
  readonly version: number;
  readonly follow: Follow<unknown> | undefined;
}

interface StateSlot<T> {
  readonly value: T;
}

let stateSlots = 0;
let bufferSlots = 0;
let windowSlots = 0;

export function stateField<T>(initial: T): StateField<T> {
  const index = stateSlots++, row = Math.floor(index / ROW), column = index % ROW;
  const get = (state: State): T => {
    const slot = state.fields[row]?.[column] as StateSlot<T> | undefined;
    return slot ? slot.value : initial;
  };
  const set = (state: State, value: T): State => {
    if (get(state) === value) return state;
    const slots = withSlot(
      state.fields[row] ?? [],
      column,
      value === initial ? undefined : { value },
    );
    return { ...state, fields: withSlot(state.fields, row, slots) };
  };
  const update: StateField<T>["update"] = (state, change) => set(state, change(get(state)));
  return { place: "state", slot: index, get, set, update };
}

export function windowField<T>(initial: T): WindowField<T> {
  const index = windowSlots++;
  const get = ({ fields }: Window): T => {
    const slot = fields[index] as StateSlot<T> | undefined;
    return slot ? slot.value : initial;
  };
  const set = (state: State, value: T, id: number = state.window.id): State => {
    const old = id === state.window.id ? state.window : state.otherWindows.get(id);
    if (!old || get(old) === value) return state;
    const window = { ...old, fields: withSlot(old.fields, index, { value }) };
    if (old === state.window) return { ...state, window };
    return { ...state, otherWindows: state.otherWindows.set(id, window) };
  };
  return { get, set };
}

/**
 * With `follow`, a value other than `initial` keeps up with the text. It is mapped when it is read
 * and once at the end of an update, so a macro's thousand edits cost one call.
 */
export function bufferField<T>(initial: T, follow?: Follow<T>): BufferField<T> {
  const index = bufferSlots++;
  const setIn = (buffer: Buffer, value: T): Buffer => {
    const slot = value === initial
      ? undefined
      : { value, version: buffer.version, follow: follow as Follow<unknown> | undefined };
    return { ...buffer, fields: withSlot(buffer.fields, index, slot) };
  };
  return {
    place: "buffer",
    slot: index,
    get(buffer: Buffer): T {
      const slot = buffer.fields[index];
      return slot ? current(slot, buffer).value as T : initial;
    },
    set: (state, value) => ({ ...state, buffer: setIn(state.buffer, value) }),
    setIn,
  };
}

/** Maps every field that lags behind the text. Due before the change log is trimmed. */
export function catchUpFields(buffer: Buffer): Buffer {
  if (!buffer.fields.some((slot) => slot?.follow && slot.version !== buffer.version)) return buffer;
  return { ...buffer, fields: buffer.fields.map((slot) => slot && current(slot, buffer)) };
}

function current(slot: BufferSlot, buffer: Buffer): BufferSlot {
  const { follow, version } = slot;
  if (!follow || version === buffer.version) return slot;
  const change = changesSince(buffer, version);
  if (!change) throw new Error("A buffer field fell behind the change log");
  return { value: follow(slot.value, change, buffer.text), version: buffer.version, follow };
}

function withSlot<T>(
  slots: readonly (T | undefined)[],
  index: number,
  slot: T | undefined,
): (T | undefined)[] {
  const copy = slots.slice();
  while (copy.length < index) copy.push(undefined);
  copy[index] = slot;
  return copy;
}

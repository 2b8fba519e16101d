import type { Shape, State } from "../../engine/state.ts";
import type { Key } from "../../engine/keys/key.ts";
import type { Command } from "./command.ts";
import { personalField } from "../../engine/confinement.ts";

/** The size of a selection, for selecting as much again elsewhere (`:help visual-repeat`). */
export interface Extent {
  readonly shape: Shape;
  readonly lines: number;
  /** The width, or the last column of a characterwise selection of several lines. */
  readonly columns: number;
}

/** What `.` repeats. */
interface LastChange {
  /** `undefined` stands for `i`. */
  readonly command: Command | undefined;
  readonly extent: Extent | undefined;
  /** For `i`: the count that an earlier `.` gave it. */
  readonly count?: number;
  /** The keys to replay, unmapped, if the command starts Insert mode. Esc follows them. */
  readonly inserted: readonly Key[];
}

export const lastChange = personalField<LastChange | undefined>(undefined);

/** The change before the last, which Ctrl-O `.` repeats in the middle of an insertion. */
export const earlierChange = personalField<LastChange | undefined>(undefined);

/** Makes `command` what `.` repeats. */
export function rememberChange(state: State, command: Command, extent: Extent | undefined): State {
  const remembered = earlierChange.set(state, lastChange.get(state));
  return lastChange.set(remembered, { command, extent, inserted: [] });
}

/** Completes the last change with what was typed in the Insert mode that it started. */
export function rememberInserted(state: State, inserted: readonly Key[]): State {
  const { command, extent, count } = lastChange.get(state) ?? {};
  return lastChange.set(state, { command, extent, count, inserted });
}

/** Makes the last change a plain insertion, as typing on after an arrow key does. */
export function rememberPlainInsert(state: State, inserted: readonly Key[]): State {
  return lastChange.set(state, { command: undefined, extent: undefined, inserted });
}

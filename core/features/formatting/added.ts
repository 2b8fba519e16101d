/** The formatters that plugins add. */
import type { Rope } from "../../base/rope/rope.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";

export interface AddedFormatter {
  readonly name: string;
  readonly filetypes: readonly string[];
  /** Formats the whole of the focused buffer. It may wait. */
  readonly format: (state: State, how: {
    readonly milliseconds: number;
    readonly onText: (state: State, text: Rope) => State;
    readonly onTrouble: (state: State, why: string) => State;
  }) => State;
}

const added = stateField<readonly AddedFormatter[]>([]);

export function addFormatter(state: State, formatter: AddedFormatter): State {
  return added.update(state, (all) => [...all, formatter]);
}

export function removeFormatters(state: State, name: string): State {
  return added.update(state, (all) => all.filter((formatter) => formatter.name !== name));
}

export function addedFormatter(state: State): AddedFormatter | undefined {
  const { formatter, filetype } = state.buffer.options;
  return formatter === ""
    ? added.get(state).findLast(({ filetypes }) => filetypes.includes(filetype))
    : undefined;
}

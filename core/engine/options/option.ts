import type { State } from "../state.ts";

/** Whether an option has one value, or one for each buffer or window. */
export type Scope = "global" | "buffer" | "window";

export type OptionValue = boolean | number | string;

interface Details<T> {
  readonly help: string;
  readonly aliases?: readonly string[];
  /** Vim's default, used under `-u NONE`, where it differs from Jute's. */
  readonly vim?: T;
  /** The only values allowed; for a list, the only items. */
  readonly values?: readonly string[];
  /** How `+=` and `-=` treat a string: as items between commas, or as one letter a flag. */
  readonly list?: "commas" | "letters";
  /** It is a program with its arguments, which a config may give as a list. */
  readonly words?: boolean;
  /** For a number; 0 unless given. */
  readonly min?: number;
  readonly max?: number;
  /** One of Vim's that is only remembered. It is not listed, and yields to a real one of its name. */
  readonly inert?: boolean;
  /** For an option that shows some other part of the state. */
  readonly read?: (state: State) => OptionValue;
  readonly write?: (state: State, value: OptionValue) => State;
  /** It says what one buffer is, so new buffers never inherit it. */
  readonly own?: boolean;
  /** The open buffers or windows follow the global value, unless they have another (`:help global-local`). */
  readonly shared?: boolean;
}

export interface Option<S extends Scope = Scope, T extends OptionValue = OptionValue>
  extends Details<T> {
  readonly scope: S;
  readonly initial: T;
}

type Widened<T> = T extends boolean ? boolean : T extends number ? number : string;

export function option<S extends Scope, T extends OptionValue>(
  scope: S,
  initial: T,
  details: Details<Widened<T>>,
): Option<S, Widened<T>> {
  // Not a spread, which is slow for so many shapes, and this runs before the first frame.
  return Object.assign(details, { scope, initial: initial as OptionValue as Widened<T> });
}

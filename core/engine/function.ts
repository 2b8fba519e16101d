/** What a feature offers to scripts: functions and `v:` variables. */
import type { Data } from "../base/values/convert.ts";
import type { Value } from "../base/values/value.ts";
import { stateField } from "./field.ts";
import type { State } from "./state.ts";

/**
 * Keyed by signature, which gives the number of arguments: "getline(lnum, end?)",
 * "printf(format, ...)". An argument that was left out is `undefined`.
 */
export type FunctionTable = Readonly<Record<string, ScriptFunction>>;

export type Arguments = readonly Value[];

export type ScriptFunction =
  & {
    readonly help: string;
    /** Which argument the left side of `->` becomes, if not the first. Counted from 0. */
    readonly base?: number;
    /** What it gives after an error, where the script goes on all the same. By default, 0. */
    readonly onError?: Data;
  }
  & (
    /** Looks at options at most: never at a text, a cursor or a mark. */
    | { readonly compute: (args: Arguments, state: State) => Data | Callback }
    | {
      readonly read: (state: State, args: Arguments) => Data;
      /** It tells only which line something is on, so `:s` need not make its edits first. */
      readonly countsLines?: true;
    }
    /** May change the editor, and wait. The result is 0 unless it is given with `returning`. */
    | { readonly run: (state: State, args: Arguments) => State }
  );

/** How a `compute` function has a function called, as `map()` does. Only the interpreter makes one. */
export interface Callback {
  readonly next: (result: Value, state: State) => Data | Callback;
}

/** Keyed by name, without the "v:". */
export type VariableTable = Readonly<Record<string, VimVariable>>;

export interface VimVariable {
  readonly help: string;
  readonly get: (state: State) => Data;
  /** Without it, the variable is read-only. */
  readonly set?: (state: State, value: Value) => State;
}

/** The result of the innermost `run` function that is under way. */
export const returned = stateField<Data>(undefined);

/** Gives the result of a `run` function, at once or in any step that the function has scheduled. */
export function returning(state: State, result: Data): State {
  return returned.set(state, result);
}

export interface NamedFunction {
  readonly name: string;
  readonly signature: string;
  readonly least: number;
  readonly most: number;
  readonly entry: ScriptFunction;
  /** That of the entry, if it has one. Entries differ in shape, which makes them slow to ask. */
  readonly compute: ((args: Arguments, state: State) => Data | Callback) | undefined;
}

/** Of two functions with one name, the later wins. */
export function indexFunctions(tables: readonly FunctionTable[]): Map<string, NamedFunction> {
  const index = new Map<string, NamedFunction>();
  for (const [signature, entry] of tables.flatMap((table) => Object.entries(table))) {
    const [name, ...parameters] = signature.match(/[^(), ]+/g)!;
    const least = parameters.filter((each) => !/[?.]$/.test(each)).length;
    const most = parameters.at(-1) === "..." ? Infinity : parameters.length;
    const compute = "compute" in entry ? entry.compute : undefined;
    index.set(name, { name, signature, least, most, entry, compute });
  }
  return index;
}

/** What an expression can read. It can change nothing. */

import type { PatternOptions } from "../../base/pattern/pattern.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Value } from "./value.ts";

export interface Environment {
  readonly text: Rope;
  readonly cursor: number;
  /** The buffer's file name, as `%` gives it. */
  readonly fileName: string;
  readonly patterns: PatternOptions;
  /** The match and its groups, inside a substitute string. */
  readonly submatches?: readonly (string | undefined)[];
  /** `v:key` and `v:val`, inside `map()` and `filter()`. */
  readonly item?: { readonly key: bigint; readonly val: Value };
  mark(name: string): number | undefined;
  register(name: string): string;
  /** Throws a UserError if there is no such option. */
  option(name: string): string | number | boolean;
}

export type Expression = (environment: Environment) => Value;

/** A function's arguments, its surroundings, and a way to compile expressions given as strings. */
export interface Call {
  readonly args: readonly Value[];
  readonly environment: Environment;
  compile(source: string): Expression;
}

/** The least and the most arguments that a function takes, and what it does. */
export type Builtin = readonly [min: number, max: number, run: (call: Call) => Value];

export type Builtins = Readonly<Record<string, Builtin>>;

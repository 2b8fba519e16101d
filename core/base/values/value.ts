/** The values of Vimscript (`:help variables`). */
import type { Dict } from "./dict.ts";
import type { Blob, List } from "./list.ts";

/** A byte of a string that is no valid UTF-8 is held as in a buffer: see `rope/utf8.ts`. */
export type Value = Integer | string | Float | Special | Funcref | List | Dict | Blob;

/** Vim's 64-bit Number. It is a `bigint` only where a `number` would not be exact. */
export type Integer = number | bigint;

export class Float {
  constructor(readonly value: number) {}
}

export class Special {
  constructor(readonly name: string, readonly number: number, readonly isBoolean: boolean) {}
}

/** A job or its channel. What it stands for is kept by the feature that made it, under `number`. */
export class Handle extends Special {
  constructor(readonly type: "Job" | "Channel", name: string, id: number) {
    super(name, id, false);
  }
}

export const TRUE = new Special("v:true", 1, true);
export const FALSE = new Special("v:false", 0, true);
export const NULL = new Special("v:null", 0, false);
export const NONE = new Special("v:none", 0, false);

/** A function that a script has defined. Only the interpreter looks further into it. */
export interface Definition {
  readonly name: string;
}

export class Funcref {
  constructor(
    readonly name: string,
    /** Without it, the name is looked up for each call. */
    readonly definition: Definition | undefined = undefined,
    readonly args: readonly Value[] = [],
    readonly self: Dict | undefined = undefined,
    /** `self` came from reading the function out of a dictionary, and the next one replaces it. */
    readonly isLooselyBound: boolean = false,
  ) {}
}

/** What `:lockvar` sets. A function's arguments and `v:` are "fixed", which no script can undo. */
export type Lock = boolean | "fixed";

/** The most that one string, list or dictionary may hold. */
export const MAX_STRING = 2 ** 28;
export const MAX_ITEMS = 2 ** 24 - 1;

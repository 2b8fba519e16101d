/** Compiled code, and the frames in which it runs. Frames are in the heap, so a waiting script is a value. */
import type { Stack } from "../../../base/collections/stack.ts";
import type { Rope } from "../../../base/rope/rope.ts";
import type { UserError } from "../../../base/user_error.ts";
import type { Data } from "../../../base/values/convert.ts";
import type { Dict } from "../../../base/values/dict.ts";
import { Cell } from "../../../base/values/heap.ts";
import type { List } from "../../../base/values/list.ts";
import type { Definition, Funcref, Value } from "../../../base/values/value.ts";
import type { State } from "../../../engine/state.ts";
import type { FunctionSyntax, Origin } from "../syntax/tree.ts";
import type { Kept } from "./kept.ts";
import type { Machine } from "./machine.ts";
import type { Next } from "./step.ts";

/** One instruction. Only between two of them can a script wait. */
export type Op = (frame: Frame, machine: Machine) => void;

/** A part of an expression that calls nothing. It reads the results of calls from the frame's slots. */
export type Getter<T = Value> = (frame: Frame, machine: Machine) => T;

export interface Label {
  pc: number;
}

/** The statement that an instruction belongs to. */
export interface Site extends Origin {
  /** Where to go on if the statement fails. */
  readonly after: Label;
  /** The text of an ordinary Ex command. */
  readonly text?: string;
}

export interface Code {
  readonly ops: readonly Op[];
  readonly sites: readonly Site[];
  readonly slots: number;
}

export interface Script {
  readonly id: number;
  readonly path: string;
  readonly variables: Dict;
  /** Differs each time that a script is read. */
  readonly reading: number;
}

export class UserFunction implements Definition {
  readonly isLambda: boolean;
  readonly aborts: boolean;
  readonly needsSelf: boolean;

  constructor(
    readonly name: string,
    readonly syntax: FunctionSyntax,
    readonly code: (state: State) => Code,
    readonly script: Script | undefined,
    /** The call whose variables a closure shares. */
    readonly outer: Call | undefined,
  ) {
    this.isLambda = name.startsWith("<lambda>");
    this.aborts = this.isLambda || syntax.flags.includes("abort");
    this.needsSelf = syntax.flags.includes("dict");
  }
}

/** Counted from 1. */
export type LineRange = readonly [first: number, last: number];

/** The variables of one call of a function. */
export class Call extends Cell {
  /** Made when first needed. */
  locals: Dict | undefined = undefined;
  extras: List | undefined = undefined;
  deferred: Stack<Funcref> = undefined;

  constructor(
    readonly callee: UserFunction,
    public args: readonly Value[],
    readonly self: Dict | undefined,
    /** Without a range, the text in which `cursor` gives the line. */
    readonly range: LineRange | Rope,
    readonly cursor: number,
  ) {
    super();
  }
}

export interface Exception {
  readonly value: string;
  readonly throwpoint: string;
  /** What the user reads if nothing catches it, and the file and line to go before that. */
  readonly error: UserError;
  readonly place: string;
}

/** A way of leaving statements other than by their end. */
export type Exit =
  | { readonly kind: "throw"; readonly exception: Exception }
  | { readonly kind: "return"; readonly value: Value }
  /** `:break` and `:continue`, which stay inside `depth` try blocks. */
  | { readonly kind: "jump"; readonly to: Label; readonly depth: number }
  /** After an error that has been shown. */
  | { readonly kind: "abort" }
  | { readonly kind: "finish" }
  /** Ctrl-C, which `:finally` sees but nothing can stop. */
  | { readonly kind: "interrupt" };

/** A `:try` that is under way. */
export interface Guard {
  readonly catches: Label;
  readonly cleanUp: Label;
  readonly depth: number;
  /** It has suspended a `:silent!`. */
  readonly wasSilent: boolean;
  readonly part: "try" | "catch" | "finally";
  /** What is being caught, or what goes on after `:finally`. */
  readonly exit?: Exit;
}

/** `v:` variables that hold for a frame and all that it calls, such as `v:val`. */
export type Bindings = Readonly<Record<string, Data>>;

export type FrameKind =
  /** Where the editor has started a script: see `Entry`. */
  | "entry"
  | "function"
  | "script"
  /** A line of a script with the blocks that it opens. An error ends it, and the next line runs. */
  | "line"
  /** As from `:execute`. An error counts as one in the statement that ran them. */
  | "commands"
  | "expression";

/** How the editor goes on when a script that it started is done. */
export interface Entry {
  readonly done: (state: State, value: Value) => State;
  readonly failed: (state: State, exception: Exception | undefined) => State;
  /** Errors and exceptions go to `failed` unshown, and not to a script that waits. */
  readonly catches: boolean;
  /** The frame that was current before. */
  readonly outer: Frame | undefined;
  readonly place?: string;
}

export class Frame extends Cell {
  pc = 0;
  slots: unknown[];
  /** The slot for the result of the call under way, and what that result goes through first. */
  target = 0;
  waiting: Stack<Next> = undefined;
  guards: Stack<Guard> = undefined;
  /** A statement that goes on to its end although a function in it has aborted. */
  failedIn: Site | undefined = undefined;
  /** An exit that has come out of a script within the command that this frame waits for. */
  exit: Exit | undefined = undefined;
  kept: Kept | undefined = undefined;
  bindings: Bindings | undefined = undefined;
  entry: Entry | undefined = undefined;
  /** Whether a frame below has a `:try` under way. */
  isGuarded: boolean;
  /** Whether the next statement runs after an error. */
  goesOn: boolean;
  /** How many functions deep it is, and how many other frames above the innermost one. */
  readonly depth: number;
  readonly nesting: number;

  constructor(
    readonly kind: FrameKind,
    public code: Code,
    readonly parent: Frame | undefined,
    readonly script: Script | undefined,
    readonly call: Call | undefined,
  ) {
    super();
    const isFunction = kind === "function";
    this.slots = new Array(code.slots);
    this.isGuarded = parent !== undefined && (parent.isGuarded || parent.guards !== undefined);
    this.goesOn = isFunction ? !call!.callee.aborts : call !== undefined && parent!.goesOn;
    this.depth = (parent?.depth ?? 0) + (isFunction ? 1 : 0);
    this.nesting = isFunction ? 0 : (parent?.nesting ?? 0) + (kind === "entry" ? 0 : 1);
  }

  /** The statement that is running. */
  get site(): Site {
    return this.code.sites[Math.max(0, this.pc - 1)];
  }

  protected override save(): void {
    super.save();
    this.slots = this.slots.slice();
  }
}

/** The first of `frame` and those below it for which `pick` gives something. */
export function innermost<T>(
  frame: Frame | undefined,
  pick: (frame: Frame) => T | undefined,
): T | undefined {
  for (; frame; frame = frame.parent) {
    const picked = pick(frame);
    if (picked !== undefined) return picked;
  }
}

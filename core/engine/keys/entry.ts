import type { Shape, State } from "../state.ts";
import type { Rope } from "../../base/rope/rope.ts";

/** Tables are keyed by key sequences in Vim's notation: "gg", "<C-w>h", "<Leader>y". */
export type KeyTable = Readonly<Record<string, Binding>>;
export type MotionTable = Readonly<Record<string, Motion>>;
export type ObjectTable = Readonly<Record<string, TextObject>>;
export type OperatorTable = Readonly<Record<string, Operator>>;

export interface Entry {
  readonly help: string;
  /** Other key sequences with the same meaning. */
  readonly aliases?: readonly string[];
  /** The entry is bound only while this holds. Use `additions` for keys that Vim lacks. */
  readonly when?: (state: State) => boolean;
  /** What is typed next. A character may be given as a digraph or with Ctrl-V; a name may not. */
  readonly argument?: "character" | "name" | "two characters";
  /** Asks for the rest of an operator's or binding's argument: once for all cursors, and for `.`. */
  readonly spellOut?: (
    state: State,
    argument: string,
    accept: (state: State, argument: string) => State,
  ) => State;
}

/** False under `-u NONE`, where only Vim's own keys are bound. `<Leader>` keys imply it. */
export function additions(state: State): boolean {
  return state.options.keymap !== "vim";
}

/** Whether the Redox editor's departures from Vim are switched on. */
export function redox(state: State): boolean {
  return state.options.keymap === "redox";
}

/** What was typed round a command. */
export interface Input {
  /** 1 when none was typed. */
  readonly count: number;
  readonly hasCount: boolean;
  readonly register: string | undefined;
  readonly argument: string;
}

export const NO_INPUT: Input = { count: 1, hasCount: false, register: undefined, argument: "" };

/** A command that is whole in itself. */
export interface Binding extends Entry {
  /** `.` repeats it, with the text that it goes on to insert. Implies `eachCursor`. */
  readonly repeatable?: boolean;
  /** It runs at every cursor rather than once. */
  readonly eachCursor?: boolean;
  readonly run: (state: State, input: Input) => State;
}

/** Whether an operator takes the character at the far end, or whole lines (`:help inclusive`). */
export type Span = "exclusive" | "inclusive" | "linewise";

export interface MotionContext extends Input {
  readonly state: State;
  readonly text: Rope;
  readonly from: number;
  /** The other end of the selection, in Visual mode. */
  readonly anchor: number | undefined;
  readonly operator: Operator | undefined;
}

export interface Target {
  readonly offset: number;
  /** Overrides the motion's own. */
  readonly span?: Span;
  /** The screen column that `j` and `k` aim for from here; `Infinity` for the end of the line. */
  readonly goal?: number;
  /** The cursor moves, but the operator and the running macro are given up. */
  readonly failed?: boolean;
  /** An end at the start of a line stays there (`:help exclusive-linewise` does not apply). */
  readonly exact?: boolean;
  /** It is a selection of this shape, whatever was typed after the operator. */
  readonly shape?: Shape;
  /** Where an operator starts, in place of the cursor. */
  readonly start?: number;
}

interface Preparing {
  /** Changes the state before the move, and may wait: for the whole file, the tree, a search. */
  readonly prepare?: (state: State, input: Input, operator: Operator | undefined) => State;
}

export interface Motion extends Entry, Preparing {
  readonly span: Span;
  /** Sets the `'` mark and enters the jump list. */
  readonly jump?: boolean;
  /** Without a count it goes to the last line, which a large file shows before it has loaded. */
  readonly toEnd?: boolean;
  /** It aims for the start of the line, so after Ctrl-O the cursor does not go back to the end. */
  readonly toLineStart?: boolean;
  /** Text deleted over it goes to register 1, however short (`:help quote_number`). */
  readonly numbered?: boolean;
  /** Reads the argument from the command line. `.` reuses the argument and does not ask again. */
  readonly prompt?: (
    state: State,
    input: Input,
    accept: (state: State, argument: string) => State,
    operator?: Operator,
  ) => State;
  /** Gives `undefined` when there is nowhere to go. */
  readonly move: (context: MotionContext) => number | Target | undefined;
}

/** In Visual mode, `start` becomes the anchor and `end` the cursor, in either order. */
export interface Selected {
  readonly start: number;
  readonly end: number;
  readonly span: Span;
  /** The shape of the selection, where the span does not imply it. */
  readonly shape?: Shape;
  /** As for a `Target`. */
  readonly exact?: boolean;
  /** The selection gets this far, but the running macro is given up. For Visual mode only. */
  readonly failed?: boolean;
}

export interface TextObject extends Entry, Preparing {
  /** Sets the `'` mark and enters the jump list. */
  readonly jump?: boolean;
  /** On failure, a number says where the cursor is left. */
  readonly select: (context: MotionContext) => Selected | number | undefined;
}

/** The text that an operator works on. */
export interface Region {
  readonly shape: Shape;
  /** `to` is exclusive. For lines and blocks these cover whole lines, the last break included. */
  readonly from: number;
  readonly to: number;
  readonly firstLine: number;
  readonly lastLine: number;
  /** A block's screen columns. `right` is exclusive, and `Infinity` after `$`. */
  readonly left: number;
  readonly right: number;
  /** The earlier end of the motion or selection. The cursor is there when the operator starts. */
  readonly start: number;
  /** The later end. */
  readonly end: number;
  /** Where the cursor was before the command. */
  readonly origin: number;
  readonly visual: boolean;
  readonly numbered: boolean;
  /** It was made by an inclusive motion or a selection, which on an empty line take nothing. */
  readonly inclusive: boolean;
  /** The motion ended at the start of the line after `lastLine`. */
  readonly pulledBack: boolean;
}

export interface Operator extends Entry {
  /** Which of Vim's special rules for motions it is subject to, as in `cw`. */
  readonly role?: "change" | "delete" | "yank";
  /** It writes on each cell, so with 'virtualedit' it needs blanks where there is no text. */
  readonly fills?: boolean;
  /** `.` does not repeat it. */
  readonly unrepeatable?: boolean;
  /** It runs at the main cursor alone, as one that opens the command line must. */
  readonly once?: boolean;
  /** Its last key after it is that motion, and not the whole line: `gww` is `gw` with `w`. */
  readonly undoubled?: boolean;
  /** How it widens a Visual selection, as `D` and `X` do. */
  readonly widens?: "to lines" | "to lines or line ends" | "to lines unless block";
  /** `input.count` is the count typed in Visual mode; with a motion, the motion has used it up. */
  readonly apply: (state: State, region: Region, input: Input) => State;
}

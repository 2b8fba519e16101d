import type { State } from "./state.ts";

/** Keyed by name, with the part that may be left out in brackets: "d[elete]". */
export type ExTable = Readonly<Record<string, ExCommand>>;

export interface ExCommand {
  readonly help: string;
  /** Other names, written the same way. */
  readonly aliases?: readonly string[];
  /** It takes a range, which defaults to the cursor's line or to all lines; or a bare number. */
  readonly range?: "line" | "all" | "number";
  /** What `.` and `$` mean in a range of numbers, such as those of buffers. Counted from 1. */
  readonly counts?: (state: State) => Counts;
  /** Address 0, the place above the first line, is allowed. */
  readonly zero?: boolean;
  /** The line after the last is allowed. */
  readonly pastEnd?: boolean;
  readonly bang?: boolean;
  /** A register name may follow. */
  readonly register?: boolean;
  /** A count may follow. With a range of lines, it turns into that many lines from the last. */
  readonly count?: boolean;
  /**
   * What else may follow. "text" ends at `|`; "file" too, and has `%`, `~`, variables and
   * wildcards expanded to one name; "files" likewise, to any number of `names`; "rest"
   * is the rest of the line; "command" is one Ex command, as after `:silent`. A function gives the
   * length of the argument at the start of `rest`. In place of a file, `!cmd` is passed on as typed.
   */
  readonly argument?: "text" | "file" | "files" | "rest" | "command" | ((rest: string) => number);
  readonly complete?: Completer;
  /** It is listed only to say why Jute lacks it, and `exists()` denies it. */
  readonly isRefused?: true;
  /** Only for a command that a script has defined, which may be for some buffers alone. */
  readonly isDefined?: (state: State) => boolean;
  readonly run: (state: State, call: ExCall) => State;
  /** While the command is being typed: the state to show in place of the real one. */
  readonly preview?: (state: State, call: ExCall) => State | undefined;
}

export interface Counts {
  readonly current: number;
  readonly last: number;
  /** A number names the place after that item, so `-1` means the place before the previous one. */
  readonly areGaps?: boolean;
}

/** A kind of name that the command line knows how to complete, or the candidates for `argument`. */
export type Completer =
  | "file"
  | "folder"
  | "file in path"
  | "buffer"
  | "command"
  | "option"
  | ((state: State, argument: string) => readonly string[])
  /** Words that the host or a script must be asked for. */
  | {
    readonly ask: (
      state: State,
      next: (state: State, words: readonly string[]) => State,
      typed: { readonly word: string; readonly line: string; readonly cursor: number },
    ) => State;
    /** They are offered as they come, neither filtered nor sorted. */
    readonly isFinal?: true;
  };

export interface ExCall {
  /** Zero-based and inclusive; address 0 is -1. */
  readonly first: number;
  readonly last: number;
  /** How many addresses were typed: 0, 1 or 2. */
  readonly addresses: number;
  readonly bang: boolean;
  readonly register: string | undefined;
  /** The count after the name, or the number before it. */
  readonly count: number | undefined;
  readonly argument: string;
  /** For "files". `argument` then has only the `++opt` and `+cmd` before them. */
  readonly names?: readonly string[];
}

/**
 * All that a plugin can ask of Jute. What takes a function registers it, for as long as the plugin runs.
 * Everything else gives a promise, and calls are carried out in the order in which they were made.
 */
export interface Jute {
  /** The version of this API. Later ones only add to it. */
  readonly version: number;

  // Adding to the editor

  /** Adds an Ex command. Its name starts with a capital. Keys wait until `run` is done. */
  command(name: string, run: (call: CommandCall) => unknown, details?: Help): void;
  /** Binds keys, in Vim's notation such as "<Leader>c". The user's mappings still come first. */
  key(
    mode: "normal" | "visual" | "insert",
    keys: string,
    run: (input: Input) => unknown,
    details?: Help,
  ): void;
  /** Adds an operator, which takes any motion, text object or selection, and which `.` repeats. */
  operator(keys: string, run: (region: Region, input: Input) => unknown, details?: Help): void;
  /** Adds a motion, which excludes its end unless `span` says otherwise. Without a result, it fails. */
  motion(
    keys: string,
    find: (from: Position, input: Input) => Result<Position>,
    details?: Help & { span?: Span },
  ): void;
  /** Adds a text object, for operators and Visual mode. */
  textObject(
    keys: string,
    find: (at: Position, input: Input) => Result<Range>,
    details?: Help & { linewise?: boolean },
  ): void;
  /** Adds a global option for `:set`. `[plugins.NAME]` in the config can give it another first value. */
  option(name: string, initial: OptionValue, details?: Help): void;
  /**
   * Hears an event by its name in Vim's autocommands. The editor waits for those that end in "Pre", for 5
   * seconds at most. The others follow behind the keys, and a burst of moves or changes is told once.
   * OptionSet, VimResized and those that end in "Cmd" cannot be heard.
   */
  on(event: string, run: (event: EditorEvent) => unknown): void;
  /** Adds words to the completion menu. `typed` is the part of the word before the cursor. */
  completions(
    find: (typed: string, buffer: BufferInfo, at: Position) => Result<readonly Completion[]>,
  ): void;
  /** Serves `:format` and 'formatonsave' for these file types, where 'formatter' names no other. */
  formatter(
    filetypes: readonly string[],
    format: (text: string, buffer: BufferInfo) => Result<string>,
  ): void;

  // Text

  /** The open buffers. */
  buffers(): Promise<BufferInfo[]>;
  /** Lines of a buffer, by default all of the current one. `to` is exclusive. */
  read(buffer?: number, from?: number, to?: number): Promise<Text>;
  /**
   * Makes changes that do not overlap, as one undo step. Their positions are in the text of that version:
   * if the buffer has changed since, nothing is done and the answer is false.
   */
  edit(text: Version, changes: readonly Change[]): Promise<boolean>;
  /** Runs a line of Ex commands, within the sandbox. */
  execute(command: string): Promise<void>;
  /** Evaluates a Vimscript expression, within the sandbox. */
  evaluate(expression: string): Promise<unknown>;

  // Cursors, registers, windows and options

  /** The cursors of the current window, the main one first. Outside Visual mode, `anchor` is `head`. */
  cursors(): Promise<Cursor[]>;
  /** Places the cursors. If one has an `anchor` apart from its `head`, they select, both ends included. */
  setCursors(cursors: readonly { head: Position; anchor?: Position }[]): Promise<void>;
  /** A register's text. "+" and "*" need the clipboard permission. */
  register(name: string): Promise<string>;
  /** Text that ends with a line break is put as lines. */
  setRegister(name: string, text: string): Promise<void>;
  /** The windows of the current tab page. */
  windows(): Promise<WindowInfo[]>;
  /** Goes to a window. */
  focus(window: number): Promise<void>;
  /** Shows a buffer in the current window, and moves the cursor if told where to. */
  show(buffer: number, at?: Position): Promise<void>;
  /** An option's value in the current buffer and window. */
  getOption(name: string): Promise<OptionValue>;
  /** Sets one of the plugin's own options, or one of display, indent or searching. */
  setOption(name: string, value: OptionValue): Promise<void>;

  // Showing and asking

  /** Replaces the plugin's decorations in a buffer. They follow edits. False if the text has changed since. */
  decorate(text: Version, decorations: readonly Decoration[]): Promise<boolean>;
  /** Replaces the plugin's diagnostics in a buffer, which show as a language server's do. False as above. */
  diagnose(text: Version, diagnostics: readonly Diagnostic[]): Promise<boolean>;
  /** Sets the plugin's item in the status line. An empty text removes it. */
  status(text: string, look?: Look): Promise<void>;
  /** Shows a message, and keeps it for `:messages`. */
  message(text: string, level?: "info" | "warning" | "error"): Promise<void>;
  /** Shows lines in a box at the cursor, until the next key. */
  popup(lines: readonly string[]): Promise<void>;
  /** Opens a window on a buffer that is only to be read, and gives its number. The same title reuses it. */
  scratch(title: string, lines: readonly string[], filetype?: string): Promise<number>;
  /** Lets the user pick an item, and gives its index, or null if they pick none. */
  pick(title: string, items: readonly PickerItem[]): Promise<number | null>;
  /** Asks for a line of text. Null if the user gives up. */
  prompt(question: string, initial?: string): Promise<string | null>;

  // The plugin's own store

  /** What `save` has stored under that key, in this run or an earlier one; else null. */
  load(key: string): Promise<unknown>;
  /** Stores JSON data, up to 1 MB in all. Null removes the key. */
  save(key: string, value: unknown): Promise<void>;
}

/** A value, at once or later, or nothing. */
export type Result<T> = T | null | undefined | Promise<T | null | undefined>;

export type OptionValue = boolean | number | string;

/** Whether an operator takes the character at a motion's far end, or whole lines. */
export type Span = "exclusive" | "inclusive" | "linewise";

export interface Help {
  /** Shown in key hints and the palette. */
  help?: string;
}

/** Both count from 0. A column counts UTF-16 units, as an index into a JavaScript string does. */
export interface Position {
  line: number;
  column: number;
}

/** `to` is exclusive. Positions beyond a line or the text stand for its end. */
export interface Range {
  from: Position;
  to: Position;
}

/** One state of one buffer. A `Text`, a `BufferInfo` and a `Region` each are one. */
export interface Version {
  buffer: number;
  version: number;
}

export interface BufferInfo extends Version {
  /** Absolute, with forward slashes. */
  path: string | null;
  filetype: string;
  lineCount: number;
  modified: boolean;
}

export interface Text extends BufferInfo {
  lines: string[];
}

export interface Change extends Range {
  text: string;
}

export interface Input {
  /** 1 when none was typed. */
  count: number;
  register: string | null;
}

export interface CommandCall {
  /** The rest of the line. */
  argument: string;
  bang: boolean;
  /** The lines of the range, both included. Without one, both are the cursor's. */
  first: number;
  last: number;
  hasRange: boolean;
}

/** For lines and blocks, the range covers whole lines with their breaks. */
export interface Region extends Range, Version {
  shape: "char" | "line" | "block";
  /** All that is in the range. */
  text: string;
  /** What is selected, with its text: one part for each line of a block, and else the whole range. */
  parts: Change[];
}

export interface EditorEvent extends BufferInfo {
  event: string;
  /** What an autocommand's pattern would be matched against, where that is not the path. */
  match: string | null;
}

export interface Cursor {
  head: Position;
  anchor: Position;
}

export interface WindowInfo {
  window: number;
  buffer: number;
  current: boolean;
  /** The first line that it shows. */
  top: number;
  height: number;
  width: number;
}

export interface Look {
  /** One of the theme's roles, such as "diagnostic.warning". */
  role?: string;
  /** Or a style as a theme would write it, such as "#000000 on yellow bold". */
  style?: string;
}

/** Colours a range, puts one or two cells in the sign column, or shows text after the end of a line. */
export type Decoration =
  | ({ kind: "highlight" } & Range & Look)
  | ({ kind: "sign" | "note"; line: number; text: string } & Look);

export interface Diagnostic extends Range {
  message: string;
  /** By default, "warning". */
  severity?: "error" | "warning" | "info" | "hint";
}

export interface Completion {
  text: string;
  /** Shown beside it. */
  note?: string;
}

export interface PickerItem {
  label: string;
  /** Shown at the right edge. */
  note?: string;
  /** A line of an open buffer, to preview. */
  place?: { buffer: number; line: number };
}

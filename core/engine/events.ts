/**
 * The one stream of events. Names and timing are those of Vim's autocommands (`:help autocmd-events`),
 * apart from a few of Jute's own. An event about a buffer or window runs with that one focused.
 */
import type { Buffer } from "./buffer/buffer.ts";
import type { OptionValue } from "./options/option.ts";
import type { State, Transition } from "./state.ts";
import type { Data } from "../base/values/convert.ts";

/** What most events tell their hooks. */
export interface Details {
  /** What a pattern is matched against, where that is not the buffer's path (`:help <amatch>`). */
  readonly match?: string;
  /** What `<afile>` stands for, where that is neither the buffer's name nor `match`. */
  readonly file?: string;
  /** As in Vim's `v:event`. */
  readonly data?: Readonly<Record<string, Data>>;
  /** Further `v:` variables for autocommands, by their names without the prefix. */
  readonly vim?: Readonly<Record<string, number | string>>;
  /** The buffer that it is about, where that is unloaded and so cannot have the focus. */
  readonly unloaded?: Buffer;
  /** For BufReadPost: the buffer had the file before. */
  readonly reloaded?: boolean;
}

export interface OptionChange {
  readonly name: string;
  readonly before: OptionValue;
  readonly reach: "both" | "local" | "global";
}

/** Vim's events whose hooks may wait. */
export type VimEvent =
  | "VimEnter"
  | "QuitPre"
  | "ExitPre"
  | "VimLeavePre"
  | "VimLeave"
  | "VimSuspend"
  | "VimResume"
  | "FocusGained"
  | "ShellCmdPost"
  | "ShellFilterPost"
  | "TerminalOpen"
  | "BufNew"
  | "BufAdd"
  | "BufNewFile"
  | "BufReadPost"
  | "StdinReadPost"
  | "BufFilePre"
  | "BufFilePost"
  | "BufWritePre"
  | "BufWritePost"
  | "FileType"
  | "BufEnter"
  | "BufLeave"
  | "BufWinEnter"
  | "BufWinLeave"
  | "BufHidden"
  | "BufUnload"
  | "BufDelete"
  | "BufWipeout"
  | "WinNew"
  | "WinEnter"
  | "WinLeave"
  | "WinClosed"
  | "TabNew"
  | "TabEnter"
  | "TabLeave"
  | "TabClosed"
  | "ModeChanged"
  | "InsertEnter"
  | "InsertLeavePre"
  | "InsertLeave"
  | "CompleteChanged"
  | "CompleteDonePre"
  | "CompleteDone"
  | "CmdlineEnter"
  | "CmdlineLeave"
  | "TextChanged"
  | "TextChangedI"
  | "CursorMoved"
  | "CursorMovedI"
  | "CursorHold"
  | "CursorHoldI"
  | "ColorSchemePre"
  | "ColorScheme"
  | "CmdlineChanged"
  | "CmdwinEnter"
  | "CmdwinLeave"
  | "WinScrolled"
  | "InsertCharPre"
  | "TextYankPost"
  | "FocusLost"
  | "DirChangedPre"
  | "DirChanged"
  | "BufReadPre"
  | "BufReadCmd"
  | "BufWriteCmd"
  | "FileReadPre"
  | "FileReadCmd"
  | "FileReadPost"
  | "Syntax"
  | "DiffUpdated"
  | "QuickFixCmdPre"
  | "QuickFixCmdPost"
  | "SourceCmd"
  | "SourcePre"
  | "SourcePost"
  | "FuncUndefined"
  | "CmdUndefined"
  | "User";

/** The events whose hooks may wait. Each hook runs when the one before it is done. */
export type WaitingEvent =
  | VimEvent
  /** Once, before the feature's other hooks. Outside `first_features.ts`, a file may be open by then. */
  | "Starting"
  /** Once, when the files on the command line are open and before the `-c` commands run. */
  | "ArgumentsOpened"
  /** Before `:!` and `:make` start their program, which may read the files. */
  | "ShellCmdPre"
  /** The config has been read again, after a change to it or to what is trusted. */
  | "ConfigReloaded"
  /** Jute itself has made, moved or removed files other than by saving a buffer. */
  | "FilesChanged"
  /** The explorer is about to move files, or has. `data` lists `from` and `to`; folders end with "/". */
  | "FilesMovePre"
  | "FilesMovePost";

/** The events whose hooks are called at once, and what each is given. */
export interface ImmediateEvents {
  readonly VimResized: Details;
  /** A hook that throws refuses the value. */
  readonly OptionSet: OptionChange;
  /** Before each key that starts a command, in macros too. Hooks must be cheap and idempotent. */
  readonly BetweenKeys: undefined;
  /** Folds are about to be read, and the text may have been edited since the last key. */
  readonly FoldsNeeded: undefined;
  /** At the end of each update, with the state that the update began with. */
  readonly Settled: State;
}

export type Events = ImmediateEvents & Readonly<Record<WaitingEvent, Details>>;
export type EventName = keyof Events;
export type Hook<Name extends EventName> = (state: State, details: Events[Name]) => State;
export type Hooks = { readonly [Name in EventName]?: Hook<Name> };

/** For when a buffer first has its text, or the start of a large file, or is a new file. */
export function onOpen(hook: Transition): Hooks {
  return {
    BufNewFile: hook,
    StdinReadPost: hook,
    BufReadPost: (state, { reloaded }) => reloaded ? state : hook(state),
  };
}

/** For the moments after which any file may be different. */
export function onFilesMayDiffer(hook: Transition): Hooks {
  return {
    FocusGained: hook,
    VimResume: hook,
    ShellCmdPost: hook,
    ShellFilterPost: hook,
    FilesChanged: hook,
  };
}

/** The names that `:autocmd` takes (`:help autocmd-events`). */

const SENT = `BufAdd BufDelete BufEnter BufFilePost BufFilePre BufHidden BufLeave BufNew BufNewFile
  BufReadCmd BufReadPost BufReadPre BufUnload BufWinEnter BufWinLeave BufWipeout BufWriteCmd
  BufWritePost BufWritePre CmdlineChanged CmdlineEnter CmdlineLeave CmdUndefined CmdwinEnter
  CmdwinLeave ColorScheme ColorSchemePre CompleteChanged CompleteDone CompleteDonePre CursorHold
  CursorHoldI CursorMoved CursorMovedI DirChanged DirChangedPre ExitPre FileReadCmd FileReadPost
  FileReadPre FileType FocusGained FocusLost FuncUndefined InsertCharPre InsertEnter InsertLeave
  InsertLeavePre ModeChanged OptionSet QuickFixCmdPost QuickFixCmdPre QuitPre ShellCmdPost
  ShellFilterPost SourceCmd SourcePost SourcePre StdinReadPost Syntax TabClosed TabEnter TabLeave
  TabNew TextChanged TextChangedI TextYankPost User VimEnter VimLeave VimLeavePre VimResized VimResume
  VimSuspend WinClosed WinEnter WinLeave WinNew WinScrolled`.split(/\s+/);

/** Only `:doautocmd` runs these. */
const NEVER_SENT = `DiffUpdated EncodingChanged FileAppendCmd FileAppendPost FileAppendPre
  FileChangedRO FileChangedShell FileChangedShellPost FileWriteCmd FileWritePost FileWritePre
  FilterReadPost FilterReadPre FilterWritePost FilterWritePre GUIEnter GUIFailed InsertChange MenuPopup
  RemoteReply SafeState SafeStateAgain SessionLoadPost SigUSR1 SpellFileMissing StdinReadPre
  SwapExists TermChanged TermClose TermEnter TerminalOpen TerminalWinOpen TermLeave TermOpen
  TermResponse TextChangedP TextChangedT WinResized`.split(/\s+/);

export const EVENT_NAMES: readonly string[] = [...SENT, ...NEVER_SENT].sort();

const BY_SPELLING: ReadonlyMap<string, string> = new Map([
  ...EVENT_NAMES.map((name): [string, string] => [name.toLowerCase(), name]),
  ["bufcreate", "BufAdd"],
  ["bufread", "BufReadPost"],
  ["bufwrite", "BufWritePre"],
  ["fileencoding", "EncodingChanged"],
]);

export function eventNamed(spelling: string): string | undefined {
  return BY_SPELLING.get(spelling.toLowerCase());
}

export function isSent(event: string): boolean {
  return SENT.includes(event);
}

/** Whether what the event is matched against is the path of a file. */
export function isAboutFile(event: string): boolean {
  return /^(?:Buf|Source|Filter|File(?!Type))/.test(event);
}

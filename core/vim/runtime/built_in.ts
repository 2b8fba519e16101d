/** What stands in for the files of Vim's own runtime folder. */

/** `$VIMRUNTIME`. No such folder exists. */
export const RUNTIME = "/jute/runtime";

const DEFAULTS = `
  set backspace=indent,eol,start incsearch scrolloff=5 nrformats-=octal
  filetype plugin indent on
  syntax on
  map Q gq
  sunmap Q
  inoremap <C-U> <C-G>u<C-U>`;

const SCRIPTS: ReadonlyMap<string, string> = new Map([
  ["defaults.vim", `if exists('g:skip_defaults_vim') | finish | endif${DEFAULTS}`],
  ["vimrc_example.vim", `set hlsearch${DEFAULTS}`],
  // Jute's own `%` does this.
  ["macros/matchit.vim", "let g:loaded_matchit = 1"],
  ["syntax/syntax.vim", "syntax on"],
  ["filetype.vim", "filetype on"],
]);

/** The optional packages that come with Vim. */
export const BUILT_IN_PACKAGES: readonly string[] =
  "matchit cfilter comment editorconfig helptoc hlyank nohlsearch termdebug justify editexisting shellmenu swapmouse"
    .split(" ");

/** The text of a script under `RUNTIME`. It is empty for those that Jute has no use for. */
export function builtInScript(path: string): string | undefined {
  // On Windows the path has been given a drive.
  const [drive, name] = path.split(`${RUNTIME}/`);
  if (name === undefined || !/^(?:\w:)?$/.test(drive)) return undefined;
  const scheme = /^colors\/([\w-]+)\.vim$/.exec(name)?.[1];
  return scheme ? `colorscheme ${scheme}` : SCRIPTS.get(name) ?? "";
}

/** Whether `:runtime` finds it. */
export function isBuiltIn(name: string): boolean {
  return SCRIPTS.has(name) && name !== "filetype.vim";
}

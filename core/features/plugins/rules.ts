/** What the editor does for a plugin. Whatever is not listed here is refused, so new commands start out safe. */
import { baseName, isWithin } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import type { Act } from "../../engine/confinement.ts";
import { launch } from "../../engine/launch.ts";
import type { State } from "../../engine/state.ts";
import { isHarmless } from "../../workbench/config/setting.ts";
import type { Permissions } from "./manifest.ts";
import { featureId, runOf } from "./plugin.ts";

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

/** Those that read or write a file are held to the open buffers by their requests. */
const COMMANDS = words(
  `append change insert copy move delete yank put join > < left right center retab sort
  substitute smagic snomagic & ~ global vglobal normal undo redo earlier later undojoin mark delmarks goto
  print number list = nohlsearch startinsert stopinsert fold foldopen foldclose folddoopen folddoclosed redraw
  silent unsilent keepjumps keeppatterns keepmarks keepalt lockmarks noautocmd verbose set setlocal setglobal
  let const unlet lockvar unlockvar call eval defer execute echo echon echomsg echoerr echohl if while for try
  throw function delfunction autocmd augroup
  map noremap unmap nmap nnoremap nunmap vmap vnoremap vunmap xmap xnoremap xunmap omap onoremap ounmap imap
  inoremap iunmap
  edit view enew read write update wall wq xit wqall quit qall buffer bnext bprevious bfirst blast bdelete
  bufdo split vsplit new vnew close only resize wincmd windo vertical aboveleft belowright topleft botright tab
  tabnew tabclose tabnext tabprevious tabfirst tablast tabdo`,
);

/** Of the functions that can change the editor. The others see only what a plugin may see. */
const FUNCTIONS = words(
  `execute cursor setcursorcharpos setpos setcharpos winrestview setline append
  setbufline appendbufline deletebufline search searchpos searchpair searchpairpos getreg getregtype getreginfo
  setreg win_gotoid win_execute synID synstack spellbadword spellsuggest fnamemodify expand`,
);

const OPTIONS = words(
  `ignorecase smartcase hlsearch incsearch wrapscan textwidth cursorcolumn breakindent
  commentstring iskeyword spell foldenable foldlevel`,
);

/** Those that reach nothing but the buffers. */
const REQUESTS =
  /^(?:delay|features\.load|diff\.load|syntax\.\w+|spelling\.check|terminal\.repaint|files\.rest)$/;

const SETTINGS =
  /\/\.(?:jute|git|vim)\/|\/\.(?:jute\.toml|editorconfig)$|(?:\.vim|[/._]g?vimrc|[/._]exrc)$/i;

/** Files through which a plugin could have the editor, or git, run something later. */
export function holdsSettings(state: State, path: string | undefined): boolean {
  if (path === undefined) return false;
  const { folders, config } = launch.get(state);
  return path === config || Object.values(folders).some((folder) => isWithin(path, folder)) ||
    (SETTINGS.test(path) && !/_(?:EDIT)?MSG$/.test(baseName(path)));
}

/** What is wrong with a request, and which permission would allow it. */
function faultOf(
  state: State,
  granted: Permissions,
  name: string,
  params: unknown,
): [string, string] | undefined {
  if (REQUESTS.test(name)) return undefined;
  if (name.startsWith("clipboard.")) {
    return granted.clipboard ? undefined : ["use the clipboard", "clipboard"];
  }
  const path = name === "files.read" || name === "files.write" || name === "files.compare"
    ? (params as { path: string }).path
    : undefined;
  if (path === undefined) return [`reach outside the editor (${name})`, "shell"];
  const isIn = (folders: readonly string[]): boolean =>
    folders.some((folder) => isWithin(path, folder));
  const isOpen = bufferWithPath(state, path) !== undefined, shown = shortPath(state, path);
  if (name !== "files.write") {
    // A file that is open can be edited, and the user's next save would write it.
    return isOpen || (isIn(granted.read) && isIn(granted.write))
      ? undefined
      : [`open ${shown}`, "read and write"];
  }
  if (holdsSettings(state, path)) return [`change ${shown}`, "shell"];
  return isOpen || isIn(granted.write) ? undefined : [`write ${shown}`, "write"];
}

function faultIn(
  state: State,
  plugin: string,
  granted: Permissions,
  act: Act,
): [string, string] | undefined {
  switch (act.kind) {
    case "request":
      return faultOf(state, granted, act.name, act.params);
    case "command": {
      const { name, isDefined } = act.command;
      // The body of a command that a script has defined is checked as it runs.
      const isOwn = Object.hasOwn(runOf(state, plugin)?.commands ?? {}, name);
      return COMMANDS.has(name) || isDefined || isOwn ? undefined : [`run :${name}`, "shell"];
    }
    case "function":
      return FUNCTIONS.has(act.name) ? undefined : [`call ${act.name}()`, "shell"];
    case "option": {
      const isOwn = Object.hasOwn(
        state.registry.feature(featureId(plugin))?.options ?? {},
        act.name,
      );
      return isOwn || OPTIONS.has(act.name) || isHarmless(act.name)
        ? undefined
        : [`set '${act.name}'`, "shell"];
    }
    case "edit": {
      const { driver, path } = act.buffer;
      return driver || holdsSettings(state, path) ? ["change this buffer", "shell"] : undefined;
    }
  }
}

/** `granted` has absolute paths. */
export function checkAct(state: State, plugin: string, granted: Permissions, act: Act): void {
  const [what, permission] = faultIn(state, plugin, granted, act) ?? [];
  if (what) {
    throw new UserError(
      `The plugin ${plugin} may not ${what} without the ${permission} permission`,
      48,
    );
  }
}

import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";

/** Vim's options that people set from habit, and that Jute lacks or holds at one value. */

/** Each is a name, its short form, and after `=` the setting that describes Jute, if one does. */
const FIXED = `
  compatible,cp=no hidden,hid=yes encoding,enc=utf-8 termencoding,tenc=utf-8 modeline,ml=no
  backup,bk=no writebackup,wb swapfile,swf=no undofile,udf=yes autochdir,acd=no exrc,ex
  errorbells,eb=no visualbell,vb=no belloff,bo=all ruler,ru=yes showcmd,sc=yes showmode,smd=yes
  wildmenu,wmnu=yes ttyfast,tf=yes lazyredraw,lz=yes termguicolors,tgc=yes ttimeout=yes paste=no
  showmatch,sm cindent,cin confirm,cf more background,bg history,hi
  wildmode,wim wildignore,wig completeopt,cot shortmess,shm
  fileencodings,fencs undodir,udir backupdir,bdir directory,dir viminfo,vi
  t_Co t_vb guicursor,gcr display,dy cpoptions,cpo copyindent,ci=no
  preserveindent,pi=no infercase,inf=no wrapmargin,wm=0 selectmode,slm keymodel,km`;

interface FixedOption {
  readonly name: string;
  readonly holds: string | undefined;
}

function findFixed(spelling: string): FixedOption | undefined {
  for (const entry of FIXED.trim().split(/\s+/)) {
    const [names, holds] = entry.split("=");
    const spellings = names.split(",");
    if (spellings.includes(spelling)) return { name: spellings[0], holds };
  }
  return undefined;
}

/**
 * Takes a `:set` of such an option: silently if it asks for what holds anyway, and else with a
 * warning that stops nothing. Gives `undefined` for any other `word`.
 */
export function setFixedOption(
  state: State,
  word: string,
  sign: string,
  operand: string,
): State | undefined {
  const plain = findFixed(word);
  const found = plain ?? findFixed(word.replace(/^(?:no|inv)/, ""));
  if (!found) return undefined;
  const { name, holds } = found;
  const wanted = sign === "" ? (plain ? "yes" : "no") : operand.replace(/^utf8$/i, "utf-8");
  if (sign === "&" || wanted.toLowerCase() === holds) return state;
  const value = holds === "yes" ? "on" : holds === "no" ? "off" : holds;
  const reason = value ? `is always ${value}` : "has no effect";
  return tell(state, `'${name}' ${reason} in Jute`, "warning");
}

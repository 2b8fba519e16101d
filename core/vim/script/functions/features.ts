/** `has()`. */
import { type Data, isTrue, toText, toValue } from "../../../base/values/convert.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { vimVariable } from "../run/scopes.ts";
import { PATCH, VERSION } from "../vim_variables.ts";

const FEATURES = new Set(
  ("autocmd byte_offset clipboard cmdline_compl cmdline_hist cmdline_info cmdwin comments cursorbind " +
    "diff digraphs eval ex_extra extra_search file_in_path float folding fork iconv insert_expand " +
    "jumplist lambda linebreak listcmds localmap mksession modify_fname mouse mouse_sgr multi_byte " +
    "multi_byte_encoding num64 packages path_extra persistent_undo quickfix reltime scrollbind " +
    "showcmd signs smartindent spell statusline syntax termguicolors textobjects timers title " +
    "unnamedplus user-commands user_commands vertsplit viminfo virtualedit visual visualextra " +
    "channel cindent job langmap lispindent terminal " +
    "vimscript-1 vreplace wildignore wildmenu windows writebackup jute").split(" "),
);

/** What some build of Vim has, or has at times, for `has(name, 1)`. */
const OTHERS = new RegExp(
  `^(?:${
    ("acl amiga arabic autochdir autoservername balloon_\\w+ browse\\w* clientserver conceal conpty cryptv " +
      "cscope debug dialog_\\w+ directx dnd emacs_tags gettext gui\\w* haiku keymap libcall lua menu " +
      "mouse_\\w+ mouseshape multi_lang mzscheme netbeans_\\w+ ole perl popupwin postscript printer profile " +
      "python\\w* rightleft ruby sodium sound startuptime sun syntax_items tcl terminfo termresponse textprop " +
      "toolbar ttyin ttyout vartabs vcon vim9script vim_starting vimscript-[234] vms vtp win32unix x11 xim " +
      "xterm_\\w+").replaceAll(" ", "|")
  })$`,
);

const SYSTEMS: Readonly<Record<string, readonly string[]>> = {
  windows: ["win32", "win64"],
  darwin: ["unix", "mac", "macunix", "osx", "osxdarwin", "bsd"],
  linux: ["unix", "linux", "fname_case"],
};

function has([value, isCheck]: Arguments, state: State): Data {
  const name = toText(value).toLowerCase(), { world } = state;
  const [, major, minor, patch] = /^patch(?:-([1-9]\d*)\.(\d)\.)?(\d+)/.exec(name)?.map(Number) ??
    [];
  if (patch !== undefined) {
    const version = Number.isNaN(major) ? VERSION : major * 100 + minor;
    return version < VERSION || (version === VERSION && patch <= PATCH);
  }
  if (isTrue(isCheck)) {
    return FEATURES.has(name) || OTHERS.test(name) || Object.values(SYSTEMS).flat().includes(name);
  }
  if (name === "vim_starting") {
    return !isTrue(toValue(vimVariable(state, "vim_did_enter")?.get(state) ?? 1));
  }
  if (name === "ttyin" || name === "ttyout") return !world.headless;
  if (name === "syntax_items") {
    return state.options.syntaxcolors && state.buffer.options.filetype !== "";
  }
  return FEATURES.has(name) || (SYSTEMS[world.system.name] ?? ["unix"]).includes(name);
}

export const featureFunctions: FunctionTable = {
  "has(feature, check?)": {
    help: "Whether Jute has one of Vim's features or patches, or runs on a system",
    compute: has,
  },
};

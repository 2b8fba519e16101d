/** The languages beside legacy Vimscript, which get one plain refusal. */
import { UserError } from "../../base/user_error.ts";
import type { ExTable } from "../../engine/command.ts";

export function foreignLanguage(what: string): UserError {
  return new UserError(`${what}. Jute runs legacy Vimscript only.`, 319);
}

const COMMANDS: Readonly<Record<string, string>> = {
  "Vim9 script": "vim9s[cript] vim9[cmd] def defc[ompile] enddef imp[ort] export var",
  Lua: "lua luado luafile",
  Python: "py[thon] pyd[o] pyf[ile] py3 python3 py3do py3f[ile] pyx pythonx pyxdo pyxfile",
  Perl: "pe[rl] perld[o]",
  Ruby: "rub[y] rubyd[o] rubyf[ile]",
  Tcl: "tcl tcld[o] tclf[ile]",
  Scheme: "mz[scheme] mzf[ile]",
};

export const foreignCommands: ExTable = Object.fromEntries(
  Object.entries(COMMANDS).map(([language, names]) => {
    const [name, ...aliases] = names.split(" ");
    return [name, {
      help: `Refused: Jute does not run ${language}`,
      aliases,
      range: "number",
      bang: true,
      argument: "rest",
      isRefused: true,
      run(): never {
        throw foreignLanguage(`That command is ${language}`);
      },
    }];
  }),
);

/** Vim's commands that mean nothing in Jute. A vimrc may use them, and `:health` lists those that it has. */
import type { ExCommand, ExTable } from "../../engine/command.ts";
import { ignoring } from "../../vim/ex/assign_option.ts";

const MENUS =
  `me[nu] noreme[nu] unme[nu] am[enu] an[oremenu] aun[menu] nme[nu] nnoreme[nu] nunme[nu]
  ome[nu] onoreme[nu] ounme[nu] vme[nu] vnoreme[nu] vunme[nu] xme[nu] xnoreme[nu] xunme[nu] sme[nu]
  snoreme[nu] sunme[nu] ime[nu] inoreme[nu] iunme[nu] cme[nu] cnoreme[nu] cunme[nu] tlm[enu]
  tln[oremenu] tlu[nmenu] tm[enu] tu[nmenu] menut[ranslate]`;

function inert(help: string, names: string): ExTable {
  const [name, ...aliases] = names.split(/\s+/), shown = `:${name.replace(/\W/g, "")}`;
  const command: ExCommand = {
    help: `Accepted, and has no effect: ${help}`,
    aliases,
    range: "number",
    bang: true,
    argument: "text",
    run: (state) => ignoring(state, shown, `That has no effect: ${help}`),
  };
  return { [name]: command };
}

export const inertCommands: ExTable = {
  ...inert("Jute has no menus", MENUS),
  ...inert("Jute has no window of its own", "winp[os] wi[nsize] gu[i] sim[alt]"),
  ...inert("Jute's messages are in English", "lan[guage]"),
  ...inert("language servers take the place of cscope", "cs[cope]"),
  ...inert("Jute stores its histories and marks by itself", "rv[iminfo] wv[iminfo]"),
  ...inert("Jute asks the terminal what its keys send", "fix[del]"),
  "helpt[ags]": {
    help: "Accepted: :help finds a plugin's topics without a tags file",
    argument: "text",
    run: (state) => state,
  },
};

/** Vim's highlight groups, colour schemes and matches. */
import type { Feature } from "../../engine/feature.ts";
import { highlightCommand } from "./command.ts";
import { groupFunctions } from "./functions.ts";
import { decorateMatches, matchCommand, matches, matchFunctions, tryMatches } from "./matches.ts";
import { colorschemeCommand, followOptions } from "./schemes.ts";

export const highlightGroups: Feature = {
  id: "highlightGroups",
  dependsOn: [matches],
  commands: {
    "colo[rscheme]": colorschemeCommand,
    "hi[ghlight]": highlightCommand,
    "mat[ch]": matchCommand,
  },
  functions: { ...groupFunctions, ...matchFunctions },
  decorate: decorateMatches,
  hooks: { OptionSet: followOptions, Settled: tryMatches },
};

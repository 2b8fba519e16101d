import { tryNextFrame } from "./frame_trial.ts";
import type { Feature } from "../../engine/feature.ts";
import { countFunctions, countItem } from "./count.ts";
import { declarationFunctions, declarationMotions } from "./declaration.ts";
import { globalCommands } from "./global/command.ts";
import { highlightMatches } from "./highlight.ts";
import { incrementalKeys } from "./incremental.ts";
import { remember } from "./memory.ts";
import { searchMotions } from "./motions.ts";
import { matchKeys, matchObjects } from "./select.ts";
import { sortCommands } from "./sort/command.ts";
import { substituteCommands, substituteKeys } from "./substitute/command.ts";

export const search: Feature = {
  id: "search",
  motions: { ...searchMotions, ...declarationMotions },
  objects: matchObjects,
  normal: { ...substituteKeys, ...matchKeys },
  visual: { "g&": substituteKeys["g&"] },
  commandLine: incrementalKeys,
  functions: { ...declarationFunctions, ...countFunctions },
  commands: {
    ...substituteCommands,
    ...globalCommands,
    ...sortCommands,
    "noh[lsearch]": {
      help: "Hide the highlighted matches until the next search",
      run: (state) => remember(state, { hidden: true }),
    },
  },
  hooks: {
    Settled: tryNextFrame,
    OptionSet: (state, { name }) =>
      name === "hlsearch" ? remember(state, { hidden: false }) : state,
  },
  decorate: highlightMatches,
  status: countItem,
};

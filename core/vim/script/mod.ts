/** Vimscript. Other features run it through `evaluate.ts`, `source.ts` and `variables.ts`. */
import type { Feature } from "../../engine/feature.ts";
import { option } from "../../engine/options/option.ts";
import { completionFunctions } from "./commands/completers.ts";
import { userCommandCommands } from "./commands/mod.ts";
import { foreignCommands } from "./foreign.ts";
import { assertionFunctions } from "./functions/assertions.ts";
import { characterFunctions } from "./functions/characters.ts";
import { dictionaryFunctions } from "./functions/dictionaries.ts";
import { existenceFunctions } from "./functions/existence.ts";
import { featureFunctions } from "./functions/features.ts";
import { formerNames } from "./functions/former_names.ts";
import { fuzzyFunctions } from "./functions/fuzzy.ts";
import { fileFunctions } from "./functions/files.ts";
import { jsonFunctions } from "./functions/json.ts";
import { listFunctions } from "./functions/lists.ts";
import { matchingFunctions } from "./functions/matching.ts";
import { numberFunctions } from "./functions/numbers.ts";
import { pathFunctions } from "./functions/paths.ts";
import { sortingFunctions } from "./functions/sorting.ts";
import { stringFunctions } from "./functions/strings.ts";
import { systemFunctions } from "./functions/system.ts";
import { timeFunctions } from "./functions/time.ts";
import { traversalFunctions } from "./functions/traversal.ts";
import { valueFunctions } from "./functions/values.ts";
import { redirectionCommands, redirectionFunctions } from "./redirection.ts";
import { DEFAULT_CALL_DEPTH } from "./run/calls.ts";
import { settleHeap } from "./run/runtime.ts";
import { sourceCommands, sourceFunctions } from "./source.ts";
import { statementCommands } from "./statements.ts";
import { languageVariables } from "./vim_variables.ts";

export const script: Feature = {
  id: "script",
  commands: {
    ...statementCommands,
    ...sourceCommands,
    ...redirectionCommands,
    ...userCommandCommands,
    ...foreignCommands,
  },
  functions: {
    ...stringFunctions,
    ...characterFunctions,
    ...matchingFunctions,
    ...listFunctions,
    ...dictionaryFunctions,
    ...traversalFunctions,
    ...sortingFunctions,
    ...numberFunctions,
    ...valueFunctions,
    ...existenceFunctions,
    ...redirectionFunctions,
    ...completionFunctions,
    ...featureFunctions,
    ...fuzzyFunctions,
    ...formerNames,
    ...sourceFunctions,
    ...jsonFunctions,
    ...timeFunctions,
    ...fileFunctions,
    ...pathFunctions,
    ...systemFunctions,
    ...assertionFunctions,
  },
  variables: languageVariables,
  options: {
    maxfuncdepth: option("global", DEFAULT_CALL_DEPTH, {
      help: "How deep the calls of a script's functions may go",
      aliases: ["mfd"],
    }),
  },
  hooks: { Settled: settleHeap },
};

/** What scripts reach of the focused buffer and window, of registers, and of the keyboard. */
import type { Feature } from "../../engine/feature.ts";
import { functionOperator } from "../operators/function.ts";
import { resolveOptionCode } from "../script/option_code.ts";
import { commandLineFunctions } from "./command_line.ts";
import { cursorFunctions } from "./cursor.ts";
import { inputFunctions } from "./input.ts";
import { lineFunctions } from "./lines.ts";
import { markFunctions } from "./marks.ts";
import { registerFunctions } from "./registers.ts";
import { seekingFunctions } from "./search.ts";
import { sleepCommand, timerFunctions } from "./timers.ts";
import { editorVariables } from "./variables.ts";

export const editorFunctions: Feature = {
  id: "editorFunctions",
  operators: { "g@": functionOperator },
  commands: sleepCommand,
  functions: {
    ...cursorFunctions,
    ...markFunctions,
    ...lineFunctions,
    ...seekingFunctions,
    ...registerFunctions,
    ...commandLineFunctions,
    ...inputFunctions,
    ...timerFunctions,
  },
  variables: editorVariables,
  hooks: { OptionSet: resolveOptionCode },
};

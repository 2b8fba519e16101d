/** What scripts can ask about folds. */
import { lastLine } from "../../base/text/lines.ts";
import type { Data } from "../../base/values/convert.ts";
import {
  type FunctionTable,
  returning,
  type ScriptFunction,
  type VariableTable,
} from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { closedFoldAt, foldsOf, touching } from "../../layout/folds.ts";
import { lineArgument } from "../../vim/functions/places.ts";
import { evaluating, foldLabel, isEvaluating, labelling, usualLabel } from "./expression.ts";
import { withFolds } from "./finding.ts";

function ofLine(
  help: string,
  otherwise: Data,
  answer: (state: State, line: number) => State,
): ScriptFunction {
  return {
    help,
    run(state, [lnum]): State {
      const line = lineArgument(state, lnum) - 1;
      if (line < 0 || line > lastLine(state.buffer.text)) return returning(state, otherwise);
      if (isEvaluating(state) || labelling.get(state)) return answer(state, line);
      return withFolds(state, (state) => answer(state, line));
    },
  };
}

function levelOf(state: State, line: number): number {
  const now = evaluating.get(state);
  if (now) return line === now.line - 1 ? now.above : -1;
  return touching(foldsOf(state), { first: line, last: line }).length;
}

export const foldFunctions: FunctionTable = {
  "foldlevel(lnum)": ofLine(
    "How many folds hold a line",
    0,
    (state, line) => returning(state, levelOf(state, line)),
  ),
  "foldclosed(lnum)": ofLine(
    "The first line of the closed fold that holds a line, or -1",
    -1,
    (state, line) => returning(state, (closedFoldAt(state, line)?.first ?? -2) + 1),
  ),
  "foldclosedend(lnum)": ofLine(
    "The last line of the closed fold that holds a line, or -1",
    -1,
    (state, line) => returning(state, (closedFoldAt(state, line)?.last ?? -2) + 1),
  ),
  "foldtextresult(lnum)": ofLine(
    "What 'foldtext' gives for the closed fold at a line",
    "",
    (state, line) => {
      const fold = closedFoldAt(state, line);
      return fold ? returning(...foldLabel(state, fold)) : returning(state, "");
    },
  ),
  "foldtext()": {
    help: "In 'foldtext': the size of the fold, and its first words",
    read(state): string {
      const fold = labelling.get(state);
      return fold ? usualLabel(state, fold) : "";
    },
  },
};

export const foldVariables: VariableTable = {
  foldstart: {
    help: "In 'foldtext': the fold's first line",
    get: (state) => (labelling.get(state)?.first ?? -1) + 1,
  },
  foldend: {
    help: "In 'foldtext': the fold's last line",
    get: (state) => (labelling.get(state)?.last ?? -1) + 1,
  },
  foldlevel: {
    help: "In 'foldtext': the fold's level",
    get: (state) => labelling.get(state)?.depth,
  },
  folddashes: {
    help: "In 'foldtext': a dash for each level",
    get: (state) => "-".repeat(labelling.get(state)?.depth ?? 0),
  },
};

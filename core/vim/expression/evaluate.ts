/** Evaluates expressions in the editor. */

import { lookUpOption } from "../../engine/options/known.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { getOption } from "../../engine/options/access.ts";
import { markOffset } from "../search/buffer_scanner.ts";
import { patternOptions } from "../search/memory.ts";
import { watched } from "../search/work.ts";
import { readRegister } from "../memory/registers.ts";
import type { Environment } from "./environment.ts";
import { compileExpression, compileExpressions } from "./expression.ts";
import { resultText, type Value } from "./value.ts";

export function environmentOf(state: State): Environment {
  const { text, path } = state.buffer;
  return {
    text,
    cursor: state.window.cursor,
    fileName: path === undefined ? "" : shortPath(state, path),
    patterns: patternOptions(state),
    mark: (name) => markOffset(state, name),
    register: (name) => readRegister(state, name)?.text.toString() ?? "",
    option(spelling: string): string | number | boolean {
      const name = lookUpOption(state, spelling);
      if (!name) throw new UserError(`Unknown option: ${spelling}`);
      return getOption(state, name);
    },
  };
}

/** The text of an expression's result; a list gives whole lines. Throws a UserError. */
export function evaluate(state: State, source: string): string {
  const expression = compileExpression(source);
  return watched(state, false, () => resultText(expression(environmentOf(state))));
}

/** The values of expressions that follow one another, as after `:echo`. Throws a UserError. */
export function evaluateEach(state: State, source: string): Value[] {
  const expressions = compileExpressions(source), environment = environmentOf(state);
  return watched(state, false, () => expressions.map((expression) => expression(environment)));
}

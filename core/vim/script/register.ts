import type { State, Transition } from "../../engine/state.ts";
import { registerOf, setRegister } from "../memory/registers.ts";
import { evaluate, resultText } from "./evaluate.ts";
import { lastExpression } from "./run/editor_values.ts";

/** Puts an expression's value in the `=` register. No source means the previous one (`:help quote=`). */
export function storeExpression(state: State, typed: string, next: Transition): State {
  const source = typed || lastExpression.get(state);
  return evaluate(
    lastExpression.set(state, source),
    source || "''",
    (state, value) => next(setRegister(state, "=", registerOf(resultText(value)))),
  );
}

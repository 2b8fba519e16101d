import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { evaluate } from "./evaluate.ts";
import { registerOf, setRegister } from "../memory/registers.ts";

const lastSource = stateField("");

/** Puts an expression's value in the `=` register. No source means the previous one (`:help quote=`). */
export function storeExpression(state: State, typed: string): State {
  const source = typed || lastSource.get(state);
  const value = source === "" ? "" : evaluate(state, source);
  return setRegister(lastSource.set(state, source), "=", registerOf(value));
}

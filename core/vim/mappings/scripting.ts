/** What mappings, abbreviations and options need to know of scripts. */
import type { State } from "../../engine/state.ts";
import { evaluate, resultText } from "../script/evaluate.ts";
import { currentScript, getVariable, sourceName } from "../script/variables.ts";

/** Where something was defined. The script is 0 for none. */
export interface ScriptPlace {
  readonly script: number;
  readonly line: number;
}

export function scriptPlace(state: State): ScriptPlace {
  return { script: currentScript(state), line: Number(sourceName(state, "<sflnum>")) };
}

export function globalText(state: State, name: string): string | undefined {
  const value = getVariable(state, `g:${name}`);
  return typeof value === "string" ? value : undefined;
}

export function evaluateIn(
  state: State,
  { script }: ScriptPlace,
  source: string,
  next: (state: State, text: string) => State,
): State {
  return evaluate(state, source, (state, value) => next(state, resultText(value)), { script });
}

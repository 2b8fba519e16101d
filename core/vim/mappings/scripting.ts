import type { State } from "../../engine/state.ts";
import { evaluate } from "../expression/evaluate.ts";
import { given } from "../memory/given.ts";

export interface ScriptPlace {
  readonly script: number;
  readonly line: number;
}

export function scriptPlace(_state: State): ScriptPlace {
  return { script: 0, line: 0 };
}

export function globalText(_state: State, _name: string): string | undefined {
  return undefined;
}

export function evaluateIn(
  state: State,
  _place: ScriptPlace,
  source: string,
  next: (state: State, text: string) => State,
): State {
  const { count } = given.get(state);
  const counted = source.replace(/\bv:count(1?)\b/g, (_, least) => String(count || Number(least)));
  return next(state, evaluate(state, counted));
}

export function scriptName(_state: State, _sign: string): string | undefined {
  return undefined;
}

export function environmentText(_state: State, _name: string): string | undefined {
  return undefined;
}

/** What was typed round the latest command, which scripts read as `v:count` and its kin. */
import { stateField } from "../../engine/field.ts";
import type { Input, Operator } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";

export interface Given {
  /** 0 when none was typed. */
  readonly count: number;
  readonly previousCount: number;
  readonly register: string | undefined;
  /** It stays until another operator is typed. */
  readonly operator: Operator | undefined;
}

export const given = stateField<Given>({
  count: 0,
  previousCount: 0,
  register: undefined,
  operator: undefined,
});

/** With `isNew`, the count so far becomes the previous one. */
export function noteGiven(
  state: State,
  input: Input,
  typedOperator: Operator | undefined,
  isNew: boolean,
): State {
  const old = given.get(state);
  const { register } = input;
  const count = input.hasCount ? input.count : 0;
  const previousCount = isNew ? old.count : old.previousCount;
  const operator = typedOperator ?? old.operator;
  const isSame = count === old.count && previousCount === old.previousCount &&
    register === old.register && operator === old.operator;
  return isSame ? state : given.set(state, { count, previousCount, register, operator });
}

import type { Shape } from "../../engine/state.ts";
import type { Binding, Input, Motion, Operator, TextObject } from "../../engine/keys/entry.ts";

/** A parsed Normal- or Visual-mode command. */
export type Command =
  & { readonly input: Input }
  & (
    | { readonly kind: "binding"; readonly binding: Binding }
    | { readonly kind: "motion"; readonly motion: Motion }
    | { readonly kind: "object"; readonly object: TextObject }
    | Operation
  );

export interface Operation {
  readonly kind: "operation";
  readonly operator: Operator;
  readonly operand: Operand;
  /** The shape asked for with `v`, `V` or Ctrl-V after the operator (`:help forced-motion`). */
  readonly forced: Shape | undefined;
  /** The operator's own argument, such as the bracket of `ysiw)`. The motion's is in the input. */
  readonly argument: string;
}

type Operand =
  | { readonly kind: "motion"; readonly motion: Motion }
  | { readonly kind: "object"; readonly object: TextObject }
  | { readonly kind: "selection" };

function operation(operator: Operator, operand: Operand, input: Input): Command {
  return {
    kind: "operation",
    operator,
    operand,
    forced: undefined,
    argument: input.argument,
    input,
  };
}

export function onSelection(operator: Operator, input: Input): Command {
  return operation(operator, { kind: "selection" }, input);
}

export function overMotion(operator: Operator, motion: Motion, input: Input): Command {
  return operation(operator, { kind: "motion", motion }, input);
}

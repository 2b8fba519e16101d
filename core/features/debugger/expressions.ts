/** `:debug eval`, and `K` while the program is stopped. */
import { lineText, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { showCard } from "../lsp/hover.ts";
import { itemRow } from "./panel_rows.ts";
import { holdKeys, type Item, requireStop } from "./session.ts";
import { askForParts, evaluate, loadValues } from "./values.ts";

/** How many evaluations have been answered, for keys to wait on. */
const answers = stateField(0);

/** The name at the cursor, with those that lead to it: on the `y` of `p->x.y.z`, that is `p->x.y`. */
export function expressionAtCursor({ buffer: { text }, window: { cursor } }: State): string {
  const { line, column } = positionAt(text, cursor), code = lineText(text, line);
  const rest = /^[\p{L}\p{N}_$]+/u.exec(code.slice(column))?.[0];
  if (!rest) throw new UserError("There is no name under the cursor");
  const before = code.slice(Math.max(0, column - 200), column);
  return /(?:[\p{L}\p{N}_$]+(?:\[\w*\])*(?:\.|->|::))*[\p{L}\p{N}_$]*$/u.exec(before)![0] + rest;
}

function waitingFor(
  state: State,
  ask: (state: State, done: (state: State) => State) => State,
): State {
  requireStop(state);
  const count = answers.get(state);
  return holdKeys(
    ask(state, (state) => answers.update(state, (count) => count + 1)),
    (state) => answers.get(state) > count,
  );
}

/** The expression may change the program's values, so they are asked for again. */
export function printValue(state: State, expression: string): State {
  return waitingFor(
    state,
    (state, done) =>
      evaluate(state, expression, "repl", (state, { value, failed }) =>
        loadValues(
          tell(
            done(state),
            failed ? value.trim() : `${expression} = ${value}`,
            failed ? "error" : "info",
          ),
        )),
  );
}

export function showValue(state: State, expression: string): State {
  const { buffer: { text }, window: { cursor } } = state;
  const show = (state: State, item: Item, parts: readonly Item[]): State =>
    state.buffer.text === text && state.window.cursor === cursor
      ? showCard(state, [itemRow(item), ...parts.map((part) => [{ text: "  " }, ...itemRow(part)])])
      : state;
  return waitingFor(
    state,
    (state, done) =>
      evaluate(
        state,
        expression,
        "hover",
        (state, item) =>
          item.reference > 0
            ? askForParts(state, item.reference, (state, parts) => show(done(state), item, parts))
            : show(done(state), item, []),
      ),
  );
}

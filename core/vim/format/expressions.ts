/** Indenting and formatting by a script: 'indentexpr' and 'formatexpr'. */
import { reindent } from "../../base/text/indent.ts";
import { indentEnd, isLineEnd, offsetAt, positionAt } from "../../base/text/lines.ts";
import { isTrue, toInteger } from "../../base/values/convert.ts";
import { checkInsertion, replaceAll } from "../../engine/buffer/edit.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { Indenter, Indents } from "../../engine/indenter.ts";
import type { Operator } from "../../engine/keys/entry.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, later } from "../../engine/tasks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { evaluate } from "../script/evaluate.ts";
import { paragraphOperators } from "./paragraphs.ts";
import type { Value } from "../../base/values/value.ts";
import { UserError } from "../../base/user_error.ts";
import { type Stack, stackItems } from "../../base/collections/stack.ts";

const answer = stateField(-1);

/** The expression may move the cursor, and an error in it leaves the line as it is. */
function askLine(state: State, line: number, next: (state: State, width?: number) => State): State {
  const { buffer: { id, text, options }, window: { cursor, goal } } = state;
  const place = positionAt(text, cursor);
  const ready = cursorLine(state) === line ? state : moveCursor(state, text.lineStart(line));
  const keep = (state: State, value: Value): State => answer.set(state, toInteger(value));
  return attempt(
    answer.set(ready, -1),
    (state) => evaluate(state, options.indentexpr, keep, { vim: { lnum: line + 1 } }),
    (state) => {
      if (state.buffer.id !== id || state.buffer.text.lineCount !== text.lineCount) {
        throw new UserError("'indentexpr' must not change the text or the window", 565);
      }
      const width = answer.get(state);
      checkInsertion(width);
      const back = moveCursor(state, offsetAt(state.buffer.text, place), goal);
      return next(back, width < 0 ? undefined : width);
    },
  );
}

const indenter: Indenter = {
  applies: ({ buffer: { options } }) =>
    options.indentexpr !== "" && (!options.lisp || options.lispoptions === "expr:1"),
  keys: (state) => state.buffer.options.indentkeys,
  askIndents(state, first, last, reason, next): State {
    // The expression reads the lines above from the buffer, so each gets its indent at once.
    const from = (state: State, line: number, widths: Stack<Indents[number]>): State => {
      const proceed = (state: State, width?: number): State => {
        const all = { top: width, below: widths };
        if (line === last) return next(state, stackItems(all));
        const { text, options } = state.buffer;
        const change = width === undefined ? undefined : reindent(text, line, width, options);
        const isSame = !change || text.slice(change.from, change.to).equals(change.insert);
        return later(
          isSame ? state : replaceAll(state, [change]),
          (state) => from(state, line + 1, all),
        );
      };
      const { text } = state.buffer;
      const isBlank = reason === "reindent" && isLineEnd(text, indentEnd(text, line));
      return isBlank ? proceed(state, 0) : askLine(state, line, proceed);
    };
    return from(state, first, undefined);
  },
};

/** `character` is the one about to be typed. A result other than 0 asks for Jute's own formatting. */
export function formatByExpression(
  state: State,
  lines: { readonly first: number; readonly count: number },
  character: string,
  done: Transition,
  declined: Transition,
): State {
  const vim = { lnum: lines.first + 1, count: lines.count, char: character };
  const next = (state: State, value: Value): State => (isTrue(value) ? declined : done)(state);
  return evaluate(state, state.buffer.options.formatexpr, next, { vim });
}

const format: Operator = {
  help: "Format lines by 'formatexpr', if that is set",
  when: (state) => state.buffer.options.formatexpr !== "",
  apply(before, region, input): State {
    const lines = { first: region.firstLine, count: region.lastLine - region.firstLine + 1 };
    return formatByExpression(before, lines, "", (state) => state, (state) => {
      const isIntact = state.buffer.text === before.buffer.text;
      return isIntact ? paragraphOperators.gq.apply(state, region, input) : state;
    });
  },
};

export const formatExpressions: Feature = {
  id: "formatExpressions",
  indenter,
  operators: { gq: format },
};

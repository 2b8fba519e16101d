/** 'foldexpr' and 'foldtext'. */
import { lineText } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { parseNumber, toText } from "../../base/values/convert.ts";
import { stateField } from "../../engine/field.ts";
import { counted } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { foldsOf, isShut, type LineRange, touching } from "../../layout/folds.ts";
import { evaluateNow } from "../../vim/script/evaluate.ts";
import { levelAfter, markersOf, type Reading } from "./levels.ts";
import { commentFormsOf } from "./markers.ts";

/** `readings` has those of the lines above. */
export type Reader = (state: State, line: number, readings: readonly Reading[]) => [State, Reading];

/** While 'foldexpr' runs: its line, and the level of the line above. */
export const evaluating = stateField<{ line: number; above: number } | undefined>(undefined);

/** While 'foldtext' runs. */
export const labelling = stateField<(LineRange & { depth: number }) | undefined>(undefined);

export function isEvaluating(state: State): boolean {
  return evaluating.get(state) !== undefined;
}

/** Keeps what the expression did to variables, but not to the cursor. An error gives no text. */
function textOf(state: State, source: string, vim: Record<string, number>): [State, string?] {
  try {
    const { state: after, value } = evaluateNow(state, source, { vim, detached: true });
    const isIntact = after.buffer.text === state.buffer.text && after.window.id === state.window.id;
    return [isIntact ? { ...after, window: state.window } : state, toText(value)];
  } catch (error) {
    if (error instanceof UserError) return [state];
    throw error;
  }
}

/** After this many errors in a row, the rest of the lines are not tried: each may take a second. */
const MOST_ERRORS = 3;

export function expressionReader(): Reader {
  let [reached, above, carried, errors] = [0, -1, 0, 0];
  return (state, line, readings) => {
    if (errors >= MOST_ERRORS) return [state, 0];
    if (line < reached) [reached, above, carried] = [0, -1, 0];
    for (; reached < line; reached++) {
      ({ level: above, next: carried } = levelAfter(carried, readings[reached]));
    }
    const { foldexpr } = state.window.options;
    const [after, text] = textOf(evaluating.set(state, { line, above }), foldexpr, {
      lnum: line + 1,
    });
    errors = text === undefined ? errors + 1 : 0;
    const [, kind, digits] = /^([as<>=]?)(.*)/s.exec(text ?? "")!;
    const number = Math.max(-1, Number(parseNumber(digits)));
    const reading = kind === "" ? number : kind === "=" || number < 0 ? "=" : kind + number;
    return [evaluating.set(after, undefined), reading];
  };
}

function summary({ first, last }: LineRange): string {
  return counted(last - first + 1, "line").replace(/^\d+/, (digits) => digits.padStart(3));
}

/** What 'foldtext' makes of a closed fold of the focused window. */
export function foldLabel(state: State, { first, last }: LineRange): [State, string] {
  const plain = `+--${summary({ first, last })} folded `;
  const { foldtext } = state.window.options;
  if (foldtext === "" || labelling.get(state)) return [state, plain];
  const round = touching(foldsOf(state), { first, last: first });
  const fold = { first, last, depth: round.findIndex((fold) => isShut(fold, state.window)) + 1 };
  if (foldtext === "foldtext()") return [state, usualLabel(state, fold)];
  const [after, text = plain] = textOf(labelling.set(state, fold), foldtext, {});
  return [labelling.set(after, undefined), text.replaceAll("\t", " ")];
}

/** `foldtext()`: the size of the fold and its first words, without markers and comment signs. */
export function usualLabel(state: State, fold: LineRange & { depth: number }): string {
  const lines = (from: number): string => lineText(state.buffer.text, from).trim();
  let line = fold.first;
  while (line < fold.last && lines(line) === "") line++;
  let words = lines(line).replace(/^\/[*/]\s*/, "");
  if (words === "" && line < fold.last) words = lines(line + 1).replace(/^\*\s*/, "");
  const markers = markersOf(state.window.options.foldmarker).map((one) =>
    `${RegExp.escape(one)}\\d?`
  );
  const signs = (commentFormsOf(state)[0] ?? "").split("%s").map((part) => part.trim()).filter(
    Boolean,
  );
  const noise = new RegExp(
    `(?:${[...markers, ...signs.map((one) => RegExp.escape(one))].join("|")})\\s*`,
    "g",
  );
  return `+-${"-".repeat(fold.depth)}${summary(fold)}: ${
    words.replace(noise, "").replaceAll("\t", " ")
  }`;
}

/** What the debugger draws in a source file: breakpoints, the stopped line, and values beside the code. */
import { lazy } from "../../base/lazy.ts";
import { indentEnd, lineText } from "../../base/text/lines.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { placed } from "./breakpoints.ts";
import { type Item, session } from "./session.ts";
import { stoppedAt } from "./stops.ts";

const PRIORITY = { breakpoint: 100, stop: 101 };
const LINES_WITH_VALUES = 30;
const LONGEST_LINE = 500;
const LONGEST_VALUE = 40;
const STARTS_FUNCTION = /\b(?:def|fn|func|function)\s/;
/** Python lists what a file imports and defines among its variables. */
const NOT_DATA = /^<(?:module|class|function) /;
/** A name that is no member of another. */
const namePattern = lazy(() => /(?<![\w.]|->)[\p{L}_][\p{L}\p{N}_]*/gu);

export function* decorateSource(state: State, { buffer }: VisibleText): Iterable<Decoration> {
  const { text } = buffer;
  for (const { at, condition, log, refused } of placed.get(buffer)) {
    const line = text.lineAt(at),
      sign = refused ? "○" : log !== undefined ? "◆" : condition !== undefined ? "◐" : "●";
    yield {
      kind: "sign",
      line,
      text: sign,
      role: "debug.breakpoint",
      priority: PRIORITY.breakpoint,
    };
    const note = log !== undefined
      ? `log ${log}`
      : condition !== undefined
      ? `if ${condition}`
      : undefined;
    if (note) yield { kind: "note", line, text: note, role: "ui.virtual" };
  }
  const at = stoppedAt.get(buffer), stop = session.get(state)?.stop;
  if (at === undefined || !stop) return;
  const line = text.lineAt(at);
  yield { kind: "line", line, role: "debug.stopped" };
  yield { kind: "sign", line, text: "→", role: "debug.arrow", priority: PRIORITY.stop };
  yield* valueNotes(text, line, stop.parts.get(stop.scopes[0]?.reference) ?? []);
}

/** Each local variable shows once, at its last mention up to the stopped line. */
function* valueNotes(text: Rope, stopped: number, locals: readonly Item[]): Iterable<Decoration> {
  const unseen = new Map(locals.map(({ name, value }) => [name, value]));
  const isOutermost = (line: number): boolean => indentEnd(text, line) === text.lineStart(line);
  for (let line = stopped; line >= 0 && line > stopped - LINES_WITH_VALUES; line--) {
    if (text.lineEnd(line) - text.lineStart(line) > LONGEST_LINE) continue;
    const code = lineText(text, line), values: string[] = [];
    for (const name of code.match(namePattern()) ?? []) {
      const value = unseen.get(name);
      if (value && !NOT_DATA.test(value)) {
        values.push(
          `${name} = ${onOneLine(value.slice(0, LONGEST_VALUE))}${
            value.length > LONGEST_VALUE ? "…" : ""
          }`,
        );
      }
      unseen.delete(name);
    }
    if (values.length > 0) {
      yield { kind: "note", line, text: values.join(", "), role: "ui.virtual" };
    }
    if (
      !isOutermost(stopped) && (STARTS_FUNCTION.test(code) || (code !== "" && isOutermost(line)))
    ) return;
  }
}

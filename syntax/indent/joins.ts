import type { IndentRules } from "../../core/workbench/languages/indent_rules.ts";
import type { Frame, Join, JoinKind } from "./frame.ts";
import type { Line } from "./lines.ts";

/** These also start a statement, as in `*p = 0` and `-x`, but then no space follows. */
const ALSO_PREFIX = /^[-+*&]$/;
const ASSIGNMENT = /^(?:[-+*/|&:]|\?\?)?=$|^[-=]>$|^[?:]$/;
/** Before a parenthesis that only groups. */
const GROUPING = /^(?:if|while|for|return|[^\w)\]>]*|=>)$/;

/** How a line continues the statement whose last token so far is `previous`, if it does. */
export function joinOf(
  rules: IndentRules,
  frame: Frame,
  previous: string,
  line: Line,
): JoinKind | undefined {
  if (rules.attached?.test(line.text)) return "value";
  if (previous === "," && rules.bareLists && !/^[)\]}]/.test(frame.closer)) return "operand";
  if (previous === ";" || previous === ",") return undefined;
  // In `char *` at the top level, the next line has the name of a function.
  const isType = frame.closer === "" && (previous === "*" || previous === "&");
  const endsParameters = previous === "->" && frame.inline && frame.closer === "}";
  const trails = !isType && !endsParameters && rules.trailing?.includes(previous);
  if (trails && previous === ":" && frame.joins.at(-1)?.kind === "operand") return "operand";
  if (trails && ASSIGNMENT.test(previous)) return "value";
  const first = line.tokens.at(0);
  // A pipeline stands level with its first value.
  if (first?.text === "|>" && rules.cases === "arrows" && frame.joins.length === 0) {
    return undefined;
  }
  if (first && rules.leading?.includes(first.text)) {
    const isSpaced = line.text[first.to - line.start] === " ";
    if (/^(?:[?&]?\.|\.\.|\??->)$/.test(first.text)) return "chain";
    if (first.text === "?" || first.text === ":") return "choice";
    const endsBlock = previous === "}" && frame.joins.length === 0;
    if (!ALSO_PREFIX.test(first.text) || (isSpaced && !endsBlock)) return "operand";
  }
  return trails ? (previous === "." ? "chain" : "operand") : undefined;
}

/** The frame's joins after a line of this kind. The last is that line's own. */
export function joinsAfter(frame: Frame, kind: JoinKind, first: string, step: number): Join[] {
  const { joins } = frame;
  const opensChoice = kind === "choice" && first === "?";
  const known = opensChoice ? -1 : joins.findLastIndex((join) => join.kind === kind);
  if (known >= 0) return joins.slice(0, known + 1);
  // The operands of a condition or a chain are over when a choice follows them.
  const outer = opensChoice ? joins.filter((join) => join.kind !== "chain") : joins;
  const last = outer.at(-1);
  const isGroup = frame.aligned || (frame.closer === ")" && GROUPING.test(frame.after));
  if (kind === "operand" && (last ? last.kind === "value" : isGroup)) {
    return [...outer, { kind, indent: last?.indent ?? frame.statement }];
  }
  const from = opensChoice && last?.kind === "operand" ? last.indent - step : last?.indent;
  return [...outer, { kind, indent: Math.max(from ?? 0, frame.current) + step }];
}

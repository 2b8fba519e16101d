import type { Indents } from "../../core/engine/indenter.ts";
import type { IndentQuestion } from "../../core/features/syntax/requests.ts";
import type { Line } from "./lines.ts";

/** The dashes that start an item, and the rest of its line. */
const ITEM = /^\s*((?:-(?: +|$))*)(.*?)(?:\s+#.*)?\s*$/;
const KEY = /^(?:"[^"]*"|'[^']*'|[^"'[{].*?):(?:\s|$)/;
/** A key whose value is below it, perhaps after an anchor or a tag; or an open bracket. */
const OPENS = /:(?:\s+[&!]\S+)*$|[[{]$/;
const BLOCK_SCALAR = /(?:^|\s)[|>][-+\d]*$/;

/** Indents for YAML. There the indent is the only structure, so `=` leaves it alone. */
export function outlineIndents(lines: readonly Line[], question: IndentQuestion): Indents {
  const { first, last, reason, step } = question;
  return lines.slice(first, last + 1).map((line, index) => {
    const above = lines.slice(0, first + index).filter(({ text }) => !/^\s*(?:#|$)/.test(text));
    if (reason === "reindent" || above.length === 0 || inBlockScalar(above, line)) return undefined;
    const content = line.text.trim();
    if (/^[\]}]/.test(content)) return openerOf(above)?.indent;
    const previous = above[above.length - 1];
    if (reason === "typed") return content === "-" ? dashIndent(above, line) : undefined;
    if (reason === "enter" && previous !== lines[first + index - 1]) return undefined;
    const [, dashes, rest] = ITEM.exec(previous.text) ?? ["", "", ""];
    const inner = previous.indent + dashes.length;
    if (OPENS.test(rest) || BLOCK_SCALAR.test(rest)) {
      return (KEY.test(rest) ? inner : previous.indent) + step;
    }
    if (dashes !== "" && rest === "") return previous.indent + "- ".length;
    return KEY.test(rest) ? inner : previous.indent;
  });
}

/** The lines that hold a line with this indent, innermost first. */
function* ancestors(above: readonly Line[], indent: number): Iterable<Line> {
  for (const line of above.toReversed()) {
    if (line.indent >= indent) continue;
    indent = line.indent;
    yield line;
  }
}

function inBlockScalar(above: readonly Line[], line: Line): boolean {
  const indent = Math.min(line.indent, above[above.length - 1].indent);
  return [...ancestors(above, indent)].some(({ text }) => BLOCK_SCALAR.test(text.trimEnd()));
}

/** A dash starts a list under a key that has no value yet, or else is the next item of a list. */
function dashIndent(above: readonly Line[], line: Line): number | undefined {
  const previous = above[above.length - 1];
  if (OPENS.test(previous.text.trimEnd()) && line.indent >= previous.indent) return undefined;
  return [...ancestors(above, line.indent + 1)].find(({ text }) => /^\s*-(?: |$)/.test(text))
    ?.indent;
}

function openerOf(above: readonly Line[]): Line | undefined {
  let depth = 0;
  return above.findLast(({ text }) => {
    if (/[[{]\s*$/.test(text) && depth-- === 0) return true;
    if (/^\s*[\]}]/.test(text)) depth++;
    return false;
  });
}

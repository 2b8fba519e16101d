/** Vim's own ways to indent: 'cindent' and 'lisp'. */
import type { Feature } from "../../engine/feature.ts";
import type { Value } from "../../base/values/value.ts";
import { lastLine, lineText } from "../../base/text/lines.ts";
import { lispIndents } from "./lisp_indent.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { Rope } from "../../base/rope/rope.ts";
import type { ScriptFunction } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { CIndenter } from "./c_indent.ts";
import type { Indenter } from "../../engine/indenter.ts";
import { toInteger } from "../../base/values/convert.ts";
import { blanksBetween } from "../../base/text/indent.ts";

/** How many lines above the first are read to learn what is open there. */
const CONTEXT_LINES = 2000;
/** A longer line is no ordinary code, and only its start is read. */
const MAX_LINE = 2000;

/** A line that closes a function, after which nothing is open; or the farthest that is read. */
function contextStart(text: Rope, first: number): number {
  const limit = Math.max(0, first - CONTEXT_LINES);
  for (let line = first - 1; line > limit; line--) {
    const start = text.lineStart(line);
    if (limit > 0 && text.sliceString(start, start + 1) === "}") return line + 1;
  }
  return limit;
}

export function cIndents(
  { buffer: { text, options } }: State,
  first: number,
  last: number,
  typing: boolean = false,
): number[] {
  const indenter = new CIndenter(options);
  const read = (line: number): string =>
    line > lastLine(text) ? "" : lineText(text, line).slice(0, MAX_LINE);
  for (let line = contextStart(text, first); line < first; line++) indenter.read(read(line));
  const widths: number[] = [];
  for (let line = first; line <= last; line++) {
    const content = read(line).replace(/^[ \t]+/, "");
    const width = (content === "" && !typing) || line === 0
      ? 0
      : indenter.indentOf(content, read(line + 1));
    indenter.read(blanksBetween(0, width, options) + content);
    widths.push(width);
  }
  return widths;
}

/** The rules of a language stand in for Vim's indent scripts, which win unless it is of this family. */
function yieldsToLanguage(state: State, family: RegExp): boolean {
  const isOwn = (indenter: Indenter): boolean =>
    indenter === cIndenter || indenter === lispIndenter;
  return !family.test(state.buffer.options.filetype) &&
    state.registry.all("indenter").some((other) => !isOwn(other) && other.applies(state));
}

const cIndenter: Indenter = {
  applies: (state) =>
    state.buffer.options.cindent && !yieldsToLanguage(state, /^(?:c|cpp|objc|java|cs)$/),
  askIndents: (state, first, last, reason, next) =>
    next(state, cIndents(state, first, last, reason !== "reindent")),
  keys: (state) => state.buffer.options.cinkeys,
};

const lispIndenter: Indenter = {
  applies: (state) =>
    state.buffer.options.lisp && !yieldsToLanguage(state, /^(?:lisp|scheme|clojure)$/),
  askIndents(state, first, last, reason, next): State {
    const indents = reason === "reindent" || state.buffer.options.autoindent;
    return next(state, indents ? lispIndents(state, first, last, reason !== "reindent") : []);
  },
};

function indentFunction(help: string, indents: typeof cIndents): ScriptFunction {
  return {
    help,
    read(state: State, [number]): number {
      const line = lineNumberOf(state, number) - 1;
      return line < 0 || line > lastLine(state.buffer.text)
        ? -1
        : indents(state, line, line, true)[0];
    },
  };
}

function lineNumberOf(state: State, number: Value): number {
  if (number === "$") return lastLine(state.buffer.text) + 1;
  return number === "." ? cursorLine(state) + 1 : toInteger(number);
}

export const cIndenting: Feature = {
  id: "cIndenting",
  indenter: cIndenter,
  functions: {
    "cindent(lnum)": indentFunction("The indent that 'cindent' gives a line", cIndents),
  },
};

export const lispIndenting: Feature = {
  id: "lispIndenting",
  indenter: lispIndenter,
  functions: {
    "lispindent(lnum)": indentFunction("The indent that 'lisp' gives a line", lispIndents),
  },
};

import type { Indents } from "../../core/engine/indenter.ts";
import type { IndentQuestion } from "../../core/features/syntax/requests.ts";
import type { CodeIndenter } from "./code.ts";
import { type Line, widthOf } from "./lines.ts";

interface Left {
  readonly question: IndentQuestion;
  readonly lines: readonly Line[];
  readonly indenter: CodeIndenter;
}

/** A longer text is too slow to read on the main thread. */
const LONGEST = 32_000;

/** Whether a question may be one step of a walk. */
export function isStep({ reason, first, last, text }: IndentQuestion): boolean {
  return reason === "reindent" && first === last && text.length < LONGEST;
}

/**
 * Remembers where the last `==` left off. If the next is further down the same text, in which only
 * the indent of that one line has changed, nothing is parsed or read again. This is done on the
 * main thread, since a message to the worker and back costs more than the rest.
 */
export class Walk {
  #left: Left | undefined;

  remember(question: IndentQuestion, lines: readonly Line[], indenter: CodeIndenter): void {
    this.#left = { question, lines, indenter };
  }

  continued(question: IndentQuestion): Indents | undefined {
    if (!this.#left) return undefined;
    const { question: before, lines, indenter } = this.#left;
    const { language, text, first, step, tabstop } = question;
    const isAlike = language === before.language && step === before.step &&
      tabstop === before.tabstop && first > before.first;
    const indent = isAlike ? newIndent(before.text, text, before.first) : undefined;
    if (indent === undefined) return undefined;
    lines[before.first].indent = widthOf(indent, tabstop);
    this.#left = { question, lines, indenter };
    return indenter.indents(first, first);
  }
}

/** The indent that `line` has in `after`, if the texts differ in nothing else. */
function newIndent(before: string, after: string, line: number): string | undefined {
  let start = 0;
  for (let left = line; left > 0; left--) start = before.indexOf("\n", start) + 1;
  const [old, fresh] = [before, after].map((text) => /^[ \t]*/.exec(text.slice(start))![0]);
  const isSame = after.slice(0, start) === before.slice(0, start) &&
    after.slice(start + fresh.length) === before.slice(start + old.length);
  return isSame ? fresh : undefined;
}

import type { IndentReason } from "../../core/engine/indenter.ts";
import type { IndentRules } from "../../core/workbench/languages/indent_rules.ts";
import type { Line } from "./lines.ts";

interface Level {
  /** Its indent before and after. */
  readonly old: number;
  readonly indent: number;
  /** The first word of its latest statement. */
  readonly head: string;
}

/** The blocks of a language in which indent makes blocks. `opens` says that a `:` came last. */
export class Offside {
  #levels: readonly Level[] = [];

  constructor(
    private readonly rules: IndentRules,
    private readonly step: number,
    private readonly base: number,
  ) {}

  /** Where a statement belongs. `=` tidies the widths, but moves no statement to another block. */
  place(line: Line, opens: boolean, reason: IndentReason): number {
    const top = this.#levels.at(-1);
    if (!top) return this.base;
    if (opens) return top.indent + this.step;
    const same = this.#levels.filter(({ old }) => old === line.indent);
    if (reason === "reindent" && same.length === 1) return same[0].indent;
    if (reason === "reindent" && line.indent < this.#levels[0].old) return line.indent;
    const clause = this.#clause(line, reason === "reindent" ? "old" : "indent");
    if (clause) return clause.indent;
    if (reason === "typed") return line.indent;
    if (reason === "reindent") return this.#nearest(line.indent).indent;
    if (!this.rules.exits?.includes(top.head)) return top.indent;
    return this.#levels.at(-2)?.indent ?? Math.max(this.base, top.indent - this.step);
  }

  read(line: Line, indent: number): void {
    const level = { old: line.indent, indent, head: line.tokens[0].text };
    this.#levels = [...this.#levels.filter((outer) => outer.indent < indent), level];
  }

  /** The statement that an `else` or the like belongs to: the innermost that is not further in. */
  #clause({ tokens, indent }: Line, width: "old" | "indent"): Level | undefined {
    const { clauses = {} } = this.rules;
    const word = tokens.at(0)?.text ?? "";
    if (!Object.hasOwn(clauses, word) || tokens.at(1)?.text === "=") return undefined;
    return this.#levels.findLast((level) =>
      level[width] <= indent && clauses[word].includes(level.head)
    );
  }

  #nearest(old: number): Level {
    return this.#levels.reduce((best, level) =>
      Math.abs(level.old - old) <= Math.abs(best.old - old) ? level : best
    );
  }
}

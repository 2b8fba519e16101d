import type { Indents } from "../../core/engine/indenter.ts";
import type { IndentRules } from "../../core/workbench/languages/indent_rules.ts";
import type { IndentQuestion } from "../../core/features/syntax/requests.ts";
import { isBlankLine, type Line } from "./lines.ts";
import { type LineRole, Nesting } from "./nesting.ts";
import { Offside } from "./offside.ts";

const PREFORMATTED = /^<\/(?:pre|textarea)$/;

/** Works down the lines. Those before the first that is asked for are taken as they stand. */
export class CodeIndenter {
  readonly #nesting: Nesting;
  readonly #offside: Offside | undefined;
  /** For each line so far. */
  readonly #indents: (number | undefined)[] = [];
  #inDirective = false;
  /** Where the next line stands, if the last line of code was one that `hangs` matches. */
  #hanging: number | undefined;

  constructor(
    private readonly lines: readonly Line[],
    private readonly rules: IndentRules,
    private readonly style: Pick<IndentQuestion, "reason" | "step">,
    base: number,
  ) {
    this.#nesting = new Nesting(rules, style.step, base);
    if (rules.layout === "offside") this.#offside = new Offside(rules, style.step, base);
  }

  /** Reads on to `last`, so `first` must lie below all that has been read. */
  indents(first: number, last: number): Indents {
    for (let index = this.#indents.length; index < first; index++) this.#take(index, undefined);
    // The last line is not taken in, since a later question may find it moved or not.
    for (let index = first; index < last; index++) this.#take(index, this.#wanted(index));
    return [...this.#indents.slice(first), this.#wanted(last)];
  }

  #isDirective(line: Line): boolean {
    return this.#inDirective ||
      (this.rules.directives !== undefined && line.tokens.at(0)?.text === "#");
  }

  #isVerbatim(line: Line): boolean {
    return line.inside !== undefined || PREFORMATTED.test(this.#nesting.frame.closer);
  }

  #place(line: Line, isAsked: boolean): LineRole {
    const pushed = isAsked && this.style.reason === "enter" && this.#nesting.isPushedAhead(line);
    return this.#nesting.place(pushed ? { ...line, tokens: [] } : line);
  }

  #wanted(index: number): number | undefined {
    const line = this.lines[index];
    if (this.#isDirective(line)) {
      return this.#inDirective || this.rules.directives === "kept" ? undefined : 0;
    }
    if (this.#isVerbatim(line)) return this.#carried(line);
    if (line.tokens.length === 0) return this.#withoutCode(index);
    return this.#indentAt(line, this.#place(line, true));
  }

  /** Takes in the next line, at the indent that it is given or else as it stands. */
  #take(index: number, given: number | undefined): void {
    const line = this.lines[index];
    this.#indents.push(given);
    if (this.#isDirective(line)) this.#inDirective = line.text.endsWith("\\");
    else if (this.#isVerbatim(line)) this.#nesting.read(line, undefined, line.indent);
    else if (line.tokens.length > 0) {
      const place = this.#place(line, given !== undefined);
      const indent = given ?? line.indent;
      if (this.#isOffside(place)) this.#offside?.read(line, indent);
      this.#nesting.read(line, place, indent);
      const code = line.text.slice(0, line.tokens[line.tokens.length - 1].to - line.start);
      this.#hanging = this.rules.hangs?.test(code) ? indent + this.style.step : undefined;
    }
  }

  /** The later lines of a comment move with its first. Those of a string are never moved. */
  #carried({ inside, indent, text }: Line): number | undefined {
    if (inside?.token.kind !== "comment" || this.style.reason !== "reindent") return undefined;
    const opener = this.#indents[inside.line] ?? this.lines[inside.line].indent;
    if (this.#isStarred(inside.line)) return opener + 1;
    return text.trim() === "" ? 0 : Math.max(0, indent + opener - this.lines[inside.line].indent);
  }

  /** Whether each later line of the comment that starts on this line begins with a star. */
  #isStarred(start: number): boolean {
    let next = start + 1;
    while (this.lines[next]?.inside?.line === start && /^\s*\*/.test(this.lines[next].text)) next++;
    return this.lines[next]?.inside?.line !== start;
  }

  #withoutCode(index: number): number | undefined {
    const { lines, style: { reason } } = this;
    const line = lines[index];
    const place = this.#nesting.place(line);
    if (!isBlankLine(line)) return this.#commentIndent(index) ?? this.#indentAt(line, place);
    if (reason === "reindent") return 0;
    // Only the user knows where a block ends, so a second Enter keeps the indent that they chose.
    const chosen = reason === "enter" && index > 0 && lines[index - 1].tokens.length === 0;
    const opens = this.#nesting.previous === ":" || this.#hanging !== undefined;
    const { keeps, resets } = this.rules;
    if (chosen && resets && !opens && isBlankLine(lines[index - 1])) {
      return this.#nesting.frame.base;
    }
    return chosen && !opens && (keeps || this.#isOffside(place))
      ? undefined
      : this.#indentAt(line, place);
  }

  /** A comment that was level with the code after it stays so. Before a closer, it must have meant it. */
  #commentIndent(index: number): number | undefined {
    const { lines } = this;
    if (this.style.reason !== "reindent") return undefined;
    let next = index + 1;
    while (lines[next]?.tokens.length === 0) next++;
    const code = lines.at(next);
    if (code?.indent !== lines[index].indent) return undefined;
    const place = this.#nesting.place(code);
    const outdented = index > 0 && lines[index - 1].indent > code.indent;
    const follows = lines[index - 1]?.tokens.length === 0 && !isBlankLine(lines[index - 1]);
    if (place.role !== "other" || outdented) return this.#indentAt(code, place);
    return follows ? this.#indents[index - 1] : undefined;
  }

  #indentAt(line: Line, place: LineRole): number {
    if (place.role === "statement" && this.#hanging !== undefined) return this.#hanging;
    // A word that only began like a keyword gives no reason to undo the indent that the user chose.
    const isLoose = this.rules.keeps && this.style.reason === "typed" &&
      place.role === "statement";
    if (isLoose && this.rules.layout === "code" && !this.rules.blocks) return line.indent;
    if (!this.#offside || !this.#isOffside(place)) return place.indent;
    return this.#offside.place(line, this.#nesting.previous === ":", this.style.reason);
  }

  #isOffside({ role }: LineRole): boolean {
    return this.#offside !== undefined && role === "statement" && this.#nesting.frame.closer === "";
  }
}

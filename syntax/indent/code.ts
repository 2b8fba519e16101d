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
    private readonly question: IndentQuestion,
    base: number,
  ) {
    this.#nesting = new Nesting(rules, question.step, base);
    if (rules.layout === "offside") this.#offside = new Offside(rules, question.step, base);
  }

  indents(): Indents {
    const { first, last } = this.question;
    for (let index = 0; index <= last; index++) this.#indents.push(this.#read(index));
    return this.#indents.slice(first);
  }

  #read(index: number): number | undefined {
    const line = this.lines[index];
    const nesting = this.#nesting;
    const asked = index >= this.question.first;
    if (this.#inDirective || (this.rules.directives && line.tokens.at(0)?.text === "#")) {
      const continued = this.#inDirective;
      this.#inDirective = line.text.endsWith("\\");
      return continued || this.rules.directives === "kept" ? undefined : 0;
    }
    if (line.inside || PREFORMATTED.test(nesting.frame.closer)) {
      nesting.read(line, undefined, line.indent);
      return this.#carried(line);
    }
    if (line.tokens.length === 0) return asked ? this.#withoutCode(index) : undefined;
    const pushed = asked && this.question.reason === "enter" && nesting.isPushedAhead(line);
    const place = nesting.place(pushed ? { ...line, tokens: [] } : line);
    const indent = asked ? this.#indentAt(line, place) : line.indent;
    if (this.#isOffside(place)) this.#offside?.read(line, indent);
    nesting.read(line, place, indent);
    const code = line.text.slice(0, line.tokens[line.tokens.length - 1].to - line.start);
    this.#hanging = this.rules.hangs?.test(code) ? indent + this.question.step : undefined;
    return asked ? indent : undefined;
  }

  /** The later lines of a comment move with its first. Those of a string are never moved. */
  #carried({ inside, indent, text }: Line): number | undefined {
    if (inside?.token.kind !== "comment" || this.question.reason !== "reindent") return undefined;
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
    const { lines, question: { reason } } = this;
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
    if (this.question.reason !== "reindent") return undefined;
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
    const isLoose = this.rules.keeps && this.question.reason === "typed" &&
      place.role === "statement";
    if (isLoose && this.rules.layout === "code" && !this.rules.blocks) return line.indent;
    if (!this.#offside || !this.#isOffside(place)) return place.indent;
    return this.#offside.place(line, this.#nesting.previous === ":", this.question.reason);
  }

  #isOffside({ role }: LineRole): boolean {
    return this.#offside !== undefined && role === "statement" && this.#nesting.frame.closer === "";
  }
}

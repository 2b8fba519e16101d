/** The statements between one pair of braces, as far as they bear on the next line's indent. */
import { sectionLength } from "./c_source.ts";
import type { CStyle } from "./c_style.ts";

/** An `if`, `else`, `do`, `for` or `while` whose body has begun or is to come. */
interface Head {
  readonly word: string;
  readonly indent: number;
}

/** A line of code, together with those that its open parentheses reach into. */
export interface Clause {
  readonly indent: number;
  /** Its first line, without the indent and any label. */
  readonly code: string;
  /** The column of the first name, if it is a declaration. */
  readonly name: number | undefined;
}

const HEAD = /^(?:else\s+(?=if\b))?(if|else|do|for|while)\b/;

function isCase(code: string): boolean {
  return /^\s*(?:case|default)\b/.test(code);
}

export class Block {
  /** The clause that is being read. */
  clause: Clause | undefined;
  /** The indent of the next statement. */
  #level: number;
  /** The indent of the statement that is being read, and that of the one before it. */
  #begun: number | undefined;
  #previous: number | undefined;
  #heads: Head[] = [];
  /** The heads of the statement that has just ended, which an `else` or `while` may belong to. */
  #dangling: Head[] = [];
  #isHead = false;
  /** An unfinished statement's own indent, and the one for its next line. */
  #unfinished: { readonly indent: number; readonly next: number } | undefined;

  /** The indent of the latest `case` or the like. */
  #section: number | undefined;

  /**
   * `base` is the indent of the closing brace, and `level` that of the statements. `isList`: the
   * braces hold an enum or initial values.
   */
  constructor(
    readonly base: number,
    level: number,
    readonly style: CStyle,
    readonly isList: boolean,
  ) {
    this.#level = level;
  }

  get isBetweenStatements(): boolean {
    return this.#begun === undefined;
  }

  indentOf(code: string): number {
    const { style } = this;
    if (code.startsWith("}")) return this.base + style.closer;
    if (sectionLength(code) > 0) {
      return this.#section ?? this.base + (isCase(code) ? style.case : style.access);
    }
    const endsCase = style.breakUnderCase && /^break\b/.test(code) && this.#heads.length === 0;
    if (endsCase && this.#section !== undefined) return this.#section;
    const owner = this.#dangling[this.#ownerOf(code)];
    if (owner) return owner.indent;
    const opens = code.startsWith("{");
    if (this.#unfinished) {
      return opens ? this.#unfinished.indent + style.opener : this.#unfinished.next;
    }
    const head = this.#heads.at(-1);
    if (opens) return (head?.indent ?? this.#level) + style.opener;
    return head ? head.indent + style.level + style.withoutBraces : this.#level;
  }

  #ownerOf(code: string): number {
    const wanted = /^else\b/.test(code) ? "if" : /^while\b.*;$/.test(code) ? "do" : undefined;
    return this.#dangling.findLastIndex(({ word }) => word === wanted);
  }

  beginSection(indent: number, code: string): void {
    const step = isCase(code) ? this.style.inCase : this.style.inAccess;
    this.endStatement();
    [this.#section, this.#level, this.#dangling] = [indent, indent + step, []];
  }

  beginClause(clause: Clause): void {
    this.clause = clause;
    const owner = this.#ownerOf(clause.code);
    if (owner >= 0) [this.#heads, this.#begun] = [this.#dangling.slice(0, owner), this.#previous];
    this.#dangling = [];
    this.#begun ??= clause.indent;
    const word = HEAD.exec(clause.code)?.[1];
    this.#isHead = word !== undefined;
    if (word === undefined) return;
    this.#heads.push({ word, indent: clause.indent });
    this.#unfinished = undefined;
  }

  /** `last` is the clause's last character. */
  endClause(last: string): void {
    const { clause, style: { continuation: step } } = this;
    this.clause = undefined;
    if (last === ";" || last === "}" || (last === "," && this.isList)) return this.endStatement();
    if (!clause || this.#isHead) return;
    const next = last === "," ? clause.name ?? clause.indent + step : clause.indent + step;
    this.#unfinished = this.#unfinished
      ? { indent: this.#unfinished.indent, next: clause.indent }
      : { indent: clause.indent, next };
  }

  endStatement(): void {
    if (this.#begun === undefined) return;
    this.#level = this.#previous = this.#begun;
    [this.#dangling, this.#heads] = [this.#heads, []];
    this.#begun = this.#unfinished = this.clause = undefined;
  }
}

/** Indenting as Vim does for C with its default 'cinoptions' (`:help C-indenting`). */
import { shiftWidth } from "../text/indent.ts";
import type { IndentStyle } from "../text/indent.ts";
import { Block, type Clause } from "./c_block.ts";
import {
  firstName,
  isFunctionHead,
  isTerminated,
  labelLength,
  readSource,
  sectionLength,
} from "./c_source.ts";
import { widthFromStart } from "./comments.ts";

/** An unclosed parenthesis is forgotten after this many lines. */
const PARENTHESIS_REACH = 20;

interface Parenthesis {
  readonly line: number;
  readonly column: number;
  /** The indent of the first line inside it, and that of the latest. */
  readonly first: number;
  latest: number | undefined;
}

interface Scope {
  /** Missing outside all braces. */
  readonly block: Block | undefined;
  parentheses: Parenthesis[];
}

interface Comment {
  readonly column: number;
  /** The indent for a line of it that starts with no star. */
  readonly text: number;
}

/** Reads lines in order, and knows at each point how the next one should be indented. */
export class CIndenter {
  readonly #step: number;
  readonly #tabstop: number;
  readonly #scopes: Scope[] = [{ block: undefined, parentheses: [] }];
  /** The indents of the lines with unclosed square brackets. */
  readonly #brackets: number[] = [];
  #line = 0;
  #comment: Comment | undefined;
  #lineComment: number | undefined;
  /** The indent for the next line of a directive that goes on after a backslash. */
  #directive: number | undefined;
  /** The last line of code. */
  #previous = "";
  /** Outside all braces: the latest clause, all of its text, and the indent after it. */
  #outer: Clause = { indent: 0, code: "", name: undefined };
  #outerText = "";
  #outerIndent = 0;

  constructor(style: IndentStyle) {
    [this.#step, this.#tabstop] = [shiftWidth(style), style.tabstop];
  }

  get #scope(): Scope {
    return this.#scopes[this.#scopes.length - 1];
  }

  /** The indent for the next line, given without its own. `following` is the line after it. */
  indentOf(line: string, following: string): number {
    const comment = this.#comment;
    if (comment) return line.startsWith("*") ? comment.column + 1 : comment.text;
    if (line.startsWith("#")) return 0;
    if (this.#directive !== undefined) return this.#directive;
    if (line.startsWith("//") && this.#lineComment !== undefined) return this.#lineComment;
    const code = readSource(line, false).code.trimStart();
    if (this.#isLabel(code)) return 0;
    if (code.startsWith("]") && this.#brackets.length > 0) return this.#brackets.at(-1) ?? 0;
    const { block, parentheses } = this.#scope;
    const open = parentheses.at(-1);
    if (!open) return block ? block.indentOf(code) : this.#outerIndentOf(code, following);
    if (!code.startsWith(")")) return open.latest ?? open.first;
    return Math.min(open.latest ?? Infinity, open.first, open.column || Infinity);
  }

  #isLabel(code: string): boolean {
    const previous = this.#previous;
    return labelLength(code) > 0 && (previous === "" || isTerminated(previous) ||
      sectionLength(previous) > 0 || labelLength(previous) === previous.length);
  }

  #outerIndentOf(code: string, following: string): number {
    if (code.startsWith("{")) return 0;
    const isType = code !== "" && !/[{}]|[:,;]$/.test(code) &&
      isFunctionHead(readSource(following, false).code);
    if (isType) return this.#step;
    return isFunctionHead(code) && !/[,\\]$/.test(this.#previous) ? 0 : this.#outerIndent;
  }

  /** Takes in the next line, with the indent that it has in the end. */
  read(line: string): void {
    this.#line++;
    const start = line.search(/[^ \t]/);
    if (start < 0) return;
    const column = (index: number): number => widthFromStart(line.slice(0, index), this.#tabstop);
    const { code, openComment, lineComment } = readSource(line, this.#comment !== undefined);
    const isDirective = this.#directive !== undefined || (!this.#comment && line[start] === "#");
    this.#lineComment = lineComment === undefined ? undefined : column(lineComment);
    if (openComment === undefined) this.#comment = undefined;
    else if (openComment < 0) this.#comment &&= { ...this.#comment, text: column(start) };
    else {
      const text = line.slice(openComment + 2).search(/\S/);
      this.#comment = {
        column: column(openComment),
        text: column(openComment + 2 + Math.max(text, 0)) + Number(text < 0),
      };
    }
    if (isDirective) {
      const next = this.#directive === undefined ? this.#step : column(start);
      this.#directive = line.endsWith("\\") ? next : undefined;
    } else if (code !== "") this.#readCode(code, column);
  }

  #readCode(code: string, column: (index: number) => number): void {
    const indent = column(code.search(/\S/));
    const scope = this.#scope;
    scope.parentheses = scope.parentheses.filter(({ line }) =>
      this.#line - line < PARENTHESIS_REACH
    );
    const open = scope.parentheses.at(-1);
    if (open) open.latest = indent;
    const section = scope.block && !open ? sectionLength(code) : 0;
    const label = this.#isLabel(code) ? labelLength(code) : 0;
    if (section > 0) scope.block?.beginSection(indent);
    const from = section || label;
    for (
      const { 0: mark, index } of code.slice(from).matchAll(/[(){}[\]]|[^\s(){}[\]][^(){}[\]]*/g)
    ) {
      const at = from + index;
      if (mark !== "}") this.#beginClause(code, at, from > 0 ? column(at) : indent, column);
      this.#readMark(mark, code, at, indent, column);
    }
    const { block, parentheses } = this.#scope;
    if (this.#scopes.length === 1) this.#outerText += code;
    if (parentheses.length === 0 && block?.clause) block.endClause(code.slice(-1));
    if (parentheses.length === 0 && !block) this.#endOuterClause(code);
    this.#previous = code;
  }

  #beginClause(code: string, at: number, indent: number, column: (index: number) => number): void {
    const { block, parentheses } = this.#scope;
    if (
      parentheses.length > 0 ||
      (block ? block.clause : this.#outerText !== "" || /\S/.test(code.slice(0, at)))
    ) return;
    const name = firstName(code);
    const afterBrace = block && code.slice(0, at).includes("{") && block.isBetweenStatements;
    const clause = {
      indent: afterBrace ? block.indentOf("") : indent,
      code: code.slice(at),
      name: name === undefined ? undefined : column(name),
    };
    if (block) block.beginClause(clause);
    else this.#outer = clause;
  }

  #readMark(
    mark: string,
    code: string,
    at: number,
    indent: number,
    column: (index: number) => number,
  ): void {
    const { block, parentheses } = this.#scope;
    if (mark === "[") this.#brackets.push(indent);
    else if (mark === "]") this.#brackets.pop();
    else if (mark === ")") parentheses.pop();
    else if (mark === "(") {
      const first = this.#firstInside(code, at, indent, column);
      parentheses.push({ line: this.#line, column: column(at), first, latest: undefined });
    } else if (mark === "{") {
      const before = code.slice(0, at).trim();
      const clause = block?.clause ?? this.#outer;
      const closesEarlier = before.split(")").length > before.split("(").length;
      const base = closesEarlier && parentheses.length === 0 ? clause.indent : indent;
      const isList = block?.isList || /\benum\b|=$|^return$/.test(before || this.#previous);
      this.#scopes.push({ block: new Block(base, this.#step, isList), parentheses: [] });
    } else if (mark === "}" && block) this.#closeBlock(code.slice(at + 1));
  }

  #closeBlock(rest: string): void {
    this.#scopes.pop();
    const { block, parentheses } = this.#scope;
    if (parentheses.length === 0 && /^\s*(?:else|while)\b/.test(rest)) block?.endStatement();
  }

  /** Two levels in from the line; one more for each parenthesis that is open before it there. */
  #firstInside(
    code: string,
    at: number,
    indent: number,
    column: (index: number) => number,
  ): number {
    const { parentheses } = this.#scope;
    if (code.trimStart().startsWith("(") && parentheses.every(({ line }) => line === this.#line)) {
      return column(at + 1 + Math.max(0, code.slice(at + 1).search(/\S/)));
    }
    const here = parentheses.filter(({ line }) => line === this.#line).length;
    return indent + (here + (parentheses.length > here ? 1 : 2)) * this.#step;
  }

  #endOuterClause(code: string): void {
    const { indent, name } = this.#outer;
    const text = this.#outerText;
    this.#outerText = "";
    if (/[,\\]$/.test(code)) this.#outerIndent = indent || name || this.#step;
    else if (/^\s*}|};$/.test(code)) this.#outerIndent = 0;
    else if (code.endsWith("[")) this.#outerIndent = indent + this.#step;
    else if (isFunctionHead(text)) this.#outerIndent = this.#step;
    else this.#outerIndent = code.endsWith(";") && /[,\\]$/.test(this.#previous) ? 0 : indent;
  }
}

/** Indenting as Vim does for C (`:help C-indenting`). */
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
import type { BufferOptions } from "../../engine/options/table.ts";
import { type CStyle, cStyle } from "./c_style.ts";
import { firstInside, type Parenthesis } from "./c_parentheses.ts";

/** An unclosed parenthesis is forgotten after this many lines. */
const PARENTHESIS_REACH = 20;

/** A bracket, or the code between two. */
const PIECE = /[(){}[\]]|[^\s(){}[\]][^(){}[\]]*/g;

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
  readonly #style: CStyle;
  readonly #tabstop: number;
  readonly #scopes: Scope[] = [{ block: undefined, parentheses: [] }];
  /** The indents of the lines with unclosed square brackets. */
  readonly #brackets: number[] = [];
  /** The number and the text of the line that is being read. */
  #line = 0;
  #text = "";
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

  constructor(options: BufferOptions) {
    [this.#style, this.#tabstop] = [cStyle(options), options.tabstop];
  }

  get #scope(): Scope {
    return this.#scopes[this.#scopes.length - 1];
  }

  /** The indent for the next line, given without its own. `following` is the line after it. */
  indentOf(line: string, following: string): number {
    const comment = this.#comment;
    if (comment) return line.startsWith("*") ? comment.column + 1 : comment.text;
    if (line.startsWith("#") && !this.#style.hashComments) return 0;
    if (this.#directive !== undefined) return this.#directive;
    if (line.startsWith("//") && this.#lineComment !== undefined) return this.#lineComment;
    const code = readSource(line, false).code.trimStart();
    const { label, comment: extra } = this.#style;
    const indent = this.#codeIndent(code, following);
    if (this.#isLabel(code)) return label < 0 ? 0 : Math.max(0, indent - label);
    return Math.max(0, indent + (/^\/[*/]/.test(line) ? extra : 0));
  }

  #codeIndent(code: string, following: string): number {
    if (code.startsWith("]") && this.#brackets.length > 0) return this.#brackets.at(-1) ?? 0;
    const { block, parentheses } = this.#scope;
    const open = parentheses.at(-1);
    if (!open) return block ? block.indentOf(code) : this.#outerIndentOf(code, following);
    if (!code.startsWith(")")) return open.latest ?? open.first;
    if (this.#style.closerUnderLine) return open.indent;
    return Math.min(open.latest ?? Infinity, open.first, open.column || Infinity);
  }

  #isLabel(code: string): boolean {
    const previous = this.#previous;
    return labelLength(code) > 0 && !this.#style.script &&
      (previous === "" || isTerminated(previous) ||
        sectionLength(previous) > 0 || labelLength(previous) === previous.length);
  }

  #outerIndentOf(code: string, following: string): number {
    if (code.startsWith("{")) return this.#style.functionBrace;
    const isType = code !== "" && !/[{}]|[:,;]$/.test(code) &&
      isFunctionHead(readSource(following, false).code);
    if (isType) return this.#style.returnType;
    return isFunctionHead(code) && !/[,\\]$/.test(this.#previous) ? 0 : this.#outerIndent;
  }

  /** Takes in the next line, with the indent that it has in the end. */
  read(line: string): void {
    this.#line++;
    this.#text = line;
    const start = line.search(/[^ \t]/);
    if (start < 0) return;
    const { code, openComment, lineComment } = readSource(line, this.#comment !== undefined);
    const isDirective = this.#directive !== undefined || (!this.#comment && line[start] === "#");
    this.#lineComment = lineComment === undefined ? undefined : this.#column(lineComment);
    this.#comment = openComment === undefined ? undefined : this.#commentAt(openComment, start);
    if (isDirective) {
      const next = this.#directive === undefined ? this.#style.continuation : this.#column(start);
      this.#directive = line.endsWith("\\") ? next : undefined;
    } else if (code !== "") this.#readCode(code);
  }

  #column(index: number): number {
    return widthFromStart(this.#text.slice(0, index), this.#tabstop);
  }

  #commentAt(opener: number, start: number): Comment {
    if (opener < 0) return { column: this.#comment?.column ?? 0, text: this.#column(start) };
    const column = this.#column(opener);
    const text = this.#text.slice(opener + 2).search(/\S/);
    return {
      column,
      text: text < 0 ? column + this.#style.inComment : this.#column(opener + 2 + text),
    };
  }

  #readCode(code: string): void {
    const indent = this.#column(this.#text.search(/\S/));
    const scope = this.#scope;
    const oldest = this.#line - PARENTHESIS_REACH;
    scope.parentheses = scope.parentheses.filter(({ line }) => line > oldest);
    const open = scope.parentheses.at(-1);
    if (open) open.latest = indent;
    const section = scope.block && !open ? sectionLength(code) : 0;
    if (section > 0) scope.block?.beginSection(indent, code);
    const from = section || (this.#isLabel(code) ? labelLength(code) : 0);
    for (const { 0: piece, index } of code.slice(from).matchAll(PIECE)) {
      const at = from + index;
      if (piece !== "}") this.#beginClause(code, at, from > 0 ? this.#column(at) : indent);
      this.#readPiece(piece, code, at, indent);
    }
    const { block, parentheses } = this.#scope;
    if (!block) this.#outerText += code;
    if (parentheses.length === 0 && block?.clause) block.endClause(code.slice(-1));
    if (parentheses.length === 0 && !block) this.#endOuterClause(code);
    this.#previous = code;
  }

  #beginClause(code: string, at: number, indent: number): void {
    const { block, parentheses } = this.#scope;
    const before = code.slice(0, at);
    const begun = block ? block.clause !== undefined : /\S/.test(this.#outerText + before);
    if (begun || parentheses.length > 0) return;
    const name = firstName(code);
    const afterBrace = block?.isBetweenStatements && before.includes("{");
    const clause = {
      indent: afterBrace ? block.indentOf("") : indent,
      code: code.slice(at),
      name: name === undefined ? undefined : this.#column(name),
    };
    if (block) block.beginClause(clause);
    else this.#outer = clause;
  }

  #readPiece(piece: string, code: string, at: number, indent: number): void {
    const { block, parentheses } = this.#scope;
    if (piece === "[") this.#brackets.push(indent);
    else if (piece === "]") this.#brackets.pop();
    else if (piece === "{") this.#openBlock(code.slice(0, at), indent);
    else if (piece === "}" && block) this.#closeBlock(code.slice(at + 1));
    else if (piece === ")") parentheses.pop();
    else if (piece === "(") {
      const first = firstInside(code, at, indent, {
        parentheses,
        line: this.#line,
        style: this.#style,
        column: (index) => this.#column(index),
      });
      parentheses.push({
        line: this.#line,
        column: this.#column(at),
        indent,
        first,
        latest: undefined,
      });
    }
  }

  /** Parentheses that are open round the brace go on deciding the indent inside it. */
  #openBlock(head: string, indent: number): void {
    const { block, parentheses } = this.#scope;
    const [style, before] = [this.#style, head.trim()];
    const closesEarlier = before.split(")").length > before.split("(").length;
    const clause = block?.clause ?? this.#outer;
    const afterCase = sectionLength(head) > 0 && !style.byCaseLabel;
    const base = closesEarlier || afterCase ? clause.indent : indent;
    const owner = before || this.#previous;
    const isList = block?.isList || /\benum\b|=$|^return\b/.test(owner) ||
      (style.script > 0 && /[(,:[]$/.test(owner));
    const byBrace = before !== ""
      ? style.afterBraceAtEnd
      : indent === 0
      ? style.afterBraceAtMargin
      : -style.opener;
    const byOwner = /^\s*(?:inline\s+)?namespace\b/.test(owner)
      ? style.namespace
      : /^\s*extern\s*"/.test(owner)
      ? style.extern
      : 0;
    this.#scopes.push({
      block: new Block(base, base + style.level + byBrace + byOwner, style, isList),
      parentheses: style.java || style.script ? [] : [...parentheses],
    });
  }

  #closeBlock(rest: string): void {
    this.#scopes.pop();
    const { block, parentheses } = this.#scope;
    if (parentheses.length === 0 && /^\s*(?:else|while)\b/.test(rest)) block?.endStatement();
  }

  #endOuterClause(code: string): void {
    const { indent, name } = this.#outer;
    const text = this.#outerText;
    this.#outerText = "";
    if (/[,\\]$/.test(code)) this.#outerIndent = indent || name || this.#style.continuation;
    else if (/^\s*}|};$/.test(code)) this.#outerIndent = 0;
    else if (code.endsWith("[")) this.#outerIndent = indent + this.#style.continuation;
    else if (isFunctionHead(text)) this.#outerIndent = this.#style.parameter;
    else this.#outerIndent = code.endsWith(";") && /[,\\]$/.test(this.#previous) ? 0 : indent;
  }
}

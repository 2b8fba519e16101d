import type { IndentRules, Pairing } from "../../core/workbench/languages/indent_rules.ts";
import { blanked, findKeywords, type Keyword } from "../../core/workbench/languages/keywords.ts";
import type { Marks } from "./marks.ts";

export interface Token extends Pairing {
  readonly kind: "code" | "literal" | "comment";
  /** Empty unless it is code. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** The name of the element whose start tag this begins. */
  readonly tag?: string;
}

const LEXEME =
  /[\p{L}\p{N}_$]+|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\\.|[=!]==|\?->|&\.|\|>|\?\?=?|\?\.|\.\.\.?|[-=]>|&&|\|\||\+\+|--|<<|::|;;&?|;&|[-+*/%|&^:=!<>]=|\S/gu;
const TEXT_LEXEME = /[^\s</>]+|\S/g;
const TAG_LEXEME = /<\/([\w.:-]*)\s*>|<([a-z][\w.:-]*|(?=>))(?![\w.:-]|,| extends )|\/>/iy;
/** After these, `<` cannot be "less than". */
const BEFORE_TAG = /^(?:[(,=?:>{}[]|=>|&&|\|\||return|\/>|<\/.*)$/;
/** After these, a shell reads a command. */
const BEFORE_COMMAND = /^(?:[;&|({!)}]|&&|\|\||;;|then|do|else|fi|done)$/;

const BRACKETS: Readonly<Record<string, Pairing>> = {
  "(": { opens: ")" },
  "[": { opens: "]" },
  "{": { opens: "}" },
  ")": { closes: ")" },
  "]": { closes: "]" },
  "}": { closes: "}" },
};

/** Splits a text into tokens. */
export class Tokenizer {
  readonly #tokens: Token[] = [];
  /** By their starts. */
  readonly #keywords: ReadonlyMap<number, Keyword>;

  constructor(
    private readonly text: string,
    private readonly marks: Marks,
    private readonly rules: IndentRules,
    private readonly lineComment: string | undefined,
  ) {
    const nests = rules.blocks && !rules.words;
    const keywords = nests ? findKeywords(blanked(text, marks.literals), rules) : [];
    this.#keywords = new Map(keywords.map((keyword) => [keyword.from, keyword]));
  }

  tokens(): Token[] {
    const { text } = this;
    let done = 0;
    for (const { kind, from, to } of this.marks.literals) {
      if (from < done) continue;
      this.#lex(done, from);
      if (this.#tokens.at(-1)?.to === text.length) return this.#tokens;
      this.#tokens.push({ kind, text: "", from, to });
      done = to;
    }
    this.#lex(done, text.length);
    return this.#tokens;
  }

  #lex(start: number, end: number): void {
    const stretch = this.text.slice(start, end);
    const lexeme = this.rules.layout === "markup" ? TEXT_LEXEME : LEXEME;
    lexeme.lastIndex = 0;
    for (let match = lexeme.exec(stretch); match; match = lexeme.exec(stretch)) {
      const from = start + match.index;
      const token = this.#unclosed(from) ?? this.#comment(from, end) ?? this.#tag(from) ??
        this.#keyword(from) ?? this.#plain(match[0], from);
      this.#tokens.push(token);
      lexeme.lastIndex = token.to - start;
    }
  }

  /** A long string that is still being typed. It runs to the end, so its lines keep their indent. */
  #unclosed(from: number): Token | undefined {
    const { text, rules: { fence } } = this;
    if (!fence || !text.startsWith(fence, from) || text.includes(fence, from + fence.length)) {
      return undefined;
    }
    return { kind: "literal", text: "", from, to: text.length };
  }

  /** One that the parser passed over while it recovered from an error. */
  #comment(from: number, limit: number): Token | undefined {
    const { text } = this;
    if (!this.lineComment || !text.startsWith(this.lineComment, from)) return undefined;
    if (from > 0 && text[from - 1] > " ") return undefined;
    return { kind: "comment", text: "", from, to: Math.min(limit, text.indexOf("\n", from)) };
  }

  #tag(from: number): Token | undefined {
    if (!this.marks.tagStarts) return undefined;
    TAG_LEXEME.lastIndex = from;
    const [text, ended, started] = TAG_LEXEME.exec(this.text) ?? [];
    if (text === undefined) return undefined;
    const token: Token = { kind: "code", text, from, to: from + text.length };
    if (ended !== undefined) return { ...token, closes: `</${ended.toLowerCase()}` };
    if (started === undefined) return token;
    const isTag = this.rules.layout === "markup" || this.marks.tagStarts.has(from) ||
      (!this.marks.angleStarts?.has(from) && this.#follows(BEFORE_TAG, from));
    return isTag ? { ...token, opens: ">", tag: started.toLowerCase() } : undefined;
  }

  #keyword(from: number): Token | undefined {
    const keyword = this.#keywords.get(from);
    if (!keyword) return undefined;
    const { to, block, part } = keyword;
    const [opens, closes] = [
      part === "close" ? undefined : block,
      part === "open" ? undefined : block,
    ];
    return { kind: "code", text: this.text.slice(from, to), from, to, opens, closes };
  }

  #plain(text: string, from: number): Token {
    const to = from + text.length;
    if (text.length > 1 && /^["']/.test(text)) return { kind: "literal", text: "", from, to };
    return { kind: "code", text, from, to, ...this.#pairing(text, from) };
  }

  #pairing(text: string, from: number): Pairing | undefined {
    const { layout, words = {}, shell, ignoresBrackets } = this.rules;
    if (layout === "markup" || ignoresBrackets) return undefined;
    if (text === "<") {
      const unfinished = !shell && this.text[from + 1] === "\n" && this.text[from - 1] > " ";
      return this.marks.angleStarts?.has(from) || unfinished ? { opens: ">" } : undefined;
    }
    if (Object.hasOwn(BRACKETS, text)) return BRACKETS[text];
    if (!Object.hasOwn(words, text)) return undefined;
    const isWhole = /[\s;)|&]/.test(this.text[from + text.length]);
    return !shell || (isWhole && this.#follows(BEFORE_COMMAND, from)) ? words[text] : undefined;
  }

  /** Whether `offset` starts a line, or comes after a token that matches. */
  #follows(pattern: RegExp, offset: number): boolean {
    const last = this.#tokens.at(-1);
    return !last || pattern.test(last.text) || this.text.slice(last.to, offset).includes("\n");
  }
}

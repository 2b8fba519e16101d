import type { Node, Tree } from "web-tree-sitter";
import type { IndentRules, Pairing } from "../../core/workbench/languages/indent_rules.ts";
import type { LoadedGrammar } from "../grammar.ts";

export interface Token extends Pairing {
  readonly kind: "code" | "literal" | "comment";
  /** Empty unless it is code. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** The name of the element whose start tag this begins. */
  readonly tag?: string;
}

const OPAQUE =
  /comment$|^(?!concatenated)(?:\w+_)?(?:string|char|character|rune|regex)(?:_literal|_value)?$|^(?:heredoc_(?:body|end)|quoted_attribute_value)$/;
const TAG = /^(?:jsx_(?:opening|self_closing)_element|start_tag|self_closing_tag)$/;
const ANGLED = /^(?:type_(?:arguments|parameters)|template_(?:argument|parameter)_list)$/;

const LEXEME =
  /[\p{L}\p{N}_$]+|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\\.|[=!]==|\?\?=?|\?\.|\.\.\.?|[-=]>|&&|\|\||\+\+|--|<<|::|;;&?|;&|[-+*/%|&^:=!<>]=|\S/gu;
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

/**
 * Splits a text into tokens. The tree says what only a parser can know: where strings, comments and
 * regular expressions lie, and which `<` starts a tag or a list of types. It finds those in
 * unfinished code too, where its larger nodes say little.
 */
export class Tokenizer {
  readonly #tokens: Token[] = [];
  readonly #tagStarts: ReadonlySet<number>;
  readonly #angleStarts: ReadonlySet<number>;
  readonly #opaque: readonly Node[];
  readonly #hasTags: boolean;
  readonly #lineComment: string | undefined;

  constructor(
    grammar: LoadedGrammar,
    tree: Tree,
    private readonly text: string,
    private readonly rules: IndentRules,
  ) {
    const nodes = (types: RegExp): Node[] => tree.rootNode.descendantsOfType(grammar.types(types));
    this.#tagStarts = new Set(nodes(TAG).map((node) => node.startIndex));
    this.#angleStarts = new Set(nodes(ANGLED).map((node) => node.startIndex));
    this.#opaque = nodes(OPAQUE).filter((node) => node.isNamed && !node.hasError);
    this.#hasTags = grammar.types(TAG).length > 0;
    this.#lineComment = grammar.language.lineComment;
  }

  tokens(): Token[] {
    const { text } = this;
    let done = 0;
    for (const { type, startIndex, endIndex } of this.#opaque) {
      if (startIndex < done) continue;
      // The white space that starts a here-document's first line is part of it.
      const whole = type.startsWith("heredoc");
      const from = whole ? Math.max(done - 1, text.lastIndexOf("\n", startIndex - 1)) : startIndex;
      const to = text[endIndex - 1] === "\n" ? endIndex - 1 : endIndex;
      this.#lex(done, from);
      if (this.#tokens.at(-1)?.to === text.length) return this.#tokens;
      const kind = type.endsWith("comment") ? "comment" : "literal";
      this.#tokens.push({ kind, text: "", from, to });
      done = endIndex;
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
        this.#plain(match[0], from);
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
    if (!this.#lineComment || !text.startsWith(this.#lineComment, from)) return undefined;
    if (from > 0 && text[from - 1] > " ") return undefined;
    return { kind: "comment", text: "", from, to: Math.min(limit, text.indexOf("\n", from)) };
  }

  #tag(from: number): Token | undefined {
    if (!this.#hasTags) return undefined;
    TAG_LEXEME.lastIndex = from;
    const [text, ended, started] = TAG_LEXEME.exec(this.text) ?? [];
    if (text === undefined) return undefined;
    const token: Token = { kind: "code", text, from, to: from + text.length };
    if (ended !== undefined) return { ...token, closes: `</${ended.toLowerCase()}` };
    if (started === undefined) return token;
    const isTag = this.rules.layout === "markup" || this.#tagStarts.has(from) ||
      (!this.#angleStarts.has(from) && this.#follows(BEFORE_TAG, from));
    return isTag ? { ...token, opens: ">", tag: started.toLowerCase() } : undefined;
  }

  #plain(text: string, from: number): Token {
    const to = from + text.length;
    if (text.length > 1 && /^["']/.test(text)) return { kind: "literal", text: "", from, to };
    return { kind: "code", text, from, to, ...this.#pairing(text, from) };
  }

  #pairing(text: string, from: number): Pairing | undefined {
    const { layout, words = {}, shell } = this.rules;
    if (layout === "markup") return undefined;
    if (text === "<") {
      const unfinished = !shell && this.text[from + 1] === "\n" && this.text[from - 1] > " ";
      return this.#angleStarts.has(from) || unfinished ? { opens: ">" } : undefined;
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

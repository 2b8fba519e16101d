import type { Node, Tree } from "web-tree-sitter";
import type { Literal } from "../../core/workbench/languages/keywords.ts";
import type { LoadedGrammar } from "../grammar.ts";

const OPAQUE =
  /[cC]omment$|^(?!concatenated|chained|key_path|bare)(?:\w+_)?(?:string|char|character|rune|regex)(?:_literal|_value|_expression|_lit|_array)?$|^(?:heredoc(?:_body|_end|_template)?|nowdoc|quoted_(?:attribute_value|template)|sigil|charlist|AttValue|CDSect)$/;
/** PHP calls the HTML round its code so. */
const FOREIGN = /^text$/;
const TAG =
  /^(?:jsx_(?:opening|self_closing)_element|start_tag|self_closing_tag|STag|EmptyElemTag)$/;
const ANGLED = /^(?:type_(?:arguments|parameters)|(?:template|type)_(?:argument|parameter)_list)$/;

/** What only a grammar can know of a text. */
export interface Marks {
  /** Its strings, comments and regular expressions, in order. */
  readonly literals: readonly Literal[];
  /** Where `<` starts a tag, in a language that has tags; and where it starts a list of types. */
  readonly tagStarts?: ReadonlySet<number>;
  readonly angleStarts?: ReadonlySet<number>;
}

/** A tree has these marks in unfinished code too, where its larger nodes say little. */
export function marksOf(grammar: LoadedGrammar, tree: Tree, text: string): Marks {
  const nodes = (types: RegExp): Node[] => tree.rootNode.descendantsOfType(grammar.types(types));
  const starts = (types: RegExp): Set<number> =>
    new Set(nodes(types).map((node) => node.startIndex));
  const embedded = grammar.files.injections?.length && grammar.language.indent?.layout === "code";
  const opaque = [...nodes(OPAQUE), ...embedded ? nodes(FOREIGN) : []];
  const literals = opaque.filter((node) => node.isNamed && !node.hasError)
    .map(({ type, startIndex, endIndex }): Literal => ({
      kind: /omment$/.test(type) ? "comment" : "literal",
      // The white space that starts a here-document's first line is part of it.
      from: /^(?:heredoc_(?:body|end)|text)$/.test(type)
        ? withLineBreak(text, startIndex)
        : startIndex,
      to: text[endIndex - 1] === "\n" ? endIndex - 1 : endIndex,
    })).sort((a, b) => a.from - b.from || b.to - a.to);
  const tagStarts = grammar.types(TAG).length > 0 ? starts(TAG) : undefined;
  return { literals, tagStarts, angleStarts: starts(ANGLED) };
}

/** The line break before `offset` if only blanks lie between, and else `offset`. */
function withLineBreak(text: string, offset: number): number {
  const lineBreak = text.lastIndexOf("\n", offset - 1);
  return lineBreak >= 0 && text.slice(lineBreak, offset).trim() === "" ? lineBreak : offset;
}

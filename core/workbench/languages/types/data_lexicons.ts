/** Small grammars for data, schemas and builds. */
import type { Lexicon } from "../entry.ts";
import { BOTH_QUOTES, CALL, CAPITALISED } from "./code_lexicons.ts";

export const ANTLR: Lexicon = {
  keywords: "grammar lexer parser fragment import options tokens channels mode returns skip",
  quotes: "'",
  patterns: { constant: CAPITALISED },
};

export const CACHE: Lexicon = {
  patterns: { comment: /^#.*/, "property.key": /^[^:=]+/, type: /(?<=:)[A-Z]+(?==)/ },
};

export const CUE: Lexicon = {
  keywords: "package import for in if let true false null",
  types: "string int float number bool bytes",
  patterns: { type: /#\w+/, "property.key": /([\w-]+)[?!]?(?=:)/ },
};

export const DOT: Lexicon = {
  keywords: "strict graph digraph subgraph node edge",
  patterns: { operator: /-[->]/, "property.key": /(\w+)\s*(?==)/ },
};

export const KCONFIG: Lexicon = {
  patterns: {
    keyword:
      /^\s*((?:menu)?config|(?:end)?(?:menu|choice|if)|source|comment|depends on|select|imply|default|help|prompt|range)\b/,
    type: /^\s*((?:def_)?(?:bool|tristate)|string|int|hex)\b/,
    constant: /\b[A-Z][A-Z\d_]+\b/,
  },
};

export const LEDGER: Lexicon = {
  patterns: {
    label: /^\d{4}[\d/.-]+/,
    "property.key": /^\s+(\w+:\S+(?: \S+)*)/,
    keyword: /^[a-z]+/,
  },
};

export const MESON: Lexicon = {
  keywords: "if elif else endif foreach endforeach and or not in break continue true false",
  quotes: "'",
  patterns: { function: CALL, "property.key": /(\w+)\s*(?=:)/ },
};

export const NICKEL: Lexicon = {
  keywords: "let rec in fun if then else match import forall default optional doc true false null",
  patterns: { type: CAPITALISED },
};

export const NINJA: Lexicon = {
  patterns: {
    keyword: /^(?:rule|build|default|pool|include|subninja)\b/,
    "property.key": /^\s*(\w+)(?=\s*=)/,
    "variable.builtin": /\$\{?\w+\}?/,
  },
};

export const PLANT_UML: Lexicon = {
  keywords:
    "actor participant class interface enum package component node database state note end alt else loop group title skinparam as if then endif start stop",
  patterns: { "keyword.directive": /^[@!]\w+/, operator: /<?\|?[-.]{1,2}\|?>|<\|?[-.]{1,2}/ },
};

export const RDF: Lexicon = {
  keywords:
    "prefix base select construct ask describe where filter optional union graph order by group limit offset distinct insert delete a",
  ignoreCase: true,
  quotes: BOTH_QUOTES,
  patterns: { "markup.link.url": /<[^<>\s]*>/, "variable.builtin": /[?$]\w+/, module: /[\w-]*:/ },
};

export const REGO: Lexicon = {
  keywords: "package import default if else not some every in contains with as true false null",
  quotes: '"`',
  patterns: { function: CALL },
};

export const SCHEMA: Lexicon = {
  keywords:
    "namespace include import using struct table union enum service interface exception typedef const required optional extends throws oneway root_type true false",
  types:
    "void bool byte ubyte short int uint long i8 i16 i32 i64 float double string binary list set map",
  patterns: { type: CAPITALISED },
};

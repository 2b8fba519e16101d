/** Small grammars for settings, templates and prose. */
import type { Lexicon } from "../entry.ts";

const VARIABLE = /\$\{?\w+\}?/;
const LINK = /\bhttps?:\/\/[^\s[\]]+/;
const TAGS = {
  comment: /<!--.*?-->/,
  tag: /<\/?[\w:.-]+|\/?>/,
  "tag.attribute": /([\w:@.-]+)(?==["'{])/,
};

export const ASCIIDOC: Lexicon = {
  quotes: "",
  patterns: {
    "markup.heading": /^=+ .*/,
    "punctuation.special": /^(?:-{4,}|={4,}|\.{4,}|\|===)$/,
    "markup.list": /^\s*([*.-]+) /,
    attribute: /^\[.*\]$|^:[\w!-]+:/,
    "markup.strong": /\*[^*\s][^*]*\*/,
    "markup.italic": /\b_[^_]+_\b/,
    "markup.raw": /`[^`]+`/,
    "markup.link.url": LINK,
  },
};

export const BRACE_TEMPLATE: Lexicon = {
  patterns: {
    ...TAGS,
    "keyword.directive":
      /\{\{-?(?: ?(?:if|else if|else|end|range|with|define|template|block)\b)?|-?\}\}/,
    "variable.builtin": /(?<=[\s({])[$.][\w.]+/,
  },
};

export const CRONTAB: Lexicon = {
  quotes: `"'`,
  patterns: {
    number: /^\s*[\d*]\S*(?:\s+\S+){4}/,
    keyword: /^@\w+/,
    "property.key": /^\w+(?=\s*=)/,
  },
};

export const DIRECTIVES: Lexicon = {
  keywords: "on off yes no true false",
  quotes: `"'`,
  patterns: {
    type: /^\s*(\[.*\]|<\/?\w+)/,
    keyword: /^\s*([\w.-]+)(?=[^#]*\{\s*$)/,
    "variable.builtin": VARIABLE,
    "property.key": /^\s*([\w./%:-]+)/,
  },
};

export const FIELDS: Lexicon = {
  quotes: "",
  patterns: {
    "property.key": /^\s*([\w.*-]+)(?=\s*[:=;])/,
    keyword: /^%\w+/,
    "variable.builtin": /[$%]\{[^}]*\}/,
  },
};

export const GLOBS: Lexicon = {
  quotes: "",
  patterns: {
    keyword: /^!/,
    "string.special": /\*+|\?|\[[^\]]*\]/,
    "punctuation.delimiter": /\//,
    "property.key": /(?<=\s)[-!]?[\w-]+/,
  },
};

export const MAIL: Lexicon = {
  quotes: "",
  patterns: {
    keyword: /^(?:From|To|Cc|Bcc|Subject|Date|[A-Z]\w*(?:-\w+)+):/,
    "markup.link.url": LINK,
  },
};

export const ORG: Lexicon = {
  quotes: "",
  patterns: {
    "markup.heading": /^\*+ .*/,
    "keyword.directive": /^\s*#\+\w+:?/,
    "markup.list": /^\s*([-+]|\d+[.)]) /,
    "markup.link": /\[\[.*?\]\]/,
    "markup.strong": /(?<!\S)\*[^*\s][^*]*\*/,
    "markup.raw": /(?<!\S)(?:=[^=\s][^=]*=|~[^~]+~)/,
    attribute: /^\s*:\w+:|[<[]\d{4}-\d\d-\d\d[^>\]]*[>\]]/,
  },
};

export const PERCENT_TEMPLATE: Lexicon = {
  patterns: {
    "keyword.directive": /<%[=@-]?(?: ?(?:if|elsif|else|end|unless|for)\b)?|-?%>/,
    ...TAGS,
    "variable.builtin": /@\w+/,
  },
};

export const REQUIREMENTS: Lexicon = {
  quotes: `"'`,
  patterns: { keyword: /^\s*--?[\w-]+/, "property.key": /^[\w.-]+/, operator: /[<>=!~]=|[<>]/ },
};

export const ROFF: Lexicon = {
  quotes: "",
  patterns: {
    "markup.heading": /^\.S[HSh]\b.*/,
    keyword: /^[.']\s*\w+/,
    "string.escape": /\\(?:f[A-Z]|\(..|\[[^\]]*\]|.)/,
  },
};

export const SLIM: Lexicon = {
  quotes: `"'`,
  patterns: {
    "keyword.directive": /^\s*(==?|-(?: (?:if|elsif|else|unless|case|when)\b)?)/,
    tag: /^\s*([\w.#-]+)/,
    "tag.attribute": /([\w-]+)(?==)/,
    "variable.builtin": /@\w+/,
  },
};

export const SSH: Lexicon = {
  keywords: "yes no",
  ignoreCase: true,
  patterns: {
    keyword: /^\s*(host|match|include)\b/,
    "property.key": /^\s*(\w+)/,
    "string.escape": /%\w/,
  },
};

export const ZONE: Lexicon = {
  types: "IN A AAAA CNAME MX NS PTR SOA SRV TXT CAA",
  patterns: { "keyword.directive": /^\$\w+/, "property.key": /^[\w@*.-]+/ },
};

export const CHANGELOG: Lexicon = {
  quotes: "",
  patterns: { "markup.heading": /^\w\S* \(.*/, "markup.list": /^\s+([*+-]) /, comment: /^ -- .*/ },
};

export const COLONS: Lexicon = {
  quotes: "",
  patterns: { "property.key": /^[^:]+/, "punctuation.delimiter": /:/, string: /\/[^:]*/ },
};

export const KEYS: Lexicon = {
  patterns: { keyword: /^-----.*|\b(?:ssh|ecdsa|sk)-[\w@.-]+/, string: /[\w+/]{40,}=*/ },
};

export const LIGHT_MARKUP: Lexicon = {
  quotes: "",
  patterns: {
    "markup.heading": /^#+ .*/,
    "markup.list": /^\s*([-*+]|\d+[.)]) /,
    "markup.quote": /^>.*/,
    "markup.raw": /^```.*|`[^`]+`/,
    "markup.link.url": /^=>\s*\S+|\bhttps?:\/\/[^\s)]+/,
  },
};

export const VIM_HELP: Lexicon = {
  quotes: "",
  patterns: {
    "markup.heading": /^.*~$|^={10,}$/,
    label: /\*[^\s*]+\*/,
    "markup.link": /\|[^\s|]+\|/,
    "markup.raw": /`[^`]+`|'[a-z]{2,}'/,
  },
};

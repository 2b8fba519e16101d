/** Text for people to read. */
import type { Language } from "../entry.ts";
import * as blocks from "../keyword_rules.ts";
import {
  aliases,
  block,
  COMMUNITY,
  extensions,
  files,
  HASH,
  imports,
  indent,
  line,
  LOOSE,
  PERCENT,
  prebuilt,
  PROSE,
  SGML,
  SLASHES,
  textmate,
  type,
  words,
} from "./parts.ts";
import * as own from "./text_lexicons.ts";

const QUERIES = `${COMMUNITY}tree-sitter-markdown/tree-sitter-markdown`;
const MARKDOWN = {
  ...SGML,
  ...PROSE,
  ...imports(".md"),
  hasLists: true,
  indent: { layout: "prose", fence: "```" },
  grammar: {
    wasm: prebuilt("markdown"),
    highlights: [`${QUERIES}/queries/highlights.scm`, "markdown.scm"],
    injections: ["markdown_injections.scm"],
  },
  symbols: words("atx_heading setext_heading"),
  sections: /^#{1,6}\s/,
} as const;

/** The text within a Markdown paragraph has a parser of its own, but is the type of no file. */
export const INLINE_MARKDOWN = "markdown_inline";

export const PROSE_TYPES: readonly Language[] = [
  type("markdown", "Markdown", MARKDOWN, extensions("md")),
  type(INLINE_MARKDOWN, "", {
    grammar: {
      wasm: prebuilt("markdown_inline"),
      highlights: [`${QUERIES}-inline/queries/highlights.scm`, "markdown_inline.scm"],
    },
  }),
  type("rmd", "RMarkdown", MARKDOWN),
  type("quarto", "", MARKDOWN, extensions("qmd")),
  type("mdx", "MDX", MARKDOWN, textmate("mdx"), block("{/*", "*/}")),
  type("text", "", extensions("txt text"), files("README LICENSE COPYING AUTHORS"), {
    lspId: "plaintext",
  }),
  type("rst", "reStructuredText", textmate("rst"), line(".."), PROSE, {
    lspId: "restructuredtext",
  }),
  type("asciidoc", "AsciiDoc", textmate(own.ASCIIDOC), line("//"), PROSE, extensions("adoc"), {
    sections: /^=+\s/,
  }),
  type("org", "Org", textmate(own.ORG), HASH, PROSE, { sections: /^\*+\s/ }),
  type("djot", "", textmate(own.LIGHT_MARKUP), PROSE, block("{%", "%}"), extensions("dj djot"), {
    sections: /^#+\s/,
  }),
  type("gemtext", "Gemini", textmate(own.LIGHT_MARKUP), PROSE, { sections: /^#+\s/ }),
  type("norg", "", textmate(own.ORG), PROSE, extensions("norg"), { sections: /^\*+\s/ }),
  type("help", "", textmate(own.VIM_HELP), {
    paths: /\/(?:vim\d*|n?vim\/runtime)\/doc\/[^/]+\.txt$/,
  }),
  type("mediawiki", "Wikitext", textmate("wikitext"), SGML, PROSE, { sections: /^=+[^=].*=$/ }),
  type(
    "tex",
    "TeX",
    textmate("latex"),
    PERCENT,
    PROSE,
    indent(blocks.TEX_INDENT),
    aliases("latex plaintex"),
    extensions("tex cls latex"),
    imports(".tex"),
    {
      lspId: "latex",
      sections: /^\s*\\(?:part|chapter|(?:sub){0,2}section)\b/,
    },
  ),
  type("bib", "BibTeX", textmate("bibtex"), PERCENT, LOOSE, { lspId: "bibtex" }),
  type("typst", "Typst", textmate("typst"), SLASHES, PROSE, LOOSE, extensions("typ"), {
    sections: /^=+\s/,
  }),
  type("texinfo", "Texinfo", textmate({ quotes: "", patterns: { keyword: /@\w+/ } }), line("@c")),
  type(
    "nroff",
    "Roff, Roff Manpage",
    textmate(own.ROFF),
    line('.\\"'),
    extensions("roff man tmac"),
  ),
  type(
    "pod",
    "Pod",
    textmate({
      quotes: "",
      patterns: {
        "markup.heading": /^=head\d.*/,
        keyword: /^=\w+/,
        "markup.raw": /\b[A-Z]<[^>]*>/,
      },
    }),
    extensions("pod"),
  ),
  type("mail", "E-mail", textmate(own.MAIL), line(">"), PROSE, {
    textwidth: 72,
    otherPaths: /\/(?:neo)?mutt-[\w.-]+$/,
  }),
  type("po", "Gettext Catalog", textmate({ patterns: { keyword: /^msg\w+/ } }), HASH),
  type(
    "srt",
    "SubRip Text, WebVTT",
    textmate({ quotes: "", patterns: { label: /^[\d:,.]+ --> [\d:,.]+/ } }),
    extensions("srt"),
  ),
  type("icalendar", "iCalendar, vCard", textmate(own.FIELDS), extensions("vcf")),
  type("log", "", textmate("log"), extensions("log")),
];

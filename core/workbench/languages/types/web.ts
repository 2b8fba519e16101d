/** The languages of browsers, with their templates, and XML. */
import type { Language } from "../entry.ts";
import * as rules from "../indent_rules.ts";
import * as blocks from "../keyword_rules.ts";
import {
  aliases,
  block,
  BRACKETS,
  COMMUNITY,
  extensions,
  files,
  HASH,
  imports,
  indent,
  line,
  LOOSE,
  nodes,
  packaged,
  prebuilt,
  SGML,
  shipped,
  SLASHES,
  textmate,
  type,
  words,
} from "./parts.ts";
import * as own from "./text_lexicons.ts";

const MODULES = imports(
  ".ts .tsx .js .jsx .mjs .cjs .d.ts .json .vue .svelte /index.ts /index.tsx /index.js /index.jsx",
);
const SCRIPT = {
  ...SLASHES,
  ...MODULES,
  indent: rules.SCRIPT_INDENT,
  ...nodes(
    "function_declaration function_expression arrow_function method_definition " +
      "generator_function generator_function_declaration",
    "class class_declaration abstract_class_declaration interface_declaration enum_declaration",
  ),
};
const JSX = [shipped("javascript", "highlights-jsx"), "jsx.scm"];
const TYPESCRIPT = [
  shipped("javascript"),
  shipped("typescript"),
  "javascript.scm",
  "typescript.scm",
];
const JAVASCRIPT = {
  ...SCRIPT,
  hasTags: true,
  grammar: {
    ...packaged("javascript"),
    highlights: [shipped("javascript"), "javascript.scm", ...JSX],
  },
};
/** Other types have this tree too, for their tags, scripts and styles. */
const HTML = {
  ...SGML,
  indent: rules.HTML_INDENT,
  grammar: { ...packaged("html"), injections: [shipped("html", "injections")] },
};
const TEMPLATE = { ...HTML, indent: blocks.TEMPLATE_INDENT };
const XML = {
  ...SGML,
  indent: { layout: "markup" },
  grammar: {
    wasm: prebuilt("xml"),
    highlights: [shipped("xml", "xml/highlights", COMMUNITY), "xml.scm"],
  },
  symbols: ["element"],
} as const;
const STYLES = { ...SLASHES, indent: rules.CSS_INDENT };
const NESTED = { indent: rules.LOOSE, shiftwidth: 2 };

export const WEB: readonly Language[] = [
  type("javascript", "JavaScript, Jest Snapshot", JAVASCRIPT, extensions("js mjs cjs gs"), {
    interpreters: words("node nodejs bun"),
  }),
  type("javascriptreact", "", JAVASCRIPT, extensions("jsx"), { formerName: "javascript" }),
  type("typescript", "TypeScript", SCRIPT, extensions("ts"), {
    interpreters: words("deno ts-node tsx"),
    grammar: { ...packaged("typescript"), highlights: TYPESCRIPT },
  }),
  type("typescriptreact", "TSX", SCRIPT, extensions("tsx"), {
    formerName: "tsx",
    hasTags: true,
    grammar: {
      wasm: "tree-sitter-typescript/tree-sitter-tsx.wasm",
      highlights: [...TYPESCRIPT, ...JSX],
    },
  }),
  type(
    "coffee",
    "CoffeeScript, CSON",
    textmate("coffee"),
    HASH,
    indent({
      ...rules.LOOSE,
      hangs:
        /(?:[-=]>|[:=]|\belse)$|^\s*(?:if|unless|for|while|class|switch|when|try|catch)\b(?!.*\bthen\b)/,
    }),
    { lspId: "coffeescript" },
  ),
  type("imba", "Imba", textmate("imba"), HASH, LOOSE),
  type("glimmer_javascript", "Glimmer JS", textmate("glimmer-js"), SLASHES, LOOSE),
  type("glimmer_typescript", "Glimmer TS", textmate("glimmer-ts"), SLASHES, LOOSE),
  type("qml", "QML", textmate("qml"), SLASHES, BRACKETS),
  type("html", "HTML", HTML, extensions("html htm xhtml"), { symbols: ["element"] }),
  type(
    "vue",
    "Vue",
    textmate("vue"),
    HTML,
    MODULES,
    indent({ ...rules.HTML_INDENT, flatScripts: true }),
  ),
  type("svelte", "Svelte", textmate("svelte"), TEMPLATE, MODULES),
  type("astro", "Astro", textmate("astro"), TEMPLATE, MODULES),
  type("marko", "Marko", textmate("marko"), TEMPLATE),
  type("templ", "templ", textmate("templ"), SLASHES, LOOSE, { tabs: "usual" }),
  type("razor", "HTML+Razor", textmate("razor"), TEMPLATE, block("@*", "*@")),
  type("blade", "Blade", textmate("blade"), TEMPLATE, block("{{--", "--}}")),
  type("twig", "Twig", textmate("twig"), TEMPLATE, block("{#", "#}")),
  type("jinja", "Jinja, Nunjucks", textmate("jinja-html"), TEMPLATE, block("{#", "#}")),
  type("htmldjango", "", textmate("jinja-html"), TEMPLATE, block("{#", "#}"), extensions("djhtml")),
  type(
    "liquid",
    "Liquid",
    textmate("liquid"),
    TEMPLATE,
    block("{% comment %}", "{% endcomment %}"),
  ),
  type("handlebars", "Handlebars", textmate("handlebars"), TEMPLATE, block("{{!--", "--}}")),
  type("mustache", "Mustache", textmate("handlebars"), TEMPLATE, block("{{!", "}}")),
  type("edge", "Edge", textmate("edge"), TEMPLATE, block("{{--", "--}}")),
  type("soy", "Closure Templates", textmate("soy"), SLASHES, LOOSE),
  type(
    "eruby",
    "HTML+ERB",
    textmate(own.PERCENT_TEMPLATE),
    TEMPLATE,
    block("<%#", "%>"),
    extensions("erb"),
  ),
  type("ejs", "EJS", textmate(own.PERCENT_TEMPLATE), TEMPLATE, block("<%#", "%>")),
  type(
    "heex",
    "HTML+EEX",
    textmate(own.PERCENT_TEMPLATE),
    TEMPLATE,
    block("<%!--", "--%>"),
    extensions("eex"),
  ),
  type("jsp", "Java Server Pages", textmate(own.PERCENT_TEMPLATE), TEMPLATE, block("<%--", "--%>")),
  type(
    "gotmpl",
    "Go Template",
    textmate(own.BRACE_TEMPLATE),
    TEMPLATE,
    block("{{/*", "*/}}"),
    extensions("tmpl tpl"),
  ),
  type("pug", "Pug", textmate("pug"), line("//-"), NESTED),
  type("haml", "Haml", textmate("haml"), line("-#"), NESTED),
  type("slim", "Slim", textmate(own.SLIM), line("/"), NESTED),
  type("css", "CSS", block("/*", "*/"), indent(rules.CSS_INDENT), imports(".css"), {
    grammar: packaged("css"),
    symbols: words("rule_set media_statement keyframes_statement"),
  }),
  // Its parser stumbles over maps and modules, which would leave holes in the colours.
  type("scss", "SCSS", textmate("scss"), STYLES, imports(".scss .css /_index.scss"), {
    grammar: { wasm: prebuilt("scss"), highlights: [] },
    ...nodes("mixin_statement function_statement", "rule_set"),
  }),
  type("sass", "Sass", textmate("stylus"), SLASHES, NESTED, imports(".sass .scss")),
  type("less", "Less", textmate("less"), STYLES, imports(".less")),
  type("stylus", "Stylus", extensions("styl stylus"), textmate("stylus"), SLASHES, NESTED),
  type("postcss", "PostCSS", textmate("postcss"), block("/*", "*/"), indent(rules.CSS_INDENT)),
  type("qss", "", textmate("qss"), block("/*", "*/"), indent(rules.CSS_INDENT), extensions("qss")),
  type(
    "xml",
    "XML, XML Property List, Maven POM, COLLADA",
    files("fonts.conf"),
    XML,
    extensions("xml plist ui atom"),
  ),
  type("svg", "SVG", XML),
  type("xslt", "XSLT", XML, { lspId: "xsl" }),
  type("xsd", "", XML, extensions("xsd")),
  type("ant", "Ant Build System", XML),
  type("dtd", "", textmate("xml"), SGML, extensions("dtd")),
  type("http", "HTTP", textmate("http"), HASH, aliases("rest")),
  type("hurl", "Hurl", textmate("http"), HASH),
];

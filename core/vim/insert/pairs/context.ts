/**
 * Whether a place is in code, or in a string, pattern or comment. It reads the text itself, since
 * the syntax tree lags behind the keys and a key must do the same whatever the timing.
 */
import type { State } from "../../../engine/state.ts";
import { startOfLine } from "../../../base/text/lines.ts";

/** How far back the start of a comment or long string is looked for. */
const REACH = 30_000;

function among(names: string): (filetype: string) => boolean {
  const known = new Set(names.split(/\s+/));
  return (filetype) => known.has(filetype);
}

const SCRIPTS = "javascript typescript tsx javascriptreact typescriptreact vue svelte astro";
const SHELLS = "bash sh zsh fish";

export const isProse = among(
  "markdown markdown_inline text gitcommit rst asciidoc org mail tex latex typst help",
);
/** Elsewhere `'` may be an apostrophe, a label, a lifetime or a prime. */
export const hasSingleQuotes = among(`${SCRIPTS} ${SHELLS} python c cpp objc cs java kotlin
  go zig lua ruby php perl r dart groovy elixir erlang sql css scss less toml make dockerfile
  ps1 vim`);
/** Elsewhere a backtick may stand alone. */
export const hasBackticks = among(`${SCRIPTS} ${SHELLS} go ruby php perl sql r`);
const isMarkup = among("html xml");
const hasPatterns = among(`${SCRIPTS} ruby perl awk groovy`);
const hasHereDocuments = among(`${SHELLS} ruby perl php dockerfile hcl terraform`);
const hasLongStrings = among(`${SHELLS} rust ruby php perl elixir lisp scheme clojure ocaml`);

function quoted(literal: string): string {
  return literal.replace(/[^\w]/g, "\\$&");
}

/** From `open` to `close`, or if that is missing, to where such a token must end. */
function span(open: string, inside: string, close: string): string {
  return `${open}(?:${inside})*?(?:(${close})|(?!${inside}))`;
}

const ANY = "[^]";
const IN_LINES = String.raw`\\[^]?|[^\\]`;
const IN_LINE = String.raw`\\[^]?|[^\\\n]`;
const IN_PATTERN = String.raw`\\.?|\[(?:\\.|[^\\\]\n])*\]?|[^\\[\n]`;
/** A slash starts a pattern where a value is due, unless it ends a tag. */
const PATTERN_START = String.raw`/(?<!^[ \t]*/(?=>))(?<=(?:^|[-+(,=:[!&|?{;~\n]|=>|` +
  String.raw`\b(?:return|case|typeof|if|when|split|unless))[ \t]*/)`;

/** Matches each string, pattern and comment. One that is closed has its end in a group. */
function tokensOf(filetype: string, forms: readonly string[]): RegExp {
  const comments = forms.filter((form) => form.includes("%s")).map((form) => {
    const [open, close] = form.split("%s").map((part) => quoted(part.trim()));
    return close ? span(open, ANY, close) : `${open === "\\#" ? "(?<![$\\w{])" : ""}${open}.*`;
  }).sort((a, b) => b.length - a.length);
  const apostrophe = String.raw`(?<![A-Za-z]{3}|\b(?:I|[iI]t|[hwHW]e))'`;
  const tokens = [
    String.raw`\\(.)`,
    ...isProse(filetype) ? [] : comments,
    !isProse(filetype) && span('"""', IN_LINES, '"""'),
    hasSingleQuotes(filetype) && span("'''", IN_LINES, "'''"),
    filetype === "rust" && span('\\br#+"', ANY, '"#+'),
    filetype === "rust" && span('\\br"', ANY, '"'),
    filetype === "cpp" && span('\\bR"\\w*\\(', ANY, '\\)\\w*"'),
    filetype === "lua" && span("\\[=*\\[", ANY, "\\]=*\\]"),
    filetype === "zig" && String.raw`^[ \t]*\\\\.*`,
    span('"', hasLongStrings(filetype) ? IN_LINES : IN_LINE, '"'),
    hasSingleQuotes(filetype) ? span(apostrophe, IN_LINE, "'") : String.raw`'(?:\\.|[^\\\n])(')`,
    hasBackticks(filetype) && span("`", filetype === "go" ? ANY : IN_LINES, "`"),
    isProse(filetype) && span("`+", ".", "`+"),
    hasPatterns(filetype) && span(PATTERN_START, IN_PATTERN, "/"),
    // The text of a here-document.
    hasHereDocuments(filetype) &&
    String.raw`<<[-~]?[ ]?["']?(?<word>[A-Z_]+)\b.*\n[^]*?(?:^[ \t]*(\k<word>)$|(?![^]))`,
  ];
  return new RegExp(tokens.filter(Boolean).join("|"), "gm");
}

/** Whether what is typed at the cursor is outside all strings, patterns and comments. */
export function isInCode(state: State): boolean {
  const { buffer: { text }, window: { cursor } } = state;
  const earliest = Math.max(0, cursor - REACH);
  const from = Math.max(startOfLine(text, earliest), earliest - REACH);
  const before = text.sliceString(from, cursor);
  const { filetype, commentstring } = state.buffer.options;
  if (isMarkup(filetype)) {
    const script = /<(?:script|style)\b[^>]*>((?:(?!<\/?(?:script|style)\b)[^])*)$/i.exec(before);
    if (script) return endsInCode(script[1], tokensOf("javascript", ["//%s", "/*%s*/"]));
    const tag = before.slice(before.lastIndexOf("<") + 1);
    return before.includes("<") && /^\w[^>]*$/.test(tag) && endsInCode(tag, tokensOf("css", []));
  }
  const forms = [commentstring, ...state.registry.all("commentForms").flatMap((of) => of(state))];
  return endsInCode(before, tokensOf(filetype, forms));
}

function endsInCode(text: string, tokens: RegExp): boolean {
  for (const token of text.matchAll(tokens)) {
    if (token.index + token[0].length < text.length) continue;
    return token.slice(1).filter(Boolean).length > (token.groups?.word ? 1 : 0);
  }
  return true;
}

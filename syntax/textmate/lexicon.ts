import type { Language, Lexicon } from "../../core/workbench/languages/entry.ts";
import { escaped } from "../../core/workbench/languages/literals.ts";
import { OWN_SCOPE } from "./scope_roles.ts";

type Rule = Readonly<Record<string, unknown>>;

const { raw } = String;

/** There a bracket within a class would start another class. */
function forOniguruma(source: string): string {
  return source.replace(
    /\\.|\[((?:\\.|[^\\\]])*)\]/g,
    (whole, inside?: string) =>
      inside === undefined
        ? whole
        : `[${inside.replace(/\\.|\[/g, (part) => part === "[" ? "\\[" : part)}]`,
  );
}

/** The TextMate grammar that a lexicon stands for. Of two rules that match, the earlier wins. */
export function grammarOf({ lineComment, blockComment }: Language, lexicon: Lexicon): Rule {
  const { keywords, types, ignoreCase, quotes = '"', patterns = {} } = lexicon;
  const matching = (role: string, source: string): Rule => {
    const match = (ignoreCase ? "(?i)" : "") + forOniguruma(source);
    const name = OWN_SCOPE + role;
    const hasGroup = new RegExp(`${source}|`).exec("")?.length === 2;
    return hasGroup ? { match, captures: { 1: { name } } } : { match, name };
  };
  const listed = (role: string, list: string | undefined): Rule[] =>
    list ? [matching(role, raw`(?<![\w.-])(?:${list.replaceAll(" ", "|")})(?![\w-])`)] : [];
  const name = `${OWN_SCOPE}comment`;
  // A `#` within a word, as in a URL or a colour, starts no comment.
  const apart = lineComment === "/"
    ? raw`^\s*`
    : /^[#!>\w]/.test(lineComment ?? "")
    ? raw`(?<!\S)`
    : "";
  return {
    patterns: [
      ...blockComment
        ? [{ name, begin: escaped(blockComment[0]), end: escaped(blockComment[1]) }]
        : [],
      ...lineComment ? [{ name, match: `${apart}${escaped(lineComment)}.*` }] : [],
      ...[...quotes].map((quote) =>
        matching("string", raw`(?<!\w)${quote}(?:[^${quote}\\]|\\.)*${quote}`)
      ),
      ...listed("keyword", keywords),
      ...listed("type.builtin", types),
      ...Object.entries(patterns).map(([role, { source }]) => matching(role, source)),
      matching("number", raw`(?<![\w.-])(?:0x[\da-fA-F]+|\d+(?:\.\d+)*)\b`),
    ],
  };
}

import type { Language } from "./entry.ts";
import type { Literal } from "./keywords.ts";

const { raw } = String;

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

const STRING = raw`"""[^]*?"""|\\.|"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'`;
/** The rest of its first line, and the lines up to the word that ends it. */
const HERE_DOCUMENT = raw`(?<=<<[-~]? ?['"]?([A-Z_]+)\b.*)\n(?:[^]*?\n)??[ \t]*\2$`;

/**
 * The strings and comments of a text, as far as its signs for them tell without a grammar. That is
 * enough for keys that must answer at once, in a file of any size.
 */
export function findLiterals(text: string, language: Language): Literal[] {
  const { lineComment, blockComment, indent } = language;
  const comments = blockComment ? [blockComment.map(escaped).join("[^]*?")] : [];
  // `$#` starts no comment, and in Vim's language a quote does only where no string can be meant.
  const before = lineComment === '"'
    ? raw`(?<=^[ \t]*)`
    : /^[#\w]/.test(lineComment ?? "")
    ? raw`(?<![^\s;])`
    : "";
  if (lineComment) comments.push(`${before}${escaped(lineComment)}.*`);
  const strings = indent?.layout === "markup" ? [raw`(?<==)(?:"[^"]*"|'[^']*')`] : [STRING];
  if (lineComment === "#" && text.includes("<<")) strings.push(raw`(?=\n)${HERE_DOCUMENT}`);
  const pattern = new RegExp(`(${comments.join("|") || "(?!)"})|${strings.join("|")}`, "gm");
  return Array.from(text.matchAll(pattern), ({ 0: whole, 1: comment, index }): Literal => (
    { from: index, to: index + whole.length, kind: comment === undefined ? "literal" : "comment" }
  )).filter(({ from, kind }) => kind === "comment" || text[from] !== "\\");
}

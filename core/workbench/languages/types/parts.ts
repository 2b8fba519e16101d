/** What the entries of the table are put together from. */
import type { Grammar, Language, Lexicon } from "../entry.ts";
import * as rules from "../indent_rules.ts";

type Part = Partial<Language>;

export const words = (list: string): readonly string[] => list.split(" ");

/** `linguist` has Linguist's names for it, separated by commas. Later parts win. */
export function type(name: string, linguist: string, ...parts: readonly Part[]): Language {
  return Object.assign({ name, linguist: linguist ? linguist.split(", ") : [] }, ...parts);
}

export const textmate = (grammar: string | Lexicon): Part => ({ textmate: grammar });
export const extensions = (list: string): Part => ({ extensions: words(list) });
export const files = (list: string): Part => ({ fileNames: words(list) });
export const aliases = (list: string): Part => ({ aliases: words(list) });
export const indent = (indent: rules.IndentRules): Part => ({ indent });
export const line = (lineComment: string): Part => ({ lineComment });
export const block = (open: string, close: string): Part => ({ blockComment: [open, close] });

export function imports(suffixes: string, moduleSeparator?: string): Part {
  return { suffixes: words(suffixes), moduleSeparator };
}

export function nodes(functions: string, classes?: string): Part {
  return { functions: words(functions), classes: classes === undefined ? [] : words(classes) };
}

export const HASH = line("#");
export const DASHES = line("--");
export const PERCENT = line("%");
export const SEMICOLON = line(";");
export const SLASHES: Part = { ...line("//"), ...block("/*", "*/") };
export const SGML = block("<!--", "-->");

export const BRACKETS = indent(rules.BRACKETS);
export const LOOSE = indent(rules.LOOSE);
/** Comments and braces as in Java. */
export const CURLY: Part = { ...SLASHES, ...indent(rules.CURLY) };
export const PROSE: Part = { isProse: true };

export const COMMUNITY = "@tree-sitter-grammars/";

export function shipped(name: string, query: string = "highlights", scope: string = ""): string {
  return `${scope}tree-sitter-${name}/queries/${query}.scm`;
}

/** A package's parser and highlights, with Jute's additions on top. */
export function packaged(name: string, scope: string = ""): Grammar {
  return {
    wasm: `${scope}tree-sitter-${name}/tree-sitter-${name}.wasm`,
    highlights: [shipped(name, "highlights", scope), `${name}.scm`],
  };
}

/** For a parser whose own package has no WebAssembly build. */
export function prebuilt(name: string): string {
  return `@cursorless/tree-sitter-wasms/out/tree-sitter-${name}.wasm`;
}

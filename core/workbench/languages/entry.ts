import type { IndentRules } from "./indent_rules.ts";

/** All that the editor knows of a language. It is plain data, so it can be sent to the worker. */
export interface Language {
  /** The value of 'filetype': Vim's name, where Vim has one. */
  readonly name: string;
  /** Other names, for `:set filetype` and fenced code. Extensions serve as names too. */
  readonly aliases?: readonly string[];
  /** The 'filetype' that an earlier release gave its files. Configs that name that one still apply. */
  readonly formerName?: string;
  /** The languages in GitHub's Linguist whose extensions, file names and interpreters it takes. */
  readonly linguist?: readonly string[];
  /** In lower case, without the first dot. */
  readonly extensions?: readonly string[];
  readonly fileNames?: readonly string[];
  /** Matches the paths of its files, whatever their extension. */
  readonly paths?: RegExp;
  /** Matches the paths of its files, unless their extension belongs to another language. */
  readonly otherPaths?: RegExp;
  /** Programs in a `#!` line, without their version. */
  readonly interpreters?: readonly string[];
  /** What language servers call it, where that is not its name. */
  readonly lspId?: string;

  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  /** It is indented with tabs: unless its lines have spaces; unless EditorConfig says so; or always. */
  readonly tabs?: "usual" | "standard" | "required";
  /** The spaces of one level, where neither the file nor the user's options say. */
  readonly shiftwidth?: number;
  /** Where its lines are broken by custom. */
  readonly textwidth?: number;
  /** Its long lines are shown wrapped between words. */
  readonly isProse?: boolean;
  /** Enter and `gq` know its bulleted and numbered lists. */
  readonly hasLists?: boolean;
  readonly indent?: IndentRules;

  /** Gives it a tree, and colours too unless it has `textmate`. */
  readonly grammar?: Grammar;
  /** A grammar of the tm-grammars package by its name, one at a `file:` URL, or one of Jute's own. */
  readonly textmate?: string | Lexicon;
  /** What the user's own queries and TextMate grammar say, by their URLs. */
  readonly texts?: Readonly<Record<string, string>>;
  /** It has JSX, among whose tags a comment takes another form. */
  readonly hasTags?: boolean;
  /** The types of node that `af` and `ac` select, and others that the outline lists. */
  readonly functions?: readonly string[];
  readonly classes?: readonly string[];
  readonly symbols?: readonly string[];

  /** The lines at which `]]` and `]m` stop, in place of those with braces. */
  readonly sections?: RegExp;
  readonly methods?: RegExp;
  /** What `gf` tries after a name. */
  readonly suffixes?: readonly string[];
  /** What stands for `/` in the name of a module. */
  readonly moduleSeparator?: string;
}

/** Each file is in an npm package, in `syntax/queries/` (a bare name), or at a `file:` URL. */
export interface Grammar {
  readonly wasm: string;
  /** Joined into one query, in which later patterns win. */
  readonly highlights: readonly string[];
  readonly injections?: readonly string[];
  /** Captures `@function` or `@class` with its `@name` and `@body`, where node types cannot tell. */
  readonly definitions?: readonly string[];
}

/** A small grammar. It colours the language's comments, and strings and numbers, by itself. */
export interface Lexicon {
  /** Words or patterns, separated by spaces. */
  readonly keywords?: string;
  readonly types?: string;
  readonly ignoreCase?: boolean;
  /** The characters that start and end a string within a line. By default `"`. */
  readonly quotes?: string;
  /** By role: what else is coloured. Of a pattern with a group, only the group is. */
  readonly patterns?: Readonly<Record<string, RegExp>>;
}

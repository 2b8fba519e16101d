import type { IndentRules } from "./indent_rules.ts";

/** A word that opens, divides or closes a block. */
export interface Keyword {
  readonly from: number;
  readonly to: number;
  /** Those of one block have the same. */
  readonly block: string;
  readonly part: "open" | "middle" | "close";
}

/** In the order of a block's groups in the pattern: `end if` must be found before its `if`. */
const PARTS = ["close", "middle", "open"] as const;
const NEVER = "(?!)";

const patterns = new WeakMap<IndentRules, RegExp>();

function patternOf(rules: IndentRules): RegExp {
  const known = patterns.get(rules);
  if (known) return known;
  const groups = rules.blocks?.flatMap((block) => block.toReversed()) ?? [NEVER];
  const source = groups.map((group) => `(${group ?? NEVER})`).join("|");
  const pattern = new RegExp(source, rules.ignoreCase ? "gmi" : "gm");
  patterns.set(rules, pattern);
  return pattern;
}

/** The keywords in a text whose strings and comments are `blanked`. */
export function findKeywords(text: string, rules: IndentRules): Keyword[] {
  if (!rules.blocks) return [];
  return Array.from(text.matchAll(patternOf(rules)), (match) => {
    const group = match.findLastIndex((part) => part !== undefined) - 1;
    const block = `end${Math.floor(group / PARTS.length)}`;
    return {
      from: match.index,
      to: match.index + match[0].length,
      block,
      part: PARTS[group % PARTS.length],
    };
  });
}

/** A string or a comment. */
export interface Literal {
  readonly from: number;
  readonly to: number;
  readonly kind: "literal" | "comment";
}

/** `text` with spaces for its comments and quotes for its strings. Every offset stays. */
export function blanked(text: string, literals: readonly Literal[]): string {
  let [result, done] = ["", 0];
  for (const { from, to, kind } of literals) {
    if (from < done) continue;
    result += text.slice(done, from) +
      text.slice(from, to).replace(/[^\n]/g, kind === "comment" ? " " : '"');
    done = to;
  }
  return result + text.slice(done);
}

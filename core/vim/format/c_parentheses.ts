/** The indent inside an unclosed parenthesis (`:help cino-(`). */
import type { CStyle } from "./c_style.ts";

export interface Parenthesis {
  readonly line: number;
  readonly column: number;
  /** The indent of its line. */
  readonly indent: number;
  /** The indent of the first line inside it, and that of the latest. */
  readonly first: number;
  latest: number | undefined;
}

interface Context {
  /** Those that are open, and the number of the line that is being read. */
  readonly parentheses: readonly Parenthesis[];
  readonly line: number;
  readonly style: CStyle;
  /** The screen column of an index into the line. */
  readonly column: (index: number) => number;
}

/**
 * Two levels in from the line, one more for each parenthesis opened before it there, and one less
 * for each closed; but under the text, if it is within a parenthesis that starts the line.
 */
export function firstInside(code: string, at: number, indent: number, context: Context): number {
  const { parentheses, style, column } = context;
  const here = parentheses.filter(({ line }) => line === context.line);
  const { unclosed, deeper, alsoAtStart, wrapped, condition } = style;
  const before = code.slice(0, at);
  const outer = condition && /^\W*(?:else\s+)?(?:if|for|while)\s*(?:\(|$)/.test(before)
    ? condition
    : unclosed;
  const text = code.slice(at + 1).search(/\S/);
  const startsLine = (here[0]?.column ?? column(at)) === column(code.search(/\S/));
  if (outer === 0 || (startsLine && !alsoAtStart)) {
    return text < 0 && wrapped ? indent + wrapped : column(at + 1 + Math.max(0, text));
  }
  const depth = before.split("(").length - before.split(")").length;
  return Math.max(
    0,
    indent + depth * deeper + (parentheses.length > here.length ? deeper : outer),
  );
}

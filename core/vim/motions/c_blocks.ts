import type { Rope } from "../../base/rope/rope.ts";
import { indentEnd, lastLine } from "../../base/text/lines.ts";

type Directive = "if" | "el" | "endif";

/** The kind of preprocessor conditional on a line, if it is one. */
export function directiveOn(text: Rope, line: number): Directive | undefined {
  const start = indentEnd(text, line);
  if (text.sliceString(start, start + 1) !== "#") return undefined;
  const head = text.sliceString(start, Math.min(start + 80, text.lineEnd(line)));
  return /^#\s*(if|el|endif)/.exec(head)?.[1] as Directive | undefined;
}

/** The `#` of the next unmatched `#else` or `#endif`, or of the previous `#if` or, with `stopsAtElse`, `#else`. */
export function findDirective(
  text: Rope,
  from: number,
  forward: boolean,
  stopsAtElse: boolean,
): number | undefined {
  const direction = forward ? 1 : -1;
  let depth = 0;
  for (
    let line = text.lineAt(from) + direction;
    line >= 0 && line <= lastLine(text);
    line += direction
  ) {
    const directive = directiveOn(text, line);
    if (directive === undefined) continue;
    if (directive === (forward ? "if" : "endif")) depth++;
    else if (directive === "el" ? depth === 0 && stopsAtElse : depth-- === 0) {
      return indentEnd(text, line);
    }
  }
  return undefined;
}

export function hasTextAt(text: Rope, offset: number, wanted: string): boolean {
  const end = offset + wanted.length;
  return offset >= 0 && end <= text.length && text.sliceString(offset, end) === wanted;
}

const STAR = 42;

/** The slash that ends the comment round `from`. */
export function commentEnd(text: Rope, from: number): number | undefined {
  for (let at = from + 1; at < text.length; at++) {
    if (text.charCodeAt(at) === STAR && hasTextAt(text, at, "*/")) return at + 1;
  }
  return undefined;
}

/** The slash that starts the comment round `from`: the first opener since the comment before. */
export function commentStart(text: Rope, from: number): number | undefined {
  let opener: number | undefined;
  for (let at = from - 1; at > 0; at--) {
    if (text.charCodeAt(at) !== STAR) continue;
    if (hasTextAt(text, at - 1, "/*")) opener = at - 1;
    else if (at + 1 < from && hasTextAt(text, at, "*/")) break;
  }
  return opener;
}

import type { Motion, MotionContext, MotionTable, Target } from "../../engine/keys/entry.ts";
import type { Options } from "../../engine/options/table.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { firstNonBlank, isEmptyLine, lastLine, onCharacter } from "../../base/text/lines.ts";

function lineHead(text: Rope, line: number): string {
  const start = text.lineStart(line);
  const first = String.fromCharCode(text.charCodeAt(start));
  return first === "." ? text.sliceString(start, Math.min(start + 3, text.length)) : first;
}

/** `macros` holds names of two characters, in which a space also stands for the end of the line. */
function isMacro(head: string, macros: string): boolean {
  if (head.length < 2) return false;
  const name = head.slice(1).replace(/\n[^]?/, "").padEnd(2);
  return macros.match(/..?/g)?.some((macro) => macro.padEnd(2) === name) ?? false;
}

function startsSection(head: string, options: Options): boolean {
  return head === "\f" || isMacro(head, options.sections);
}

/** `:help paragraph` */
export function startsParagraph(text: Rope, line: number, options: Options): boolean {
  const head = lineHead(text, line);
  return head === "\n" || startsSection(head, options) || isMacro(head, options.paragraphs);
}

/** The count's boundary line beyond some text; the first or last line stands in for the last one. */
function boundary(
  { text, from, count }: MotionContext,
  direction: 1 | -1,
  isBoundary: (line: number) => boolean,
): number | undefined {
  const edge = direction > 0 ? lastLine(text) : 0;
  let line = text.lineAt(from);
  for (let left = count; left > 0; left--) {
    let passedText = !isEmptyLine(text, line);
    do {
      if (line === edge) return left === 1 ? line : undefined;
      line += direction;
      passedText ||= !isEmptyLine(text, line);
    } while (!passedText || !isBoundary(line));
  }
  return line;
}

/** The start of `line`, but with `toEnd` the very end of the text in place of the last line. */
function arrive(text: Rope, line: number, toEnd: boolean): Target {
  if (!toEnd || line < lastLine(text) || isEmptyLine(text, line)) {
    return { offset: text.lineStart(line) };
  }
  return { offset: onCharacter(text, text.length - 1), span: "inclusive" };
}

function paragraph(help: string, direction: 1 | -1): Motion {
  const move = (context: MotionContext): Target => {
    const { text, from } = context;
    const line = boundary(
      context,
      direction,
      (line) => startsParagraph(text, line, context.state.options),
    );
    return line === undefined ? { offset: from, failed: true } : arrive(text, line, true);
  };
  return { help, span: "exclusive", jump: true, numbered: true, move };
}

function section(help: string, direction: 1 | -1, brace: "{" | "}"): Motion {
  const move = (context: MotionContext): number | Target => {
    const { text, from, operator } = context;
    // After an operator, `]]` also stops below a closing brace (`:help ]]`).
    const takesCloser = operator !== undefined && direction > 0 && brace === "{";
    const line = boundary(context, direction, (line) => {
      const head = lineHead(text, line);
      return head === brace || startsSection(head, context.state.options) ||
        (takesCloser && head === "}");
    });
    if (line === undefined) return { offset: from, failed: true };
    if (!operator) return firstNonBlank(text, line);
    const below = takesCloser && lineHead(text, line) === "}" && line < lastLine(text);
    return arrive(text, below ? line + 1 : line, brace === "{");
  };
  return { help, span: "exclusive", jump: true, move };
}

export const paragraphMotions: MotionTable = {
  "}": paragraph("Next paragraph", 1),
  "{": paragraph("Previous paragraph", -1),
  "]]": section("Next section, or `{` in the first column", 1, "{"),
  "[[": section("Previous section, or `{` in the first column", -1, "{"),
  "][": section("Next `}` in the first column", 1, "}"),
  "[]": section("Previous `}` in the first column", -1, "}"),
};

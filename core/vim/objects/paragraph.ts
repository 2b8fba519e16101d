import type { State } from "../../engine/state.ts";
import type { MotionContext, ObjectTable, Selected } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { indentEnd, isLineEnd, lastLine } from "../../base/text/lines.ts";
import { startsParagraph } from "../motions/paragraph.ts";

function isWhite(text: Rope, line: number): boolean {
  return isLineEnd(text, indentEnd(text, line));
}

/** The far end of the paragraph, or of the run of white lines, that holds `line`. */
function runEnd(state: State, line: number, direction: 1 | -1): number {
  const { text } = state.buffer;
  const white = isWhite(text, line);
  for (const edge = direction > 0 ? lastLine(text) : 0; line !== edge; line += direction) {
    if (isWhite(text, line + direction) !== white) break;
    if (!white && startsParagraph(text, Math.max(line, line + direction), state.options)) break;
  }
  return line;
}

/** Adds `count` runs beyond `line`; with `around`, each with the run of the other kind after it. */
function grow(
  state: State,
  line: number,
  direction: 1 | -1,
  count: number,
  around: boolean,
): { readonly line: number; readonly complete: boolean } {
  const { text } = state.buffer;
  const edge = direction > 0 ? lastLine(text) : 0;
  for (let left = count; left > 0; left--) {
    if (line === edge) return { line, complete: false };
    line = runEnd(state, line + direction, direction);
    if (around && line !== edge && isWhite(text, line + direction) !== isWhite(text, line)) {
      line = runEnd(state, line + direction, direction);
    }
  }
  return { line, complete: true };
}

function selectParagraphs(context: MotionContext, around: boolean): Selected | number | undefined {
  const { state, text, from, count } = context;
  const { mode } = state;
  const line = text.lineAt(from);
  const extend = (anchor: number, line: number): Selected | number => {
    const grown = grow(state, line, line < text.lineAt(anchor) ? -1 : 1, count, around);
    const end = text.lineStart(grown.line);
    const shape = mode.kind === "visual" ? mode.shape : undefined;
    return grown.complete ? { start: anchor, end, span: "linewise", shape } : end;
  };
  if (mode.kind === "visual" && text.lineAt(mode.anchor) !== line) return extend(mode.anchor, line);

  let first = runEnd(state, line, -1);
  const white = isWhite(text, first);
  const { line: last, complete } = grow(state, first - 1, 1, count, around);
  if (!complete || (around && white && isWhite(text, last))) return undefined;
  // "ap" takes the white lines before the paragraph when there are none after it.
  if (around && !white && !isWhite(text, last) && first > 0 && isWhite(text, first - 1)) {
    first = runEnd(state, first - 1, -1);
  }
  if (mode.kind === "visual" && mode.shape === "line" && first === line) {
    return extend(mode.anchor, line);
  }
  const keepsAnchor = mode.kind === "visual" && first === line;
  const start = keepsAnchor ? mode.anchor : text.lineStart(first);
  return { start, end: text.lineStart(last), span: "linewise" };
}

export const paragraphObjects: ObjectTable = {
  ip: { help: "Paragraph", select: (context) => selectParagraphs(context, false) },
  ap: { help: "Paragraph, with white lines", select: (context) => selectParagraphs(context, true) },
};

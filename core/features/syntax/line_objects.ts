/** Objects made of whole lines: a level of indent, and a comment. */
import type { Feature } from "../../engine/feature.ts";
import { additions, type MotionContext, type Selected } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { indentWidth } from "../../base/text/indent.ts";
import { indentEnd, isLineEnd, lastLine } from "../../base/text/lines.ts";
import { commentForm } from "../../workbench/languages/table.ts";
import { languageOnLine, lineStart, MAX_LINES } from "./embedded.ts";

type Lines = readonly [first: number, last: number];

/** A line that only ends the block above it. */
const CLOSER = /^\s*(?:[)\]}]|<\/|(?:end\w*|fi|done|esac)\b(?!\s*[=(.]))/;

function selected(text: Rope, [first, last]: Lines): Selected {
  return { start: text.lineStart(first), end: text.lineStart(last), span: "linewise" };
}

function isBlank(text: Rope, line: number): boolean {
  return isLineEnd(text, indentEnd(text, line));
}

/** The nearest line beyond `line` that is not blank. */
function filledLine(text: Rope, line: number, step: 1 | -1): number | undefined {
  for (line += step; line >= 0 && line <= lastLine(text); line += step) {
    if (!isBlank(text, line)) return line;
  }
  return undefined;
}

/** `line` with the lines round it that pass the test, and the blank ones between them. */
function runOf(
  text: Rope,
  line: number,
  test: (line: number) => boolean,
  overBlanks: boolean,
): Lines {
  const end = (step: 1 | -1): number => {
    let at = line;
    for (;;) {
      const next = filledLine(text, at, step);
      if (next === undefined || !test(next) || (!overBlanks && next !== at + step)) return at;
      at = next;
    }
  };
  return [end(-1), end(1)];
}

/** The levels that hold the cursor, from the innermost; with `around`, each with its head and closer. */
function* levels({ state, text, from }: MotionContext, around: boolean): Generator<Lines> {
  const depth = (line: number | undefined): number =>
    line === undefined ? -1 : indentWidth(text, line, state.buffer.options.tabstop);
  const here = text.lineAt(from);
  const [above, below] = [filledLine(text, here, -1), filledLine(text, here, 1)];
  let line = !isBlank(text, here) ? here : depth(above) > depth(below) ? above : below;
  while (line !== undefined) {
    const level = depth(line);
    const [first, last]: Lines = runOf(text, line, (line) => depth(line) >= level, true);
    const [head, next] = [filledLine(text, first, -1), filledLine(text, last, 1)];
    const closes = next !== undefined && depth(next) === depth(head) &&
      CLOSER.test(lineStart(text, next));
    yield around ? [head ?? first, closes ? next : last] : [first, last];
    line = head;
  }
}

function selectIndent(context: MotionContext, around: boolean): Selected | undefined {
  const { text, from, anchor = from, count } = context;
  const [low, high] = [text.lineAt(Math.min(from, anchor)), text.lineAt(Math.max(from, anchor))];
  const { mode } = context.state;
  const isFresh = mode.kind !== "visual" || (low === high && mode.shape !== "line");
  const wider = levels(context, around).filter(([first, last]) =>
    isFresh || first < low || last > high
  );
  const lines = wider.take(count).toArray().at(-1);
  return lines && selected(text, lines);
}

/** The lines of a block comment that has them to itself, and holds `line`. */
function blockAround(
  text: Rope,
  line: number,
  [open, close]: readonly [string, string],
): Lines | undefined {
  const content = (line: number): string => lineStart(text, line).trim();
  let first = line;
  while (!content(first).startsWith(open)) {
    if (--first < Math.max(0, line - MAX_LINES)) return undefined;
  }
  for (let last = first; last <= Math.min(lastLine(text), line + MAX_LINES); last++) {
    const end = content(last).indexOf(close, last === first ? open.length : 0);
    if (end < 0) continue;
    return last >= line && end + close.length === content(last).length ? [first, last] : undefined;
  }
  return undefined;
}

function selectComment({ state, text, from }: MotionContext): Selected | undefined {
  const line = text.lineAt(from);
  const language = languageOnLine(state, line);
  const form = state.buffer.options.commentstring || (language ? commentForm(language) : "");
  const [left, right = ""] = form.split("%s").map((part) => part.trim());
  const isComment = (line: number): boolean => {
    const content = lineStart(text, line).trim();
    return left !== "" && content.startsWith(left) && content.endsWith(right);
  };
  const block = language?.blockComment && blockAround(text, line, language.blockComment);
  const isLong = block && block[0] < block[1];
  const lines = isComment(line) && !isLong ? runOf(text, line, isComment, false) : block;
  return lines && selected(text, lines);
}

export const lineObjects: Feature = {
  id: "lineObjects",
  objects: {
    ii: {
      help: "The lines of this level of indent",
      when: additions,
      select: (context) => selectIndent(context, false),
    },
    ai: {
      help: "A level of indent with the line above it, and its closer",
      when: additions,
      select: (context) => selectIndent(context, true),
    },
    // In Visual mode these keys are the operator's.
    gc: {
      help: "The lines of a comment",
      when: (state) => additions(state) && state.mode.kind !== "visual",
      select: selectComment,
    },
  },
};

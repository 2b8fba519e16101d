/** `gq` and `gw`: joining the lines of each paragraph and breaking them anew. */
import { ChangeSet, type Replacement } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import type { OperatorTable, Region } from "../../engine/keys/entry.ts";
import type { BufferOptions } from "../../engine/options/table.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { indentWidth, reindent } from "../../base/text/indent.ts";
import {
  clampLine,
  firstNonBlank,
  isBlank,
  offsetAt,
  onCharacter,
  positionAt,
  skipBlanks,
  skipBlanksBack,
} from "../../base/text/lines.ts";
import { markChanged, markEdited } from "../memory/marks.ts";
import { startsParagraph } from "../motions/paragraph.ts";
import { moveCursor } from "../../engine/window/window.ts";
import {
  findLeader,
  isSameComment,
  type Leader,
  lineHead,
  trailingLeader,
  widthFromStart,
} from "./comments.ts";
import { rework } from "./rework.ts";
import { listIndent, wrapLine } from "./wrap.ts";
import { edit } from "../../engine/buffer/edit.ts";
import { textWidth } from "./width.ts";

/** The width that `gq` fills when 'textwidth' is 0, unless the window is narrower. */
const DEFAULT_WIDTH = 79;

/** A text that is being reworked, with the changes so far and a position that follows them. */
class Draft {
  readonly changes: ChangeSet[] = [];
  /** The line that the latest change made, if that was a join. */
  joined: number | undefined;

  constructor(public text: Rope, public caret: number) {}

  replace(replacements: readonly Replacement[]): void {
    if (replacements.length === 0) return;
    const change = ChangeSet.of(replacements, this.text.length);
    this.changes.push(change);
    this.joined = undefined;
    this.text = change.apply(this.text);
    this.caret = change.map(this.caret, 1);
  }

  /** A caret in the indent of `next` comes to rest on the seam, unless a leader goes with it. */
  join(line: number, next: Line, seam: Replacement): void {
    const inIndent = !next.leader && this.caret > seam.from && this.caret < seam.to;
    this.replace([seam]);
    this.joined = line;
    if (inIndent) this.caret = seam.from;
  }
}

interface Line {
  readonly head: string;
  readonly leader: Leader | undefined;
  /** It is part of no paragraph: blank, a bare leader or the end of a comment. */
  readonly apart: boolean;
}

function readLine(text: Rope, line: number, state: State): Line {
  const { options } = state.buffer;
  const head = lineHead(text, text.lineStart(line));
  const leader = options.formatoptions.includes("q")
    ? findLeader(head, options.comments)
    : undefined;
  const empty = skipBlanks(text, text.lineStart(line) + (leader?.text.length ?? 0)) ===
    text.lineEnd(line);
  const apart = empty || startsParagraph(text, line, state.options) ||
    leader?.part.flags.includes("e") === true;
  return { head, leader, apart };
}

function continues(
  text: Rope,
  line: number,
  first: Line,
  next: Line,
  options: BufferOptions,
): boolean {
  const flags = options.formatoptions;
  if (next.apart || (flags.includes("n") && listIndent(next.head, options))) return false;
  if (flags.includes("w") && !isBlank(text.charCodeAt(text.lineEnd(line) - 1))) return false;
  const trailing = first.leader ? undefined : trailingLeader(first.head, options);
  return isSameComment(
    first.head,
    trailing ? findLeader(trailing, options.comments) : first.leader,
    next.leader,
  );
}

/** Joins the next line on, without its leader, as `J` would. */
function joining(text: Rope, line: number, next: Line, state: State): Replacement {
  const from = text.lineEnd(line);
  const to = skipBlanks(text, from + 1 + (next.leader?.text.length ?? 0));
  const tail = text.sliceString(Math.max(0, from - 2), from);
  const [before, after] = [text.charCodeAt(from - 1), text.charCodeAt(to)];
  const flags = state.buffer.options.formatoptions;
  const unspaced = tail.endsWith("\t") || after === ")".charCodeAt(0) ||
    (flags.includes("M") && Math.max(before, after) > 0xff) ||
    (flags.includes("B") && Math.min(before, after) > 0xff);
  const spaces = Number(!tail.endsWith(" ")) +
    Number(state.options.joinspaces && /[.?!] ?$/.test(tail));
  return { from, to, insert: unspaced ? "" : " ".repeat(spaces) };
}

/** Where the second line's text starts, which the rest will follow (`:help fo-2`). */
function hangingIndent(text: Rope, line: number, state: State): number | undefined {
  const { options } = state.buffer;
  if (!options.formatoptions.includes("2") || line + 2 >= text.lineCount) return undefined;
  const { head, leader } = readLine(text, line + 1, state);
  if (head === "" || !leader !== !readLine(text, line, state).leader) return undefined;
  return leader
    ? widthFromStart(leader.text, options.tabstop)
    : indentWidth(text, line + 1, options.tabstop);
}

/** Fills the paragraph that starts at `line`, short of the last `below` lines. Gives its last. */
function fillParagraph(draft: Draft, line: number, below: number, state: State): number {
  const { options } = state.buffer;
  const first = readLine(draft.text, line, state);
  if (first.apart) return line;
  const width = textWidth(state) || Math.min(state.window.rect.width - 1, DEFAULT_WIDTH);
  const comments = options.formatoptions.includes("q");
  let hanging = hangingIndent(draft.text, line, state);
  const tidy = reindent(draft.text, line, indentWidth(draft.text, line, options.tabstop), options);
  if (!draft.text.slice(tidy.from, tidy.to).equals(tidy.insert)) draft.replace([tidy]);

  const wrap = (): void => {
    const { text } = draft;
    const last = previousGrapheme(text, skipBlanksBack(text, text.lineEnd(line)));
    const breaks = wrapLine(text, last, { options, width, comments, plain: true, hanging });
    draft.replace(breaks);
    line += breaks.length;
    hanging = undefined;
  };
  while (line + below < draft.text.lineCount - 1) {
    const next = readLine(draft.text, line + 1, state);
    const head = lineHead(draft.text, draft.text.lineStart(line));
    if (!continues(draft.text, line, { ...first, head }, next, options)) break;
    // Vim wraps as it goes, and each time looks afresh for a leader: the result depends on it.
    if (draft.text.lineEnd(line) - draft.text.lineStart(line) > 3 * width) wrap();
    draft.join(line, next, joining(draft.text, line, next, state));
  }
  wrap();
  return line;
}

function format(state: State, region: Region, keepCursor: boolean): State {
  const { text } = state.buffer;
  const draft = new Draft(text, region.origin);
  // Counted from the end, the last line stays the same while lines come and go.
  const below = text.lineCount - 1 - region.lastLine;
  let line = region.firstLine;
  while (line + below < draft.text.lineCount) line = fillParagraph(draft, line, below, state) + 1;

  const same = draft.text.equals(text);
  const change = same ? ChangeSet.empty(text.length) : ChangeSet.composeAll(draft.changes);
  const reworked = rework(moveCursor(state, region.origin), change);
  const edited = draft.joined === undefined
    ? reworked
    : markEdited(reworked, draft.text.lineStart(draft.joined + 1));
  const end = firstNonBlank(draft.text, clampLine(draft.text, region.pulledBack ? line : line - 1));
  const marked = markChanged(edited, offsetAt(draft.text, positionAt(text, region.start)), end);
  return moveCursor(marked, keepCursor ? onCharacter(draft.text, draft.caret) : end);
}

/**
 * Fills the rest of the cursor's paragraph, from the line above if `fromAbove`, since a word may
 * now fit there. The cursor stays with its text.
 */
export function fillAtCursor(state: State, fromAbove: boolean): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const line = text.lineAt(cursor);
  const above = fromAbove && line > 0 ? readLine(text, line - 1, state) : undefined;
  const joins = above && !above.apart &&
    continues(text, line - 1, above, readLine(text, line, state), options);
  const draft = new Draft(text, cursor);
  fillParagraph(draft, joins ? line - 1 : line, 1, state);
  if (draft.text.equals(text)) return state;
  return moveCursor(edit(state, ChangeSet.composeAll(draft.changes), "joins"), draft.caret);
}

export const paragraphOperators: OperatorTable = {
  gq: {
    help: "Fill lines to 'textwidth'",
    apply: (state, region) => format(state, region, false),
  },
  gw: {
    help: "Fill lines to 'textwidth', and keep the cursor in its place",
    undoubled: true,
    apply: (state, region) => format(state, region, true),
  },
};

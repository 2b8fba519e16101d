/** Breaking a line at the text width, for typing and for `gq` alike. */
import type { BufferOptions } from "../../engine/options/table.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { seekColumn } from "../../base/text/columns.ts";
import { blanksBetween, indentWidth } from "../../base/text/indent.ts";
import {
  isBlank,
  isLineEnd,
  skipBlanks,
  skipBlanksBack,
  startOfLine,
} from "../../base/text/lines.ts";
import {
  continuedLeader,
  findLeader,
  lineHead,
  trailingLeader,
  widthFromStart,
} from "./comments.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";

export interface Wrapping {
  readonly options: BufferOptions;
  readonly width: number;
  /** Comment leaders are repeated on the new lines. */
  readonly comments: boolean;
  /** Lines that are no comment are broken too. */
  readonly plain: boolean;
  /** The column where the text of the second line starts, for 'formatoptions' `2`. */
  readonly hanging?: number;
  /** Only blanks from here on are broken at. */
  readonly earliest?: number;
}

interface Break {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** The column of the text after the number of a list item (`:help fo-n`). */
export function listIndent(line: string, options: BufferOptions): number | undefined {
  const leader = /[qc]/.test(options.formatoptions) && findLeader(line, options.comments)?.text ||
    "";
  const rest = line.slice(leader.length);
  const end = compilePattern(options.formatlistpat).matchString(rest)?.to ?? rest.length;
  return end < rest.length
    ? widthFromStart(leader + rest.slice(0, end), options.tabstop)
    : undefined;
}

/** The breaks, in order, that bring the character at `last` within the width where they can. */
export function wrapLine(text: Rope, last: number, wrapping: Wrapping): Break[] {
  const { options } = wrapping;
  const breaks: Break[] = [];
  let { comments, hanging, earliest = 0 } = wrapping;
  // Each break is tried out on `text`, which puts later offsets ahead by `growth`.
  let growth = 0;
  for (let start = startOfLine(text, last);;) {
    const overflow = seekColumn(text, start, wrapping.width, options.tabstop).offset;
    if (overflow > last) break;
    const head = lineHead(text, start);
    const leader = comments ? findLeader(head, options.comments) : undefined;
    const trailing = comments && !leader
      ? trailingLeader(head.slice(0, overflow - start), options)
      : undefined;
    comments = leader !== undefined || trailing !== undefined;
    if (!comments && !wrapping.plain) break;
    const first = Math.max(skipBlanks(text, start + (leader?.text.length ?? 0)) + 1, earliest);
    const blank = findBreak(text, first, overflow, last, options.formatoptions);
    if (blank === undefined) break;
    const to = skipBlanks(text, blank);
    const from = options.formatoptions.includes("w") ? to : skipBlanksBack(text, blank);
    if (breaks.length === 0 && options.formatoptions.includes("n")) {
      hanging ??= listIndent(head, options);
    }
    const staying = head.slice(0, from - start);
    const continued = leader
      ? continuedLeader(staying, options)
      : trailing && trailingLeader(staying, options);
    const insert = "\n" + lineStartAfter(text, start, continued, hanging, options);
    breaks.push({ from: from - growth, to: to - growth, insert });
    text = text.replace(from, to, insert);
    growth += insert.length - (to - from);
    last += insert.length - (to - from);
    start = from + 1;
    hanging = undefined;
    earliest = 0;
  }
  return breaks;
}

function lineStartAfter(
  text: Rope,
  start: number,
  leader: string | undefined,
  hanging: number | undefined,
  options: BufferOptions,
): string {
  if (leader !== undefined) {
    const padding = (hanging ?? 0) - widthFromStart(leader, options.tabstop);
    return leader + " ".repeat(Math.max(0, padding));
  }
  const copied = options.autoindent ? indentWidth(text, text.lineAt(start), options.tabstop) : 0;
  return blanksBetween(0, hanging ?? copied, options);
}

/** The last place from `first` up to `overflow` to break at, or else the nearest after it. */
function findBreak(
  text: Rope,
  first: number,
  overflow: number,
  last: number,
  flags: string,
): number | undefined {
  for (let at = overflow; at >= first; at--) if (canBreakAt(text, at, flags)) return at;
  for (let at = Math.max(first, overflow + 1); at <= last; at++) {
    if (canBreakAt(text, at, flags)) return at;
  }
  return undefined;
}

const NEVER_FIRST = "!%),:;>?]}’”†‡…‰‱‼⁇⁈⁉℃℉、。〉》」』】〕〗〙〛！），．：；？］｝";
const NEVER_LAST = "(<[`{‘“〈《「『【〔〖〘〚（［｛";

function canBreakAt(text: Rope, at: number, flags: string): boolean {
  const [before, code] = [text.charCodeAt(at - 1), text.charCodeAt(at)];
  if (!isBlank(code)) return flags.includes("m") && mayPart(before, code);
  const word = skipBlanksBack(text, at) - 1;
  const single = !isBlank(before) && !isBlank(text.charCodeAt(at + 1));
  if (flags.includes("p") && single && before === ".".charCodeAt(0)) return false;
  const oneLetter = word === 0 || isBlank(text.charCodeAt(word - 1)) || isLineEnd(text, word - 1);
  return !(oneLetter && flags.includes("1"));
}

/** Whether a line may break between two characters with no blank between them (`:help fo-m`). */
function mayPart(before: number, after: number): boolean {
  const [left, right] = [String.fromCharCode(before), String.fromCharCode(after)];
  return Math.max(before, after) > 0xff && !isBlank(before) &&
    !/[\udc00-\udfff]|\p{M}/u.test(right) &&
    !NEVER_LAST.includes(left) && !NEVER_FIRST.includes(right);
}

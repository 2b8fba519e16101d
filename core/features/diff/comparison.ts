/** The differences between two buffers, kept up with their edits. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Differ } from "./differ.ts";
import {
  countUntil,
  type Hunk,
  hunkWith,
  linesIn,
  opposite,
  type Run,
  shiftHunk,
  shiftRun,
  type Side,
  sizeOf,
} from "./hunks.ts";

export type LineDiffer = Pick<Differ, "lines">;

type Snapshot = Pick<Buffer, "id" | "version" | "text">;

export interface Comparison {
  readonly sides: readonly [Snapshot, Snapshot];
  readonly hunks: readonly Hunk[];
}

/** This many lines round an edit are compared again, so that hunks near it can join or cancel. */
const MARGIN = 100;
/** A small edit inside a hunk of more lines than this only resizes it, so that typing stays quick. */
const HUGE_HUNK = 5000;

function snapshot({ id, version, text }: Buffer): Snapshot {
  return { id, version, text };
}

export function compare(differ: LineDiffer, first: Buffer, second: Buffer): Comparison {
  const hunks = differ.lines(first.text, second.text);
  return { sides: [snapshot(first), snapshot(second)], hunks };
}

/** Costs the edited lines and the hunks that they are near, and a pass over the list of hunks. */
export function followEdits(
  differ: LineDiffer,
  old: Comparison,
  side: Side,
  now: Buffer,
): Comparison {
  const { version, text } = old.sides[side];
  if (version === now.version) return old;
  const other = old.sides[opposite(side)];
  const sides = side === 0 ? [snapshot(now), other] as const : [other, snapshot(now)] as const;
  const growth = now.text.lineCount - text.lineCount;
  const edited = editedLines(now, version, text);
  const { first, end, area } = areaRound(old.hunks, side, edited, text.lineCount - 1);
  const grow = (hunk: Hunk): Hunk =>
    hunkWith(side, { from: hunk[side].from, to: hunk[side].to + growth }, hunk[opposite(side)]);
  const move = (hunk: Hunk): Hunk =>
    hunkWith(side, shiftRun(hunk[side], growth), hunk[opposite(side)]);
  const near = old.hunks.slice(first, end);
  const huge = sizeOf(edited) + Math.abs(growth) > MARGIN
    ? -1
    : near.findIndex(({ [side]: run }) =>
      sizeOf(run) > HUGE_HUNK && run.from <= edited.from && edited.to <= run.to
    );
  const renewed = huge < 0
    ? compareArea(differ, sides, grow(area))
    : near.map((hunk, index) => index < huge ? hunk : index === huge ? grow(hunk) : move(hunk));
  const below = old.hunks.slice(end);
  const hunks = old.hunks.slice(0, first).concat(renewed, growth === 0 ? below : below.map(move));
  return { sides, hunks };
}

function compareArea(
  differ: LineDiffer,
  sides: Comparison["sides"],
  [first, second]: Hunk,
): Hunk[] {
  return differ.lines(linesIn(sides[0].text, first), linesIn(sides[1].text, second))
    .map((hunk) => shiftHunk(hunk, first.from, second.from));
}

/** The lines of `before` from the first edit since `version` to the last. */
function editedLines(buffer: Buffer, version: number, before: Rope): Run {
  const change = changesSince(buffer, version);
  const lines = before.lineCount - 1;
  if (!change || change.isEmpty) return { from: 0, to: change ? 0 : lines };
  const last = before.lineAt(change.to(change.size - 1));
  return { from: before.lineAt(change.from(0)), to: Math.min(last + 1, lines) };
}

interface Area {
  /** The indexes of the hunks in it; `end` is exclusive. */
  readonly first: number;
  readonly end: number;
  readonly area: Hunk;
}

/** The edited lines with their margins, widened until it cuts no hunk, in both texts. */
function areaRound(hunks: readonly Hunk[], side: Side, edited: Run, lines: number): Area {
  const [top, foot] = [Math.max(0, edited.from - MARGIN), Math.min(lines, edited.to + MARGIN)];
  const first = countUntil(hunks, (hunk) => hunk[side].to >= top);
  const end = countUntil(hunks, (hunk) => hunk[side].from > foot);
  const from = first < end ? Math.min(top, hunks[first][side].from) : top;
  const to = first < end ? Math.max(foot, hunks[end - 1][side].to) : foot;
  const lead = (index: number): number =>
    index < 0 ? 0 : hunks[index][opposite(side)].to - hunks[index][side].to;
  const beside = { from: from + lead(first - 1), to: to + lead(end - 1) };
  return { first, end, area: hunkWith(side, { from, to }, beside) };
}

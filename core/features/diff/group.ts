/** Two or more buffers that are compared: each with the first, and so all with each other. */
import type { Rope } from "../../base/rope/rope.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Fillers } from "../../layout/fillers.ts";
import type { LineRange } from "../../layout/folds.ts";
import { compare, type Comparison, followEdits, type LineDiffer } from "./comparison.ts";
import type { Differ } from "./differ.ts";
import { type Hunk, isEmptyHunk, linesIn, type Run, sizeOf } from "./hunks.ts";
import type { DiffSettings } from "./settings.ts";

/** For each text, the lines that it has at a place where not all are alike. */
export type Block = readonly Run[];

export interface Group {
  readonly settings: DiffSettings;
  readonly sides: readonly Comparison["sides"][0][];
  /** Of the first text with each of the others. */
  readonly pairs: readonly Comparison[];
  readonly blocks: readonly Block[];
}

/** Gives `old` itself if nothing has changed, and otherwise uses what it can of it. */
export function compareAll(
  differ: Differ,
  settings: DiffSettings,
  [first, ...others]: readonly Buffer[],
  old: Group | undefined,
): Group {
  const tool: LineDiffer = { lines: (one, other) => differ.lines(one, other, settings.essence) };
  const usable = old?.settings.ignored === settings.ignored ? old.pairs : [];
  const pairs = others.map((other) => {
    const known = usable.find(({ sides }) => sides[0].id === first.id && sides[1].id === other.id);
    return known
      ? followEdits(tool, followEdits(tool, known, 0, first), 1, other)
      : compare(tool, first, other);
  });
  const isSame = old?.settings === settings && old.pairs.length === pairs.length &&
    pairs.every((pair, index) => pair === old.pairs[index]);
  if (isSame) return old;
  const sides = [pairs[0].sides[0], ...pairs.map(({ sides }) => sides[1])];
  const all = pairs.length === 1 ? pairs[0].hunks : merged(pairs.map(({ hunks }) => hunks));
  const counts = (block: Block): boolean =>
    block.some((run, side) => hasWords(sides[side].text, run));
  return { settings, sides, pairs, blocks: settings.iblank ? all.filter(counts) : all };
}

function hasWords(text: Rope, run: Run): boolean {
  return sizeOf(run) > 1000 || /\S/.test(linesIn(text, run).toString());
}

/** Hunks that overlap or touch in the first text make one block. */
function merged(lists: readonly (readonly Hunk[])[]): Block[] {
  const all = lists.flatMap((hunks, other) => hunks.map((hunk) => ({ hunk, other })))
    .sort((a, b) => a.hunk[0].from - b.hunk[0].from);
  const leads = lists.map(() => 0);
  const blocks: Block[] = [];
  for (let index = 0; index < all.length;) {
    const { from } = all[index].hunk[0];
    const before = [...leads];
    let to = from;
    for (; index < all.length && all[index].hunk[0].from <= to; index++) {
      const { hunk: [own, theirs], other } = all[index];
      to = Math.max(to, own.to);
      leads[other] = theirs.to - own.to;
    }
    blocks.push([
      { from, to },
      ...leads.map((lead, at) => ({ from: from + before[at], to: to + lead })),
    ]);
  }
  return blocks;
}

export function heightOf(block: Block): number {
  return Math.max(...block.map(sizeOf));
}

/** The blocks as they are between two of the texts. */
export function hunksBetween({ blocks }: Group, one: number, other: number): Hunk[] {
  return blocks.map((block): Hunk => [block[one], block[other]]).filter((hunk) =>
    !isEmptyHunk(hunk)
  );
}

/** Each run is followed by as many rows as it has fewer than the longest of its block. */
export function fillersOf({ blocks, settings }: Group, side: number): Fillers {
  const rows = new Map<number, number>();
  for (const block of settings.filler ? blocks : []) {
    const lacking = heightOf(block) - sizeOf(block[side]);
    if (lacking > 0) rows.set(block[side].to, lacking);
  }
  return rows;
}

/** The lines that lie further from every difference than the context reaches. */
export function equalRunsOf({ blocks, sides, settings }: Group, side: number): LineRange[] {
  const runs: LineRange[] = [];
  let first = 0;
  const endAt = (last: number): void => void (first <= last && runs.push({ first, last }));
  for (const { [side]: { from, to } } of blocks) {
    endAt(from - settings.context - 1);
    first = to + settings.context;
  }
  endAt(sides[side].text.lineCount - 2);
  return runs;
}

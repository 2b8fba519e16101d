/**
 * Which entry each line of an explorer stands for. Nothing in the text says so: a line keeps its
 * entry while any part of it is left, its break included, and a line that is inserted whole is
 * recognised by its text.
 */
import type { ChangeSet } from "../../base/change/change_set.ts";
import { baseName } from "../../base/path.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, lineText } from "../../base/text/lines.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import type { Entry } from "./requests.ts";

/** A line without an entry is new. */
export type Identities = readonly (Entry | undefined)[];

export interface Lines {
  readonly text: Rope;
  readonly identities: Identities;
}

/** Lines by their text. Several may read the same. */
export type Pool = Map<string, (Entry | undefined)[]>;

export function labelOf({ path, isFolder }: Entry): string {
  return onOneLine(baseName(path)) + (isFolder ? "/" : "");
}

function addTo(pool: Pool, line: string, entry: Entry | undefined): void {
  const entries = pool.get(line);
  if (entries) entries.push(entry);
  else pool.set(line, [entry]);
}

/** Equal lines are listed from line `first` on, round the end. */
export function poolOf({ text, identities }: Lines, first: number = 0): Pool {
  const pool: Pool = new Map();
  const lines = text.toString().split("\n");
  for (let step = 0; step < identities.length; step++) {
    const line = (first + step) % identities.length;
    addTo(pool, lines[line], identities[line]);
  }
  return pool;
}

/** Looks in the first pool that has the line. Equal lines are handed out in turn. */
export function recognise(line: string, pools: Iterable<Pool>): Entry | undefined {
  for (const pool of pools) {
    const entries = pool.get(line);
    if (!entries) continue;
    entries.push(entries.shift());
    return entries.at(-1);
  }
  return undefined;
}

/** The first offset from `offset` on whose character the change leaves alone. */
function firstKept(change: ChangeSet, offset: number): number {
  let index = change.indexAt(offset + 1);
  while (index < change.size && change.from(index) <= offset) offset = change.to(index++);
  return offset;
}

function isInsertedWhole(change: ChangeSet, from: number, to: number, index: number): boolean {
  return index < change.size && change.newFrom(index) <= from && change.newTo(index) > to;
}

/** Gives the lines that survive their new numbers, and adds the others to `removed`. */
function survivors(
  { text, identities }: Lines,
  change: ChangeSet,
  after: Rope,
  [first, last]: readonly [number, number],
  removed: Pool,
): Map<number, Entry> {
  const [whole, emptied] = [new Map<number, Entry>(), new Map<number, Entry>()];
  for (let line = first; line <= last; line++) {
    const [entry, end] = [identities[line], text.lineEnd(line)];
    const kept = firstKept(change, text.lineStart(line));
    if (kept > end) addTo(removed, lineText(text, line), entry);
    if (kept > end || !entry) continue;
    // An empty line that is broken in two stays the upper one, as when `o` is typed on it.
    const isBroken = kept === end && change.size === 1 && change.inserted(0) === "\n";
    const top = after.lineAt(change.map(kept, isBroken ? -1 : 1));
    // A name typed in front of another, and then a break, must not take the other's file.
    const bottom = after.lineAt(change.map(end, 1));
    const now = bottom > top && lineText(after, bottom) === labelOf(entry) ? bottom : top;
    const found = kept < end ? whole : emptied;
    if (!found.has(now)) found.set(now, entry);
  }
  // Of lines that are joined, the first that still has text of its own wins.
  return new Map([...emptied, ...whole]);
}

/**
 * A line that was joined to the one above has lost its entry. Breaking it off again, which puts the
 * cursor at `offset`, gives that back.
 */
export function withBrokenOff(lines: Lines, offset: number, original: Identities): Lines {
  const { text, identities } = lines;
  const line = text.lineAt(offset);
  if (line >= identities.length || identities[line]) return lines;
  const name = lineText(text, line);
  const entry = name === "" ? undefined : original.find((one) => one && labelOf(one) === name);
  if (!entry || identities.includes(entry)) return lines;
  return { text, identities: identities.with(line, entry) };
}

/** Follows one edit. The lines that it removes are added to `removed` before `pools` is asked. */
export function followEdit(
  before: Lines,
  change: ChangeSet,
  removed: Pool,
  pools: () => Iterable<Pool>,
): Lines {
  const { text, identities } = before;
  const after = change.apply(text);
  const first = clampLine(text, text.lineAt(change.from(0)));
  const last = clampLine(text, text.lineAt(change.to(change.size - 1)));
  const kept = survivors(before, change, after, [first, last], removed);
  const middle: (Entry | undefined)[] = [];
  for (let line = first, index = 0; line <= last + after.lineCount - text.lineCount; line++) {
    const [from, to] = [after.lineStart(line), after.lineEnd(line)];
    while (index < change.size && change.newTo(index) <= to) index++;
    const isNew = from < to && !kept.has(line) && isInsertedWhole(change, from, to, index);
    middle.push(isNew ? recognise(lineText(after, line), pools()) : kept.get(line));
  }
  return {
    text: after,
    identities: identities.slice(0, first).concat(middle, identities.slice(last + 1)),
  };
}

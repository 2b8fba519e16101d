/** Finds the matches in files and texts. It runs in the worker. */
import type { Hit, Sought } from "../../core/features/grep/requests.ts";
import { guard } from "../guard.ts";
import { type Finder, finderOf } from "./needle.ts";
import { type Piece, readPieces } from "./texts.ts";
import type { Detection } from "../../core/workbench/files/requests.ts";

export interface Job extends Sought {
  /** A file is read unless a piece of its text is given. */
  readonly sources: readonly { readonly path: string; readonly piece?: Piece }[];
  readonly detection: Detection;
  readonly limit: number;
  /** Shared memory: the job is given up once its first number is not 0. */
  readonly stop: Int32Array;
}

/** How much of a long line is kept before a match, and in all. */
const LEAD_IN = 100;
const LONGEST_TEXT = 300;

function hitsIn(path: string, piece: Piece, finder: Finder, job: Job, limit: number): Hit[] {
  const { text } = piece;
  const next = finder(text);
  const endFrom = (at: number): number => (text.indexOf("\n", at) + 1 || text.length + 1) - 1;
  const hits: Hit[] = [];
  let [line, start, end, previous] = [piece.firstLine, 0, endFrom(0), -1];
  for (let at = 0; at < text.length && hits.length < limit;) {
    const found = next(at);
    if (!found || found.from >= text.length) break;
    const { from, to, groups } = found;
    for (; end < from; line++) [start, end] = [end + 1, endFrom(end + 1)];
    at = job.everyMatch ? Math.max(to, from + 1) : end + 1;
    // As for `:s`, an empty match right behind another is none.
    if (from === to && from === previous && from > start) continue;
    previous = to;
    const first = Math.max(start, from - LEAD_IN);
    hits.push({
      path,
      position: { line, column: from - start },
      text: text.slice(first, Math.min(end, first + LONGEST_TEXT)),
      start: from - first,
      groups: [...groups],
    });
  }
  return hits;
}

export async function scan(job: Job): Promise<Hit[]> {
  const finder = finderOf(job.needle);
  const hits: Hit[] = [];
  const isOver = (): boolean => hits.length >= job.limit || Atomics.load(job.stop, 0) !== 0;
  for (const { path, piece: given } of job.sources) {
    if (isOver()) break;
    for await (const piece of given ? [given] : readPieces(path, job.detection)) {
      const found = guard(() => hitsIn(path, piece, finder, job, job.limit - hits.length));
      if (!found) throw new Error(`The pattern was stopped: it took too long to match in ${path}`);
      for (const hit of found.value) hits.push(hit);
      if (isOver()) break;
    }
  }
  return hits;
}

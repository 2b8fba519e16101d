/** Runs one search: lists the files, lets ripgrep rule some out, and has the worker scan the rest. */
import type { Call } from "../../core/engine/service.ts";
import type { Grep, Hit, Hits } from "../../core/features/grep/requests.ts";
import { findProgram } from "../programs.ts";
import { literalsOf } from "./literals.ts";
import { filesOf } from "./places.ts";
import { candidates, LONGEST_COMMAND } from "./ripgrep.ts";
import type { Job } from "./scan.ts";
import type { Scanner } from "./scanner.ts";
import { piecesOf } from "./texts.ts";
import type { Trees } from "./trees.ts";

/** Batches start small, so that the first matches show at once. In characters of their paths. */
const FIRST_BATCH = 4000;
/** How many files the worker scans before it answers. */
const FILES_IN_A_JOB = 200;

async function* batchesOf(
  lists: AsyncIterable<string[]>,
  signal: AbortSignal,
): AsyncGenerator<string[]> {
  let [batch, size, room]: [string[], number, number] = [[], 0, FIRST_BATCH];
  for await (const paths of lists) {
    signal.throwIfAborted();
    for (const path of paths) {
      batch.push(path);
      if ((size += path.length + 3) < room) continue;
      yield batch;
      [batch, size, room] = [[], 0, Math.min(room * 2, LONGEST_COMMAND)];
    }
  }
  yield batch;
}

/** An unsaved text goes piece by piece, so that a large one is never copied whole. */
function* jobsOf(paths: readonly string[], { unsaved }: Grep): Generator<Job["sources"]> {
  let files: { readonly path: string }[] = [];
  for (const path of paths) {
    const text = unsaved.get(path);
    if (!text) files.push({ path });
    if (files.length === FILES_IN_A_JOB || (text && files.length > 0)) {
      yield files;
      files = [];
    }
    for (const piece of text ? piecesOf(text) : []) yield [{ path, piece }];
  }
  if (files.length > 0) yield files;
}

/** Gives the function that drops the files in which there can be no match. */
function sieveFor(grep: Grep, signal: AbortSignal): (paths: string[]) => Promise<string[]> {
  const [ripgrep, literals] = [findProgram("rg"), literalsOf(grep.needle)];
  return async (paths) => {
    if (!ripgrep || literals.length === 0) return paths;
    const saved = paths.filter((path) => !grep.unsaved.has(path));
    const kept = new Set(await candidates(ripgrep, literals, saved, signal));
    return paths.filter((path) => kept.has(path) || grep.unsaved.has(path));
  };
}

export async function runGrep(
  grep: Grep,
  trees: Trees,
  scanner: Scanner,
  { signal, stream }: Call<Hits>,
): Promise<Hits> {
  const { needle, everyMatch, detection } = grep;
  const stop = new Int32Array(new SharedArrayBuffer(4));
  signal.addEventListener("abort", () => Atomics.store(stop, 0, 1));
  const sieve = sieveFor(grep, signal);
  const held: (readonly Hit[])[] = [];
  let room = grep.limit;
  for await (const batch of batchesOf(filesOf(grep, trees), signal)) {
    for (const sources of jobsOf(await sieve(batch), grep)) {
      signal.throwIfAborted();
      const hits = await scanner.scan({
        needle,
        everyMatch,
        detection,
        sources,
        limit: room + 1,
        stop,
      });
      if (hits.length > room) {
        return { hits: [...held.flat(), ...hits.slice(0, room)], end: "limit" };
      }
      room -= hits.length;
      if (!grep.streams) held.push(hits);
      else if (hits.length > 0) stream({ hits, end: "not yet" });
    }
  }
  return { hits: held.flat(), end: "done" };
}

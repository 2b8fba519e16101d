import type { Call } from "../../core/engine/service.ts";
import type { Batch } from "../../core/workbench/picker/picker.ts";
import type { FileQuery } from "../../core/features/finder/requests.ts";
import { Names } from "../../core/base/fuzzy/names.ts";
import { bestNames, type Listing } from "./trees.ts";

const MOST_LISTED = 1000;
/** While a folder is being read, the list is brought up to date this often, in milliseconds. */
const REFRESH = 150;

function batchOf(names: Names, { query, pinned }: FileQuery): Batch<string> {
  const { matches, matched } = names.rank(query, MOST_LISTED);
  const first = pinned.flatMap((name) => Names.of([name]).rank(query, 1).matches);
  const outside = pinned.filter((name) => !names.all.includes(name));
  return {
    matches: [...first, ...matches.filter(({ item }) => !pinned.includes(item))],
    matched: matched + first.filter(({ item }) => outside.includes(item)).length,
    total: names.all.length + outside.length,
  };
}

/** Answers at once from what is known, and again as the folder is read. */
export async function find(
  listing: Listing,
  query: FileQuery,
  { signal, stream }: Call<Batch<string>>,
): Promise<Batch<string>> {
  const { walk } = listing;
  let shown = { count: -1, time: -Infinity };
  while (!walk.isDone) {
    const names = bestNames(listing);
    if (names.all.length !== shown.count && performance.now() - shown.time > REFRESH) {
      stream({ ...batchOf(names, query), partial: true });
      shown = { count: names.all.length, time: performance.now() };
    }
    await walk.progress();
    signal.throwIfAborted();
  }
  return batchOf(walk.names, query);
}

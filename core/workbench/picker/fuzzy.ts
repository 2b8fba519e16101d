/** Only the host imports this, on first use, which keeps the library behind the first frame. */
import fuzzysort from "fuzzysort";
import type { Match } from "./picker.ts";

/** The indexes of the labels that hold the query's letters in order. Equals keep their order. */
export function rank(query: string, labels: readonly string[]): Match<number>[] {
  const targets = labels.map((label, index) => ({ label, index }));
  return fuzzysort.go(query, targets, { key: "label", limit: 0, threshold: 0 })
    .toSorted((a, b) => b.score - a.score || a.obj.index - b.obj.index)
    .map(({ obj, indexes }) => ({ item: obj.index, marks: indexes }));
}

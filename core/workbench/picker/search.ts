/** Keeps the matches and the preview in step with the query and the selection. */
import { Names } from "../../base/fuzzy/names.ts";
import { request, requestBetween, type RequestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import {
  type Batch,
  openedPicker,
  type OpenPicker,
  type Picker,
  type Search,
  selectedMatch,
  stopSearch,
  updatePicker,
} from "./picker.ts";
import { previewReach } from "./scroll.ts";

/** A source that the host computes for each query. It may stream batches that are `partial`. */
export function hostSource<Params, T>(
  type: RequestType<Params, Batch<T>>,
  params: (state: State, query: string) => Params,
): Search<T> {
  return (state, query, onBatch, onRefusal) =>
    request(state, type, params(state, query), onBatch, onRefusal);
}

function searchOf<T>({ source, describe }: Picker<T>): Search<T> {
  if (typeof source === "function") return source;
  const total = source.length;
  return (state, query, onBatch) => {
    if (query.trim() === "") {
      return onBatch(state, { matches: source.map((item) => ({ item, marks: [] })), total });
    }
    const ranked = Names.of(source.map((item) => describe(item).label)).rank(query, total).matches;
    const matches = ranked.map(({ index, marks }) => ({ item: source[index], marks }));
    return onBatch(state, { matches, total });
  };
}

/** Starts the search for the text in the prompt, unless it is under way or done. */
export function followQuery(state: State): State {
  const open = openedPicker.get(state);
  if (!open || open.asked?.query === open.line.text) return state;
  const query = open.line.text;
  const results = { ...open.results, query: undefined };
  const searching = searchOf(open.picker)(
    updatePicker(stopSearch(state), { results }),
    query,
    (state, batch) => receive(state, query, batch),
    (state, problem) =>
      updatePicker(state, { results: { query, since: state.now, matches: [], problem } }),
  );
  const asked = { query, request: requestBetween(state, searching) };
  return updatePicker(searching, { asked });
}

function receive(state: State, query: string, batch: Batch<unknown>): State {
  const earlier = openedPicker.get(state)?.results;
  if (earlier?.query !== query) {
    return updatePicker(state, { results: { ...batch, query, since: state.now } });
  }
  const matches = batch.appends ? earlier.matches.concat(batch.matches) : batch.matches;
  return updatePicker(state, { results: { ...batch, matches, query, since: earlier.since } });
}

/** The old preview stays until the new one is there, so that the box does not flicker. */
export function followSelection(state: State): State {
  const open = openedPicker.get(state);
  if (!open?.picker.preview) return state;
  const match = selectedMatch(open);
  const isSame = match?.item === open.previewed?.item;
  if (isSame && (!match || previewReach(state) <= open.reach)) return state;
  if (!match) return updatePicker(state, { previewed: undefined, preview: undefined });
  // A copy, so that a late answer for a shorter reach is dropped too.
  const previewed = { ...match };
  state = updatePicker(state, { previewed, scrolled: isSame ? open.scrolled : 0 });
  return open.picker.preview(
    updatePicker(state, { reach: previewReach(state) }),
    match.item,
    (state, preview) =>
      openedPicker.get(state)?.previewed === previewed ? updatePicker(state, { preview }) : state,
  );
}

/** Whether the first `rows` matches are those of the query in the prompt, and will not change. */
export function isSettled({ results, line }: OpenPicker, rows: number): boolean {
  if (results.query !== line.text) return false;
  return !results.partial || (results.appends === true && results.matches.length >= rows);
}

/** The picker that searches the project while the user types. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import { remark } from "../../engine/message.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { openFile } from "../../workbench/files/open.ts";
import { clipStart } from "../../workbench/picker/clip.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Match, Search } from "../../workbench/picker/picker.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import type { Styled } from "../../engine/decoration.ts";
import { listWidth } from "../../layout/popup_place.ts";
import { readScope } from "./scope.ts";
import { fail } from "../../engine/tasks.ts";
import { leaveVisual, selectionRegion } from "../../vim/regions/selection.ts";
import { wordAt } from "../../vim/search/word.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { freshTree, type Tree } from "../finder/requests.ts";
import { showQuickfix } from "../quickfix/fill.ts";
import { grepFiles, type Hit, type Hits, literally, textsOf } from "./requests.ts";

const LIMIT = 20_000;
const LONGEST_QUERY = 500;

/** A query without capitals ignores case. Those of `\S` and `\p{Lu}` do not count. */
function hasCapital(query: string): boolean {
  const letters = query.replace(/\\[pP]\{\w*\}|\\./g, "");
  return letters !== letters.toLowerCase();
}

/** The length of the indent that a row leaves out. */
export function indentOf({ text, start }: Hit): number {
  return Math.min(start, text.length - text.trimStart().length);
}

/** The file and line of a hit, short enough to leave room for its text. */
export function placeOf(state: State, { path, position }: Hit): Styled {
  const place = `${shortPath(state, path)}:${position.line + 1}`;
  const width = listWidth(state, { preview: { rows: [] } }) * 0.4;
  return { text: clipStart(place, Math.floor(width)) + " ", role: "ui.muted" };
}

function matchOf(hit: Hit): Match<Hit> {
  const length = Math.min(hit.groups[0]?.length ?? 0, hit.text.length);
  const first = hit.start - indentOf(hit);
  return { item: hit, marks: Array.from({ length }, (_, index) => first + index) };
}

function searchIn(tree: Tree): Search<Hit> {
  return (state, query, onBatch, onRefusal) => {
    const { source, ...scope } = readScope(state, query);
    if (source === "") return onBatch(state, { matches: [] });
    const needle = { kind: "regexp", source, ignoreCase: !hasCapital(source) } as const;
    const onHits = (state: State, { hits, end }: Hits): State =>
      onBatch(
        end === "limit" ? remark(state, `Only the first ${LIMIT} matches are listed`) : state,
        { matches: hits.map(matchOf), appends: true, partial: end === "not yet" },
      );
    const manner = { everyMatch: false, limit: LIMIT, streams: true };
    const grep = { ...tree, ...manner, ...scope, needle, ...textsOf(state) };
    return request({ ...state, message: undefined }, grepFiles, grep, onHits, onRefusal);
  };
}

export function openLiveGrep(state: State, query: string = ""): State {
  return openPicker<Hit>(state, {
    title: "Search files",
    query,
    source: searchIn(freshTree(state)),
    describe: (hit) => ({
      before: [placeOf(state, hit)],
      label: hit.text.slice(indentOf(hit)).replaceAll("\t", " "),
      isText: true,
    }),
    accept: (state, { path, position }) =>
      openFile(state.buffer.path === path ? recordJump(state) : state, path, position),
    opensWindow: true,
    preview: (state, { path, position }, show) => previewFile(state, path, position.line, show),
    toQuickfix: (state, hits) => showQuickfix(state, "Search files", hits),
    hint: "-- dir *.ext  Tab marks  ^Q quickfix",
    again: (state) => openLiveGrep(state),
  });
}

/** Plain text as a query: nothing in it is a pattern, or the start of a list of places. */
function queryFor(text: string): string {
  return literally(text).replaceAll(" -- ", " [-]- ");
}

export function grepWord(state: State): State {
  const word = wordAt(state, state.window.cursor);
  if (!word) return fail(state, "No word under the cursor");
  const query = queryFor(state.buffer.text.sliceString(word.from, word.to));
  return openLiveGrep(state, word.isKeyword ? `\\<${query}\\>` : query);
}

/** A match lies within a line, so of several selected lines the first is sought. */
export function grepSelection(state: State): State {
  const { start = 0, from = 0, to = 0, shape } = selectionRegion(state) ?? {};
  const first = shape === "block" ? start : from;
  const text = state.buffer.text.sliceString(first, Math.min(to, first + LONGEST_QUERY));
  const [line] = text.split("\n");
  return openLiveGrep(leaveVisual(state), queryFor(shape === "line" ? line.trim() : line));
}

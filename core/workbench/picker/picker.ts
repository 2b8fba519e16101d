/** The one picker, behind which any feature can put a list. */
import { stateField } from "../../engine/field.ts";
import { cancel } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import type { Popup, Row } from "../../engine/decoration.ts";
import { rememberPicker } from "./recall.ts";

export interface Picker<T> {
  readonly title: string;
  /** A list to filter fuzzily by its labels, or a search made by `hostSource`. */
  readonly source: readonly T[] | Search<T>;
  readonly describe: (item: T) => Description;
  /** Runs on Enter, with the picker closed. It may wait. */
  readonly accept: (state: State, item: T) => State;
  /** `accept` shows the item in the focused window, so keys may open a split or tab for it first. */
  readonly opensWindow?: boolean;
  /** Tab marks items for `keys`, which get them from `chosenItems`. `opensWindow` implies it. */
  readonly marks?: boolean;
  /** Runs on Ctrl-Q with the marked items or else all the matches, and with the picker closed. */
  readonly toQuickfix?: (state: State, items: readonly T[]) => State;
  /** Calls `show` at once, from the reply to a `request`, or both. It must not wait. */
  readonly preview?: (state: State, item: T, show: ShowPreview) => State;
  /** By Vim's key notation. The picker stays open, unless the key calls `closePicker`. */
  readonly keys?: Readonly<Record<string, (state: State, item: T | undefined) => State>>;
  /** A reminder of `keys`, shown beside the count. */
  readonly hint?: string;
  readonly query?: string;
  readonly selected?: number;
  /** There is no prompt; `j` and `k` move, and `q` closes. */
  readonly browse?: boolean;
  /** Opens it afresh for `:resume`, where its list may have gone stale. */
  readonly again?: Transition;
  /** It means nothing later on, so `:resume` passes over it. */
  readonly transient?: boolean;
}

export interface Description {
  /** The text that is matched and marked. */
  readonly label: string;
  readonly role?: string;
  /** It is no path, so it is cut round its marks rather than at its start. */
  readonly isText?: boolean;
  readonly before?: Row;
  readonly after?: Row;
  /** Shown at the right edge. */
  readonly aside?: Row;
}

export type Preview = NonNullable<Popup["preview"]>;
export type ShowPreview = (state: State, preview: Preview) => State;

export interface Match<T> {
  readonly item: T;
  /** The offsets in the label to mark. */
  readonly marks: readonly number[];
}

/** One answer to a query. */
export interface Batch<T> {
  readonly matches: readonly Match<T>[];
  /** They follow those of the batches before, rather than replace them. */
  readonly appends?: boolean;
  /** Another batch will follow. */
  readonly partial?: boolean;
  /** How many match, if not all are sent, and out of how many. */
  readonly matched?: number;
  readonly total?: number;
}

/** Makes one `request`, which is cancelled when the query changes or the picker closes. */
export type Search<T> = (
  state: State,
  query: string,
  onBatch: (state: State, batch: Batch<T>) => State,
  onRefusal: (state: State, reason: string) => State,
) => State;

export interface Line {
  readonly text: string;
  readonly cursor: number;
}

interface Results extends Batch<unknown> {
  /** The query that these answer. Those of an older one show until the first batch is here. */
  readonly query: string | undefined;
  /** When the first batch came. */
  readonly since: number;
  readonly problem?: string;
}

export interface OpenPicker {
  readonly picker: Picker<unknown>;
  readonly line: Line;
  readonly selected: number;
  readonly results: Results;
  readonly asked: { readonly query: string; readonly request?: number } | undefined;
  readonly previewed: Match<unknown> | undefined;
  readonly preview: Preview | undefined;
  /** How many rows the preview has been scrolled down, and the `previewReach` that it was made for. */
  readonly scrolled: number;
  readonly reach: number;
  /** The items that Tab has marked, in that order, by `identityOf`. */
  readonly marked: ReadonlyMap<string, unknown>;
  /** While the history is browsed: the place in it, and what had been typed. */
  readonly recalled: { readonly index: number; readonly typed: string } | undefined;
}

export const openedPicker = stateField<OpenPicker | undefined>(undefined);

export function updatePicker(state: State, changes: Partial<OpenPicker>): State {
  return openedPicker.update(state, (open) => open && { ...open, ...changes });
}

export function selectedMatch({ results, selected }: OpenPicker): Match<unknown> | undefined {
  return results.matches[Math.min(selected, results.matches.length - 1)];
}

/** A search makes its items anew for each query, so they are known by their rows. */
export function identityOf({ describe }: Picker<unknown>, item: unknown): string {
  const { label, before = [], after = [], aside = [] } = describe(item);
  return [...before, { text: label }, ...after, ...aside].map(({ text }) => text).join("\n");
}

/** The marked items, or else the selected one. */
export function chosenItems<T>(state: State): T[] {
  const open = openedPicker.get(state);
  if (open?.marked.size) return [...open.marked.values()] as T[];
  const match = open && selectedMatch(open);
  return match ? [match.item as T] : [];
}

export function stopSearch(state: State): State {
  const id = openedPicker.get(state)?.asked?.request;
  return id === undefined ? state : cancel(state, id);
}

export function closePicker(state: State): State {
  const open = openedPicker.get(state);
  if (!open) return state;
  return openedPicker.set(
    { ...stopSearch(rememberPicker(state, open)), overlay: undefined },
    undefined,
  );
}

/** Runs the query again, on a new list without marks if one is given. The selection stays in its row. */
export function refreshPicker(state: State, items?: readonly unknown[]): State {
  const open = openedPicker.get(state);
  if (!open) return state;
  return updatePicker(stopSearch(state), {
    picker: items ? { ...open.picker, source: items } : open.picker,
    results: { ...open.results, query: undefined },
    asked: undefined,
    marked: items ? new Map() : open.marked,
  });
}

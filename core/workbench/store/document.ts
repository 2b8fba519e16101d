import { ask, request, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";

/** A JSON file in the state folder. Define it once, like a field. `T` is plain JSON data. */
export interface StoredDocument<T> {
  /** The file's name without ".json". Of those in a folder, "FOLDER/NAME", the oldest are dropped. */
  readonly name: string;
  readonly version: number;
  /** What stands in for a file that is missing or cannot be used. */
  readonly empty: T;
  /** Checks data of this or an earlier version, and throws if it is damaged: see `shapes.ts`. */
  readonly parse: (data: unknown, version: number) => T;
}

export interface DocumentChange {
  readonly document: StoredDocument<unknown>;
  readonly change: (stored: unknown) => unknown;
}

// The host answers both at once, and gives the user the warning for any trouble.
export const documentRead = requestType<StoredDocument<unknown>, unknown>("store.read");
export const documentChange = requestType<DocumentChange>("store.change");

/**
 * Goes on with what is stored now, or with `empty` under `--clean` and after any trouble. Keys wait,
 * unless `send` is `request`.
 */
export function readDocument<T>(
  state: State,
  document: StoredDocument<T>,
  next: (state: State, value: T) => State,
  send: typeof ask = ask,
): State {
  const without = (state: State): State => next(state, document.empty);
  if (state.world.clean) return without(state);
  return send(state, documentRead, document, (state, value) => next(state, value as T), without);
}

export function changeOf<T>(document: StoredDocument<T>, change: (stored: T) => T): DocumentChange {
  return { document, change: (stored) => change(stored as T) };
}

/**
 * Stores `change` of what the file holds at that moment, which another editor may have written:
 * so change only what this one has changed. It never fails, and does nothing under `--clean`.
 */
export function changeDocument<T>(
  state: State,
  document: StoredDocument<T>,
  change: (stored: T) => T,
): State {
  if (state.world.clean) return state;
  return request(state, documentChange, changeOf(document, change), undefined, (state) => state);
}

/** The texts in which completion looks (`:help 'complete'`). */
import { resolvePath } from "../../../base/path.ts";
import { compilePattern } from "../../../base/pattern/pattern.ts";
import type { Buffer } from "../../../engine/buffer/buffer.ts";
import { allBuffers } from "../../../engine/buffer/buffer_list.ts";
import { insertMode } from "../../../engine/insert_mode.ts";
import { ask } from "../../../engine/request.ts";
import type { State } from "../../../engine/state.ts";
import { visibleWindows } from "../../../engine/window/window.ts";
import { readScript } from "../../script/requests.ts";
import { eraseTo } from "../erase.ts";
import type { Typed } from "./matching.ts";
import { unloadedBuffers } from "../../../engine/buffer/unloaded.ts";
import { stateField } from "../../../engine/field.ts";
import { forEach, rescue, sequence } from "../../../engine/tasks.ts";

/** How much text is searched on each side of the cursor, and in each other buffer. */
const REACH = 2_000_000;

/** A stretch of text. Only those of buffers are searched backwards for Ctrl-P. */
export interface Place {
  readonly text: string;
  readonly isBuffer?: boolean;
  /** The words in each of its lines mean alike. */
  readonly isThesaurus?: boolean;
}

const gathered = stateField<readonly Place[]>([]);

export type WithPlaces = (state: State, places: readonly Place[]) => State;

export interface Search extends Typed {
  readonly backward: boolean;
  /** What to leave out of this buffer: up to the cursor from here, or nothing. */
  readonly hidden: number | undefined;
}

/** Vim takes the typed text back first, which in Replace mode brings back what it had covered. */
function aroundCursor(state: State, { from, hidden, backward }: Search): Place[] {
  const { cursor } = state.window;
  const uncovers = hidden !== undefined && insertMode(state).replace;
  const { text } = uncovers && from < cursor ? eraseTo(state, from).buffer : state.buffer;
  // A search from just after the start of the typed text finds all but that.
  const [end, start] = hidden === undefined
    ? [from, from + 1]
    : [hidden, uncovers ? hidden : cursor];
  const before = text.sliceString(Math.max(0, end - REACH), hidden === undefined ? cursor : end);
  const after = text.sliceString(start, Math.min(text.length, start + REACH));
  const tail = hidden === undefined ? after.slice(after.search(/\s|$/)) : after;
  return (backward ? [before, tail] : [tail, before]).map((text) => ({ text, isBuffer: true }));
}

function withFiles(state: State, names: readonly string[], next: WithPlaces): State {
  const read = (state: State, index: number, places: readonly Place[]): State =>
    index === names.length ? next(state, places) : ask(
      state,
      readScript,
      resolvePath(state.world, names[index]),
      (state, text) => read(state, index + 1, [...places, { text }]),
      (state) => read(state, index + 1, places),
    );
  return read(state, 0, []);
}

function loaded(state: State, test: (buffer: Buffer) => boolean): Place[] {
  return allBuffers(state).filter((each) => each.id !== state.buffer.id && test(each))
    .map(({ text }) => ({
      text: text.sliceString(0, Math.min(text.length, REACH)),
      isBuffer: true,
    }));
}

function unloadedPaths(state: State, isListed: boolean): string[] {
  return unloadedBuffers.get(state).values()
    .flatMap(({ path, listed }) => path !== undefined && listed === isListed ? [path] : []);
}

/** This buffer from the cursor on, and the files that it includes. */
function withIncluded(state: State, search: Search, next: WithPlaces): State {
  const own = aroundCursor(state, { ...search, backward: true }).map(({ text }) => ({ text }));
  const [included] = state.registry.all("includedTexts");
  if (!included) return next(state, own);
  return included(
    state,
    (state, texts) => next(state, [...own, ...texts.map((text) => ({ text }))]),
  );
}

/** The names that the lines which match 'define' give. */
function definedNames(state: State, places: readonly Place[]): Place {
  const { define, iskeyword } = state.buffer.options;
  const pattern = compilePattern(define, { iskeyword });
  const name = compilePattern("\\k\\+", { iskeyword });
  const names = places.flatMap(({ text }) => text.split("\n")).map((line) => {
    const match = pattern.matchString(line);
    return match && name.matchString(line, match.to)?.groups[0];
  });
  return { text: names.filter(Boolean).join("\n") };
}

export function listItems(list: string): string[] {
  return list.match(/(?:\\.|[^,])+/g)?.map((item) => item.replace(/\\(?=[, ])/g, "").trim()) ?? [];
}

function withPlacesOf(state: State, flag: string, search: Search, next: WithPlaces): State {
  const { dictionary, thesaurus } = state.buffer.options;
  const files = (list: string): string[] => flag.length > 1 ? [flag.slice(1)] : listItems(list);
  const isShown = ({ id }: Buffer): boolean =>
    visibleWindows(state).some(({ buffer }) => buffer === id);
  switch (flag[0]) {
    case ".":
      return next(state, aroundCursor(state, search));
    case "w":
      return next(state, loaded(state, isShown));
    case "b":
      return next(state, loaded(state, ({ listed }) => listed));
    case "u":
      return withFiles(state, unloadedPaths(state, true), next);
    case "U":
      return withFiles(
        state,
        unloadedPaths(state, false),
        (state, files) => next(state, [...loaded(state, ({ listed }) => !listed), ...files]),
      );
    case "k":
      return withFiles(state, files(dictionary), next);
    case "s":
      return withFiles(
        state,
        files(thesaurus),
        (state, places) => next(state, places.map(({ text }) => ({ text, isThesaurus: true }))),
      );
    case "i":
      return withIncluded(state, search, next);
    case "d":
      return withIncluded(state, search, (state, all) => next(state, [definedNames(state, all)]));
    case "t":
    case "]": {
      const [tagNames] = state.registry.all("tagNames");
      return tagNames?.(
        state,
        search.typed,
        (state, names) => next(state, [{ text: names.join("\n") }]),
      ) ??
        next(state, []);
    }
    default:
      return next(state, []);
  }
}

/** Goes on with the places that `flags` name, as in 'complete', in their order. It may wait. */
export function withPlaces(
  state: State,
  flags: readonly string[],
  search: Search,
  next: WithPlaces,
): State {
  const add = (state: State, flag: string): State =>
    withPlacesOf(
      state,
      flag,
      search,
      (state, more) => gathered.update(state, (all) => [...all, ...more]),
    );
  // One of several places that cannot be read, such as a tags file, does not spoil the others.
  const tolerant = (state: State, flag: string): State =>
    flags.length === 1
      ? add(state, flag)
      : rescue(state, (state) => add(state, flag), (state) => state);
  return sequence(
    gathered.set(state, []),
    (state) => forEach(state, flags, tolerant),
    (state) => next(gathered.set(state, []), gathered.get(state)),
  );
}

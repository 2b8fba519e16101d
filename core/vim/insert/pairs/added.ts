/** The closers that auto-pairs has added in this insertion, and that nobody has typed yet. */
import { replaceText } from "../../../engine/buffer/edit.ts";
import { bufferField } from "../../../engine/field.ts";
import type { State } from "../../../engine/state.ts";
import { moveCursor } from "../../../engine/window/window.ts";
import { isBlank, isLineEnd, skipBlanks } from "../../../base/text/lines.ts";
import { isProse } from "./context.ts";

interface Added {
  readonly open: number;
  readonly close: number;
  readonly closer: string;
}

const NONE: readonly Added[] = [];
/** How many of the newest are kept. A count can add any number. */
const MOST = 2000;

const added = bufferField(NONE, (pairs, change) =>
  pairs.flatMap(({ open, close, closer }) => {
    const moved = change.map(close, 1);
    const isDeleted = change.map(close + 1, -1) !== moved + 1;
    return isDeleted ? [] : [{ open: change.map(open, 1), close: moved, closer }];
  }));

/** Puts `closer` after the cursor, for the opener before it. */
export function addCloser(state: State, closer: string): State {
  const { cursor } = state.window;
  const closed = moveCursor(replaceText(state, cursor, cursor, closer), cursor);
  const others = added.get(closed.buffer).slice(-MOST);
  return added.set(closed, [...others, { open: cursor - 1, close: cursor, closer }]);
}

/** The added closers that follow the cursor with only white space among them, the nearest first. */
export function closersAhead({ buffer, window: { cursor } }: State): Added[] {
  const { text } = buffer;
  const pairs = added.get(buffer);
  const found: Added[] = [];
  for (let at = cursor; pairs.length > 0 && at < text.length; at++) {
    if (isBlank(text.charCodeAt(at)) || isLineEnd(text, at)) continue;
    const pair = pairs.findLast(({ close }) => close === at);
    if (!pair) break;
    found.push(pair);
  }
  return found;
}

function dropThrough(state: State, pair: Added | undefined): State {
  const { cursor } = state.window;
  return pair ? moveCursor(replaceText(state, cursor, pair.close + 1, ""), cursor) : state;
}

/** Deletes the nearest added `closer` ahead, with those before it, whose openers stay open. */
export function dropCloser(state: State, closer: string): State {
  return dropThrough(state, closersAhead(state).find((pair) => pair.closer === closer));
}

/** After `erase`, the closers whose openers it took go too. */
export function erasingPairs(state: State, erase: (state: State) => State): State {
  const ahead = closersAhead(state);
  const erased = erase(state);
  const count = ahead.filter(({ open }) => open >= erased.window.cursor).length;
  return count === 0 ? erased : dropThrough(erased, closersAhead(erased)[count - 1]);
}

/**
 * Before Enter: a quote that is still open at the end of its line was an apostrophe or the like,
 * and so was a bracket in prose.
 */
export function dropUnclosed(state: State): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const [pair] = closersAhead(state);
  if (pair?.close !== cursor) return state;
  const mayBeProse = isProse(options.filetype) || ["", "yaml"].includes(options.filetype);
  const isOpenInProse = mayBeProse && skipBlanks(text, pair.open + 1) < cursor &&
    text.lineAt(pair.open) === text.lineAt(cursor);
  const isStray = isOpenInProse || "'\"".includes(pair.closer);
  return isStray ? dropUnclosed(dropThrough(state, pair)) : state;
}

/** From now on the added closers, or those like `closer` round the cursor, are plain text. */
export function forgetClosers(state: State, closer?: string): State {
  const pairs = added.get(state.buffer);
  if (pairs === NONE) return state;
  if (closer === undefined) return added.set(state, NONE);
  const { cursor } = state.window;
  const encloses = (pair: Added): boolean => pair.open < cursor && cursor <= pair.close;
  const inner = pairs.findLast((pair) => pair.closer === closer && encloses(pair));
  return added.set(state, pairs.filter((pair) => pair !== inner));
}

import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { findLine } from "../search/address.ts";
import { remember } from "../search/memory.ts";
import { clampLine, lastLine } from "../../base/text/lines.ts";
import { closedFoldAt } from "../../layout/folds.ts";
import { localMark } from "../memory/marks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import type { Address, AddressPart, PatternPart } from "./address.ts";
import type { Counts } from "../../engine/command.ts";
import { keepColumnOn } from "./cursor.ts";

/** Finding a line can change the state: `;` moves the cursor, and a pattern is remembered. */
export interface Located {
  readonly state: State;
  readonly line: number;
}

export interface LocatedRange {
  readonly state: State;
  readonly first: number;
  readonly last: number;
}

/** The lines of the last two addresses, which may lie outside the buffer. */
export function locateRange(state: State, addresses: readonly Address[]): LocatedRange {
  let current = cursorLine(state);
  let [first, last] = [current, current];
  for (const [index, { parts, movesCursor }] of addresses.entries()) {
    first = last;
    ({ state, line: last } = locate(state, parts, current, index > 0));
    if (!movesCursor) continue;
    state = keepColumnOn(state, last);
    current = last < 0 ? -1 : cursorLine(state);
  }
  return { state, first: addresses.length === 1 ? last : first, last };
}

/** As `locateRange`, for addresses that count something other than lines. */
export function locateNumbers(
  state: State,
  addresses: readonly Address[],
  counts: Counts,
): LocatedRange {
  const follow = (number: number, part: AddressPart): number => {
    if (part.kind === "mark" || part.kind === "pattern") {
      throw new UserError("Invalid range: this command takes numbers, not lines", 16);
    }
    if (part.kind === "offset") return number + part.lines;
    return part.kind === "number" ? part.line : part.kind === "last" ? counts.last : number;
  };
  const [last = counts.current, first = last] = addresses
    .map(({ parts }) => {
      const goesBack = counts.areGaps && parts[0]?.kind === "offset" && parts[0].lines < 0;
      return parts.reduce(follow, counts.current - (goesBack ? 1 : 0));
    }).reverse();
  return { state, first: first - 1, last: last - 1 };
}

/** With `pastFolds`, an offset counts from the end of a closed fold (`:help fold-behavior`). */
export function locate(
  state: State,
  parts: readonly AddressPart[],
  current: number,
  pastFolds: boolean = false,
): Located {
  let line = current;
  for (const part of parts) {
    if (part.kind === "last") line = lastLine(state.buffer.text);
    else if (part.kind === "number") line = part.line - 1;
    else if (part.kind === "mark") line = localMark(state, part.name).line;
    else if (part.kind === "offset") line = (pastFolds ? foldEnd(state, line) : line) + part.lines;
    else if (part.kind === "pattern") ({ state, line } = search(state, part, line));
  }
  return { state, line };
}

function search(state: State, pattern: PatternPart, from: number): Located {
  const { text } = state.buffer;
  // Searching has vertical moves aim for the cursor's own column again.
  const found = findLine(
    moveCursor(state, state.window.cursor),
    pattern,
    Math.min(from, lastLine(text)),
  );
  if (pattern.lines === undefined) return found;
  const offset = { from: "line", by: pattern.lines } as const;
  return {
    state: remember(found.state, { offset }),
    line: clampLine(text, found.line + offset.by),
  };
}

function foldEnd(state: State, line: number): number {
  return closedFoldAt(state, clampLine(state.buffer.text, line))?.last ?? line;
}

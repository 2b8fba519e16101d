/** The `/` and `?` prompts, which show the match while it is typed (`:help 'incsearch'`). */

import { notingRunaways, searchBriefly } from "./runaways.ts";
import { openCommandLine, typeInLine } from "../../engine/command_line.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import type { Match, Pattern } from "../../base/pattern/pattern.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd } from "../../base/text/lines.ts";
import { moveCursor, updateWindow, type Window } from "../../engine/window/window.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { find, type Seek } from "./find.ts";
import { BRIEF_REACH, tentative } from "./highlight.ts";
import { compileSaved, resolvePattern } from "./memory.ts";
import { quote } from "./word.ts";
import { atOnce, unlessMistaken } from "./work.ts";

/** How far each key looks: a few milliseconds' worth. Enter searches all of the text. */
const STRIDES = 64, STRIDES_IF_COSTLY = 4;

interface Typing {
  readonly backward: boolean;
  readonly count: number;
  /** The view to go back to. */
  readonly origin: Pick<Window, "cursor" | "goal" | "scroll">;
}

const typing = stateField<Typing | undefined>(undefined);

/** After Ctrl-G or Ctrl-T: where the search must start in order to find the match they chose. */
export const steppedStart = stateField<number | undefined>(undefined);

/** The match from `start`, if it is near enough to be found between two keys. */
export function nearbyMatch(
  state: State,
  pattern: Pattern,
  start: number,
  seek: Seek,
): Match | undefined {
  const { length } = state.buffer.text;
  const strides = pattern.isHarmless(length) ? STRIDES : STRIDES_IF_COSTLY;
  const work = find(scannerFor(state, pattern, BRIEF_REACH), start, seek);
  return searchBriefly(state, pattern, length, () => atOnce(state, work, true, strides))?.match;
}

function typedPattern(state: State): Pattern | undefined {
  const { text, prompt } = state.commandLine!;
  const { pattern } = splitPattern(text, prompt, state.options.magic);
  if (/^(\\[cCvVmM])*$/.test(pattern)) return undefined;
  return unlessMistaken(() => compileSaved(state, resolvePattern(state, pattern)));
}

function showMatch(state: State): State {
  return notingRunaways(state, moveToMatch);
}

function moveToMatch(state: State): State {
  const { origin, backward, count } = typing.get(state)!, stepped = steppedStart.get(state);
  state = updateWindow(state, origin);
  const pattern = typedPattern(state);
  const seek = { backward, count: stepped === undefined ? count : 1, wrap: state.options.wrapscan };
  const match = pattern && nearbyMatch(state, pattern, stepped ?? origin.cursor, seek);
  state = tentative.set(state, { pattern, current: match ? [match] : [] });
  return match ? moveCursor(state, Math.min(match.from, state.buffer.text.length - 1)) : state;
}

/** Nobody sees what is shown while more keys are waiting. */
function changed(state: State): State {
  const waiting = state.typeahead || state.typed.next < state.typed.inputs.length;
  return state.options.incsearch && !waiting ? showMatch(state) : state;
}

function leave(state: State): State {
  const restored = updateWindow(state, typing.get(state)?.origin ?? {});
  return tentative.set(typing.set(restored, undefined), undefined);
}

export function askForPattern(
  state: State,
  backward: boolean,
  count: number,
  accept: (state: State, line: string) => State,
): State {
  const begin = (state: State): State => {
    const { cursor, goal, scroll } = state.window;
    return typing.set(state, { backward, count, origin: { cursor, goal, scroll } });
  };
  return openCommandLine(begin(steppedStart.set(state, undefined)), {
    prompt: backward ? "?" : "/",
    // The history window closes the prompt, and may open it again.
    changed: (state) => changed(typing.get(state) ? state : begin(state)),
    // A step of its own, so that a mistake in the pattern does not undo the leaving.
    accept: (state, line) => later(leave(state), (state) => accept(state, line)),
    cancel: (state) => steppedStart.set(leave(state), undefined),
  });
}

function stepMatch(before: State, backward: boolean): State {
  const state = showMatch(before), { pattern, current: [shown] } = tentative.get(state)!;
  const seek = { backward, count: 1, wrap: state.options.wrapscan };
  const match = pattern && shown && nearbyMatch(state, pattern, shown.from, seek);
  if (!match) return state;
  const start = typing.get(state)!.backward ? match.from + 1 : match.from - 1;
  return showMatch(steppedStart.set(state, start));
}

function extendPattern(before: State): State {
  const state = showMatch(before), { buffer: { text }, options, commandLine } = state;
  const end = tentative.get(state)!.current[0]?.to;
  if (end === undefined || end === text.length || isLineEnd(text, end)) return state;
  const { text: line, prompt } = commandLine!,
    next = text.sliceString(end, nextGrapheme(text, end));
  // A capital would make 'smartcase' drop the other matches.
  const lower = options.ignorecase && options.smartcase && line === line.toLowerCase();
  const quoted = quote(state, lower ? next.toLowerCase() : next, prompt === "?");
  return typeInLine(state, quoted === "?" && prompt === "?" ? "\\?" : quoted);
}

function isSearching(state: State): boolean {
  const prompt = state.commandLine?.prompt;
  return state.options.incsearch && typing.get(state) !== undefined &&
    (prompt === "/" || prompt === "?");
}

export const incrementalKeys: KeyTable = {
  "<C-g>": {
    help: "Show the next match",
    when: isSearching,
    run: (state) => stepMatch(state, false),
  },
  "<C-t>": {
    help: "Show the previous match",
    when: isSearching,
    run: (state) => stepMatch(state, true),
  },
  "<C-l>": { help: "Add the character after the match", when: isSearching, run: extendPattern },
};

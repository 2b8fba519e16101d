/** The typed keys that have a line indented again (`:help indentkeys-format`). */
import { indenterOf } from "../../engine/indenter.ts";
import type { State, Transition } from "../../engine/state.ts";
import { indentWidth } from "../../base/text/indent.ts";
import { type Key, parseKeys } from "../../engine/keys/key.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { sequence } from "../../engine/tasks.ts";
import { startOfLine } from "../../base/text/lines.ts";
import { setIndent } from "./indent_keys.ts";

/** No word that matters here is longer. */
const LOOK_BACK = 200;
const ITEM = /([!*]?)(0?)(=[^,]*|<(?:[^>]+|>)>|\^[?-_]|[^])[, ]*/gy;

interface Trigger {
  /** "!": in place of typing the key. "*": before it is typed. "": after. */
  readonly when: string;
  /** Only as the first thing in its line. */
  readonly first: boolean;
  readonly what: string;
}

function triggersOf(keys: string): Trigger[] {
  return [...keys.matchAll(ITEM)].map(([, when, zero, what]) => ({
    when,
    first: zero !== "",
    what,
  }));
}

/** `o` stands for each new line below, and `O` for one above. */
export function hasIndentKey(keys: string, key: "o" | "O"): boolean {
  return triggersOf(keys).some(({ what }) => what === key);
}

/** `line` is the text before the cursor, with `key` at its end. */
function matches({ first, what }: Trigger, key: Key, line: string): boolean {
  const typed = line.trimStart();
  if (what === "o" || what === "O") return false;
  if (what === "e") return typed === "else";
  if (what === ":") return key === ":" && /^(?:\w+\s*::?|case\b.*:)$/.test(typed);
  if (what.length > 1 && what[0] === "=") {
    const [word, text] = what[1] === "~"
      ? [what.slice(2).toLowerCase(), typed.toLowerCase()]
      : [what.slice(1), typed];
    return first ? text === word : text.endsWith(word);
  }
  const named = /^<.>$/.test(what) ? what[1] : parseKeys(what.replace(/^\^(.)/, "<C-$1>"))[0];
  return named === key && (!first || typed === key);
}

/** Gives the cursor's line the indent that its rules ask for. It may wait. */
export function indentAgain(state: State): State {
  const line = cursorLine(state);
  return indenterOf(state)?.askIndents(state, line, line, "typed", (state, [width]) => {
    const { text, options } = state.buffer;
    const same = width === undefined || width === indentWidth(text, line, options.tabstop);
    return same ? state : setIndent(state, width);
  }) ?? state;
}

/** Runs `type`, which types `key`, with the indenting that the key asks for. */
export function withIndentKeys(state: State, key: Key, type: Transition): State {
  const keys = indenterOf(state)?.keys?.(state);
  if (!keys) return type(state);
  const line = typedLine(state) + key;
  const times = triggersOf(keys).filter((each) => matches(each, key, line)).map(({ when }) => when);
  if (times.includes("!")) return indentAgain(state);
  const before = times.includes("*") ? [indentAgain] : [];
  const after = times.includes("") ? [indentAgain] : [];
  return times.length === 0 ? type(state) : sequence(state, ...before, type, ...after);
}

/** A completed line is indented anew, and so is one whose completed word is among the keys. */
export function indentAfterCompleting(state: State, isLine: boolean): State {
  const keys = indenterOf(state)?.keys?.(state);
  if (keys === undefined) return state;
  const line = typedLine(state);
  const isKey = (trigger: Trigger): boolean =>
    trigger.what[0] === "=" && matches(trigger, "", line);
  return isLine || triggersOf(keys).some(isKey) ? indentAgain(state) : state;
}

function typedLine({ buffer: { text }, window: { cursor } }: State): string {
  return text.sliceString(Math.max(startOfLine(text, cursor), cursor - LOOK_BACK), cursor);
}

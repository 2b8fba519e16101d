import { toInteger } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import type { ExCall } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { windowsIn } from "../../engine/window/frame.ts";
import { findWindow, pages } from "../../engine/window/pages.ts";
import type { Window } from "../../engine/window/window.ts";

/** Those of `numbers` that a command's range covers; all of them when it has none. */
export function numbersIn(
  { addresses, first, last }: ExCall,
  numbers: readonly number[],
): number[] {
  const [low, high] = [Math.min(first, last) + 1, Math.max(first, last) + 1];
  return numbers.filter((number) => addresses === 0 || (number >= low && number <= high));
}

/** Those of `items` whose places, counted from 1, the range covers. */
export function itemsIn<T>(call: ExCall, items: readonly T[]): T[] {
  return numbersIn(call, items.map((_, index) => index + 1)).map((number) => items[number - 1]);
}

/** The window that a script names: by id, or by number on a tab page, where 0 is the current one. */
export function windowOnPage(
  state: State,
  window: Value | undefined,
  tab: Value | undefined,
): Window | undefined {
  const number = toInteger(window ?? 0);
  if (number >= 1000) return findWindow(state, number - 999);
  const page = pages.get(state)[(toInteger(tab ?? 0) || state.window.tab) - 1];
  return page && findWindow(state, number === 0 ? page.focus : windowsIn(page.frame)[number - 1]);
}

import type { ExCall } from "../../engine/command.ts";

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

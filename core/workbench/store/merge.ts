/**
 * Adds what this editor has changed, from `loaded` to `mine`, to what is `stored` now. Whatever it
 * has left alone stays as another editor may have made it.
 */

type Table<T> = Readonly<Record<string, T>>;

export function isSame(left: unknown, right: unknown): boolean {
  return left === right || JSON.stringify(left) === JSON.stringify(right);
}

export function mergeTables<T>(stored: Table<T>, loaded: Table<T>, mine: Table<T>): Table<T> {
  const isChanged = (key: string): boolean => !isSame(loaded[key], mine[key]);
  return Object.fromEntries([
    ...Object.entries(stored).filter(([key]) => !isChanged(key)),
    ...Object.entries(mine).filter(([key]) => isChanged(key)),
  ]);
}

/** For lists, oldest first, in which an item that is used again moves to the end. */
export function mergeLists(
  stored: readonly string[],
  loaded: readonly string[],
  mine: readonly string[],
): readonly string[] {
  let untouched = 0;
  for (const item of loaded) if (item === mine[untouched]) untouched++;
  const used = new Set(mine.slice(untouched));
  return [...stored.filter((item) => !used.has(item)), ...used];
}

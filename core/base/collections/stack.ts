/** A persistent stack; `undefined` is the empty one. */
export type Stack<T> = { readonly top: T; readonly below: Stack<T> } | undefined;

/** The items from the bottom to the top. */
export function stackItems<T>(stack: Stack<T>): T[] {
  const items: T[] = [];
  for (let rest = stack; rest; rest = rest.below) items.push(rest.top);
  return items.reverse();
}

/** A stack with the last of `items` on top. */
export function stackOf<T>(items: readonly T[]): Stack<T> {
  return items.reduce<Stack<T>>((below, top) => ({ top, below }), undefined);
}

import type { Rope } from "../rope/rope.ts";

/** Where plain text, which must not be empty, starts within `from` to `to`. None overlap. */
export function occurrences(
  text: Rope,
  wanted: string,
  from: number = 0,
  to: number = text.length,
): number[] {
  const found: number[] = [];
  let [start, carried] = [from, ""];
  for (const chunk of text.chunks(from, to)) {
    const piece = carried + chunk;
    let next = 0;
    for (let at; (at = piece.indexOf(wanted, next)) >= 0; next = at + wanted.length) {
      found.push(start + at);
    }
    next = Math.max(next, piece.length - wanted.length + 1);
    [start, carried] = [start + next, piece.slice(next)];
  }
  return found;
}

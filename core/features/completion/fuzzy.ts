// The picker's library answers through the host. Ctrl-N has to rank at once, so this one is pure.

interface FuzzyMatch {
  /** Lower is better: 0 for a prefix, 1 for a prefix in another case, then by the gaps. */
  readonly penalty: number;
  readonly positions: readonly number[];
}

const BOUNDARY = /^(?:[^A-Za-z\d\xc0-\uffff][^]|[^A-Z][A-Z])$/;

function startsPart(text: string, index: number): boolean {
  return index === 0 || BOUNDARY.test(text.slice(index - 1, index + 1));
}

/** The next `letter` from `from` on that starts a part of the name, as in `get_name` or `getName`. */
function nextPart(text: string, lower: string, letter: string, from: number): number {
  let index = lower.indexOf(letter, from);
  while (index >= 0 && !startsPart(text, index)) index = lower.indexOf(letter, index + 1);
  return index;
}

function place(query: string, text: string, lower: string, byParts: boolean): number[] | undefined {
  const positions: number[] = [];
  let next = 0;
  for (let index = 0; index < query.length; index++) {
    const letter = query[index];
    let found = index > 0 && lower[next] === letter ? next : -1;
    if (found < 0 && (byParts || index === 0)) found = nextPart(text, lower, letter, next);
    if (found < 0 && index > 0) found = lower.indexOf(letter, next);
    if (found < 0) return undefined;
    positions.push(found);
    next = found + 1;
  }
  return positions;
}

/** The letters of `query` in order, the first of them at the start of a part of `text`. */
export function fuzzyMatch(query: string, text: string): FuzzyMatch | undefined {
  const [letters, lower] = [query.toLowerCase(), text.toLowerCase()];
  const positions = place(letters, text, lower, true) ?? place(letters, text, lower, false);
  if (!positions) return undefined;
  if (lower.startsWith(letters)) return { penalty: text.startsWith(query) ? 0 : 1, positions };
  const gaps = positions.map((position, index): number =>
    position === (positions[index - 1] ?? -1) + 1 ? 0 : startsPart(text, position) ? 1 : 3
  );
  return { penalty: gaps.reduce((sum, gap) => sum + gap, 1), positions };
}

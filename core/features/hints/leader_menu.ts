/** The order of the hints after `<Leader>`. */

export interface Hint {
  /** As it is spelled. */
  readonly key: string;
  readonly help: string;
  /** More keys follow this one. */
  readonly group?: boolean;
}

/** Finding things, the pins, git and problems, the clipboard. The leader itself comes before all. */
const MOST_USED = [..."/*berh12345gdDsSyp.PR"];

/** Keys such as those of the pins, whose help differs only by their digit, share one hint. */
function withDigitsJoined(hints: readonly Hint[]): Hint[] {
  const kindOf = (hint: Hint): string | Hint =>
    /^\d$/.test(hint.key) && hint.help.endsWith(` ${hint.key}`) ? hint.help.slice(0, -1) : hint;
  return [...Map.groupBy(hints, kindOf)].map(([kind, run]) => {
    if (run.length === 1) return run[0];
    const isUnbroken = Number(run.at(-1)!.key) - Number(run[0].key) === run.length - 1;
    const key = isUnbroken
      ? `${run[0].key}-${run.at(-1)!.key}`
      : run.map(({ key }) => key).join(",");
    return { key, help: `${kind}${key}` };
  });
}

/** The rest keep their order. */
export function leaderMenu(hints: readonly Hint[], leader: string): Hint[] {
  const order = [leader, ...MOST_USED];
  const rank = ({ key }: Hint): number => order.includes(key) ? order.indexOf(key) : order.length;
  return withDigitsJoined(hints.toSorted((a, b) => rank(a) - rank(b)));
}

import type { Rope } from "../../base/rope/rope.ts";

export interface IndentStyle {
  readonly expandtab: boolean;
  /** 0 where a level is one tab. */
  readonly shiftwidth: number;
  /** Only where the text depends on it. */
  readonly tabstop?: number;
}

interface Line {
  readonly tabs: number;
  /** Those after the tabs. */
  readonly spaces: number;
}

/** How much of a file's start is looked at. */
const SAMPLE = 2 ** 15;
/** More indented lines than this would hardly change the answer. */
const ENOUGH = 200;
const WIDEST_STEP = 8;
/** The likeliest first. */
const STEPS = [2, 4, 8, 3, 6, 5, 7];
/** The tab of those files that fill a level with spaces until a tab fits. */
const MIXED_TAB = 8;

export const TABS: IndentStyle = { expandtab: false, shiftwidth: 0 };

/** The lines whose indent shows a level: not those in comments, nor those lined up with another. */
function levelLines(text: Rope): Line[] {
  const lines: Line[] = [];
  let [above, comment, indented] = ["", false, 0];
  for (const line of text.sliceString(0, Math.min(text.length, SAMPLE)).split("\n")) {
    let tabs = 0, spaces = 0;
    while (line[tabs] === "\t") tabs++;
    while (line[tabs + spaces] === " ") spaces++;
    const rest = line.slice(tabs + spaces);
    if (rest.trim() === "") continue;
    const starred = rest[0] === "*" && spaces % 2 === 1;
    const skipped = comment || starred || isAligned(above, tabs + spaces);
    comment = (comment || /^\/\*(?:[\s*!]|$)/.test(rest)) && !rest.includes("*/");
    if (skipped) continue;
    lines.push({ tabs, spaces });
    if (tabs + spaces > 0 && ++indented === ENOUGH) break;
    above = line;
  }
  return lines;
}

/** Whether `column` is that of an item on a line that leaves its list or expression unfinished. */
function isAligned(above: string, column: number): boolean {
  return column > above.search(/\S/) && /[\s([{]\S/y.test(above.slice(column - 1)) &&
    /(?:[,+|&\\]|\b(?:and|or))\s*$|\([^)]*[^\s({[]$/.test(above);
}

/** The columns by which the lines most often move in; 0 if they never do. */
function usualStep(lines: readonly Line[]): number {
  const steps = new Array<number>(WIDEST_STEP + 1).fill(0);
  let previous = 0;
  for (const { tabs, spaces } of lines) {
    const width = tabs * MIXED_TAB + spaces;
    if (width - previous > 1 && width - previous <= WIDEST_STEP) steps[width - previous]++;
    previous = width;
  }
  return STEPS.reduce((best, step) => steps[step] > steps[best] ? step : best, 0);
}

/** The indent that a text shows: tabs, or the step by which its lines most often move in. */
export function guessIndent(text: Rope): IndentStyle | undefined {
  const lines = levelLines(text);
  const count = (test: (line: Line, index: number) => boolean): number => lines.filter(test).length;
  const tabbed = count(({ tabs }) => tabs > 0);
  const spaced = count(({ tabs, spaces }) => tabs === 0 && spaces > 1);
  const step = usualStep(lines);
  // In a mixed file a tab is one step further in than the widest run of spaces.
  const crossings = count(({ tabs, spaces }, index) =>
    tabs === 1 && spaces === 0 && lines[index - 1]?.tabs === 0 &&
    lines[index - 1].spaces + step === MIXED_TAB
  );
  const overlong = count(({ spaces }) => spaces >= MIXED_TAB);
  if (step < MIXED_TAB && crossings > 0 && overlong < tabbed) {
    return { expandtab: false, shiftwidth: step, tabstop: MIXED_TAB };
  }
  if (tabbed > spaced) return TABS;
  const shiftwidth = usualStep(lines.filter(({ tabs }) => tabs === 0));
  return shiftwidth === 0 ? undefined : { expandtab: true, shiftwidth };
}

/** Fits a page of the manual to a window: prose is filled again, and cells of tables wrap. */
import { stringWidth } from "../../base/text/cells.ts";
import { cellsOf, CODE_SPAN, LINK, withoutLinks } from "./markup.ts";

export interface Line {
  readonly text: string;
  /** The line of the page's source where this one's paragraph or row starts. */
  readonly source: number;
}

/** Links and code stay on one line, where the cursor can pick them up. */
const WORD = new RegExp(`(?:${LINK.source}|${CODE_SPAN.source}|\\S)+`, "g");
const LIST_MARK = /^\s*(?:[-*]|\d+\.) /;
const STANDS_ALONE = /^\s*(?:$|#|\||```)/;
const FENCE = /^\s*```/;

/** A link shows as its words alone, and so is never broken. */
const PART = new RegExp(`(?:${LINK.source}|\\S)+`, "g");

function shownWidth(text: string): number {
  return stringWidth(text.includes("](") ? withoutLinks(text).text : text);
}

export function layOut(markdown: string, width: number): Line[] {
  const lines = markdown.trimEnd().split("\n").map((text, source) => ({ text, source }));
  const laid: Line[] = [];
  for (let from = 0; from < lines.length;) {
    const block = lines.slice(from, blockEnd(lines, from));
    const { text } = block[0];
    if (text[0] === "|") laid.push(...table(block, width));
    else laid.push(...STANDS_ALONE.test(text) ? block : paragraph(block, width));
    from += block.length;
  }
  return laid;
}

function blockEnd(lines: readonly Line[], from: number): number {
  const next = (ends: (text: string) => boolean): number =>
    lines.find(({ text, source }) => source > from && ends(text))?.source ?? lines.length;
  const first = lines[from].text;
  if (FENCE.test(first)) return next((text) => FENCE.test(text)) + 1;
  if (first[0] === "|") return next((text) => text[0] !== "|");
  if (STANDS_ALONE.test(first)) return from + 1;
  return next((text) => STANDS_ALONE.test(text) || LIST_MARK.test(text));
}

function paragraph(block: readonly Line[], width: number): Line[] {
  const mark = (LIST_MARK.exec(block[0].text) ?? /^\s*/.exec(block[0].text))?.[0] ?? "";
  const prose = block.map(({ text }) => text).join(" ").slice(mark.length).replace(/ +/g, " ");
  return fill(prose, width - mark.length).map((text, index) => ({
    text: (index === 0 ? mark : " ".repeat(mark.length)) + text,
    source: block[0].source,
  }));
}

function fill(text: string, width: number): string[] {
  const words = (text.match(WORD) ?? [])
    .flatMap((word) => shownWidth(word) > width ? word.match(PART)! : [word]);
  const lines = words.splice(0, 1);
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (shownWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Narrows the widest column until the table fits, but none below its longest word. */
function columnWidths(rows: readonly (readonly string[])[], room: number): number[] {
  const widest = (parts: (cell: string) => string[]): number[] =>
    rows[0].map((_, column) =>
      Math.max(1, ...rows.flatMap((cells) => parts(cells[column] ?? "")).map(shownWidth))
    );
  const widths = widest((cell) => [cell]);
  const least = widest((cell) => cell.match(PART) ?? []);
  for (let excess = widths.reduce((a, b) => a + b) - room; excess > 0; excess--) {
    const slack = widths.map((width, column) => width > least[column] ? width : 0);
    if (slack.some(Boolean)) widths[slack.indexOf(Math.max(...slack))]--;
  }
  return widths;
}

/** A table is drawn as plain columns under a rule, since borders take room and do not wrap. */
function table([head, rule, ...body]: readonly Line[], width: number): Line[] {
  const rows = [head, ...body].map(({ text }) => cellsOf(text));
  const widths = columnWidths(rows, width - 2 * (rows[0].length - 1));
  const draw = (cells: readonly string[], source: number): Line[] => {
    const columns = widths.map((width, column) => fill(cells[column] ?? "", width));
    const pad = (text: string, width: number): string =>
      text + " ".repeat(Math.max(0, width - shownWidth(text)));
    return Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, row) => ({
      text: columns.map((lines, column) => pad(lines[row] ?? "", widths[column])).join("  ")
        .trimEnd(),
      source,
    }));
  };
  return [
    ...draw(rows[0], head.source),
    ...draw(widths.map((width) => "─".repeat(width)), (rule ?? head).source),
    ...body.flatMap(({ source }, index) => draw(rows[index + 1], source)),
  ];
}

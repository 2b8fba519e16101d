/** The little of Markdown that the manual's links and tables need. */

export const CODE_SPAN = /(?<ticks>`+)(?!`) ?(?<code>.*?[^`]) ??\k<ticks>(?!`)/g;
export const LINK = /\[[^\][]*\]\((?<target>[^)\s]*)\)/g;

export function codeSpan(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** The match of a global pattern that covers `column`. */
export function matchAt(
  pattern: RegExp,
  line: string,
  column: number,
): RegExpExecArray | undefined {
  return [...line.matchAll(pattern)]
    .find(({ index, 0: whole }) => index <= column && column < index + whole.length);
}

/** The topic that a link in `page`, or a piece of code, names at a column of one of its lines. */
export function topicAt(page: string, line: string, column: number): string | undefined {
  const target = matchAt(LINK, line, column)?.groups?.target;
  if (target === undefined) {
    return matchAt(CODE_SPAN, line, column)?.groups?.code.trim().replace(/^:help /, "");
  }
  if (target.includes("://")) return target;
  return target[0] === "#" ? page + target : target.replace(/\.md(?=#|$)/, "");
}

export function cellsOf(row: string): string[] {
  return row.split(/(?<!\\)\|/).slice(1, -1).map((cell) => cell.trim().replaceAll("\\|", "|"));
}

export function rowOf(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  /** A topic, or a web address. */
  readonly target: string;
}

/** What looks like a link inside code is none. */
const CODE_OR_LINK = new RegExp(`${CODE_SPAN.source}|${LINK.source}`, "g");

/** A text as it shows, with only the words of each link, and where those are. */
export function withoutLinks(source: string, page: string = ""): { text: string; links: Link[] } {
  const links: Link[] = [];
  let [text, done] = ["", 0];
  for (const { 0: whole, index, groups } of source.matchAll(CODE_OR_LINK)) {
    if (groups?.target === undefined) continue;
    text += source.slice(done, index);
    const words = whole.slice(1, whole.indexOf("]"));
    links.push({
      from: text.length,
      to: text.length + words.length,
      target: topicAt(page, whole, 0)!,
    });
    [text, done] = [text + words, index + whole.length];
  }
  return { text: text + source.slice(done), links };
}

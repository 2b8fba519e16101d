import type { Row, Styled } from "../../engine/decoration.ts";

export interface Code {
  readonly language: string;
  readonly code: string;
}

/** A line of prose, or code that the syntax worker can colour. */
export type Block = Row | Code;

const MAX_LENGTH = 20_000;
const RULE: Row = [{ text: "─".repeat(20), role: "ui.muted" }];

const ENTITIES: Readonly<Record<string, string>> = {
  nbsp: " ",
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
};

const FENCE = /^\s*(`{3,}|~{3,})\s*([^\s,`]*)[^`]*$/;
const BLOCK_START = /^\s*(?:#{1,6} |[-*+] |\d+[.)] |>|\||```|~~~|([-*_]) ?\1 ?\1)/;

const INLINE = new RegExp(
  [
    /\\(?<escaped>[!-/:-@[-`{-~])/,
    /&(?<entity>nbsp|lt|gt|amp|quot);/,
    /(?<ticks>`+)(?<code>.{1,500}?)\k<ticks>/,
    /!?\[(?<link>[^\]]{0,500})\]\([^)]{0,2000}\)/,
    /(?:\*\*|\b__)(?<bold>\S.{0,500}?)(?:\*\*|__\b)/,
    /(?<![\w*])(?<mark>[*_])(?<italic>[^\s*_].{0,500}?)(?<![\s\\])\k<mark>(?!\w)/,
  ].map(({ source }) => source).join("|"),
  "g",
);

function inline(source: string, role?: string): Styled[] {
  const parts: Styled[] = [];
  let end = 0;
  for (const match of source.matchAll(INLINE)) {
    const { escaped, entity, code, link, bold, italic } = match.groups ?? {};
    parts.push({ text: source.slice(end, match.index), role });
    if (code !== undefined) parts.push({ text: code, role: "markup.raw" });
    else if (link !== undefined) parts.push(...inline(link, "markup.link"));
    else if (bold !== undefined) parts.push(...inline(bold, "markup.bold"));
    else if (italic !== undefined) parts.push(...inline(italic, "markup.italic"));
    else parts.push({ text: escaped ?? ENTITIES[entity], role });
    end = match.index + match[0].length;
  }
  return [...parts, { text: source.slice(end), role }].filter(({ text }) => text !== "");
}

function renderLine(line: string): Row {
  if (/^\s*([-*_])( ?\1){2,}$/.test(line)) return RULE;
  const [, indent, marker, rest] = /^(\s*)(#{1,6}|[-*+>]) +(.*)$/.exec(line) ?? [];
  if (marker === undefined) return inline(line);
  if (marker[0] === "#") return inline(rest, "markup.heading");
  if (marker === ">") return [{ text: "│ ", role: "ui.muted" }, ...inline(rest, "markup.quote")];
  return [{ text: `${indent}• `, role: "markup.list" }, ...inline(rest)];
}

/** Whether `next` goes on with the paragraph that `line` is in. */
function continues(line: string, next: string | undefined): boolean {
  if (!next?.trim() || !line.trim() || BLOCK_START.test(next)) return false;
  return !/(?: {2}|\\)$|^\s*(?:#|\||---|\*\*\*|___)|^ {4}/.test(line);
}

function splitLines(text: string): string[] {
  return text.slice(0, MAX_LENGTH).replaceAll("\t", "    ").trimEnd().split(/\r?\n/);
}

export function renderPlainText(text: string): Block[] {
  return text.trim() === "" ? [] : splitLines(text).map((line) => [{ text: line }]);
}

export function codeBlock(language: string, code: string): Code {
  return { language, code: splitLines(code).join("\n") };
}

/** Markdown as it reads: without its marks, a paragraph to a row, and no needless blank rows. */
export function renderMarkdown(source: string): Block[] {
  const lines = splitLines(source);
  const blocks: Block[] = [];
  let gap = false;
  const add = (block: Block): void => {
    const ruled = block === RULE || blocks.at(-1) === RULE;
    if (gap && blocks.length > 0 && !ruled) blocks.push([]);
    if (block !== RULE || blocks.length > 0) blocks.push(block);
    gap = false;
  };
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index];
    const [, fence, language] = FENCE.exec(line) ?? [];
    if (fence) {
      const first = ++index;
      while (index < lines.length && !lines[index].trimStart().startsWith(fence)) index++;
      add({ language, code: lines.slice(first, index).join("\n") });
    } else if (line.trim() === "") gap = true;
    else {
      while (continues(line, lines[index + 1])) line += ` ${lines[++index].trimStart()}`;
      add(renderLine(line.trimEnd().replace(/\\$/, "")));
    }
  }
  return blocks.at(-1) === RULE ? blocks.slice(0, -1) : blocks;
}

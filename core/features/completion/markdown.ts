import type { MarkedToken, Token, Tokens } from "marked";
import { stringWidth } from "../../base/text/cells.ts";
import { event } from "../../engine/action.ts";
import type { Row, Styled } from "../../engine/decoration.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";

export interface Code {
  readonly language: string;
  readonly code: string;
}

/** A line of prose, or code that the syntax worker can colour. */
export type Block = Row | Code;

/** The library's parser. The host hands it over before the first answer that may hold Markdown. */
type Lexer = (source: string) => readonly Token[];

const lexer = stateField<Lexer | undefined>(undefined);

export const lexerLoaded = event<Lexer>((state, loaded) => lexer.set(state, loaded));

const MAX_LENGTH = 20_000;
const RULE: Row = [{ text: "─".repeat(20), role: "ui.muted" }];
const QUOTE: Row = [{ text: "│ ", role: "ui.muted" }];

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ nbsp: " ", emsp: " ", lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }),
);

const INLINE_ROLES = {
  strong: "markup.bold",
  em: "markup.italic",
  del: "markup.strikethrough",
  link: "markup.link",
  image: "markup.link",
} as const;

/** Other tags stay, since documentation is full of unescaped text such as `Vec<T>`. */
const LAYOUT_TAGS = /<!--[^]*?-->|<\/?(?:a|b|i|p|em|strong|code|pre|span|div|img)(?:\s[^>]*)?>/g;

function withoutEntities(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]+);/gi, (whole, name: string) => {
    const code = name[0] === "#" ? Number(`0${name.slice(1)}`) : undefined;
    return code === undefined ? ENTITIES.get(name) ?? whole : String.fromCodePoint(code);
  });
}

function withoutTags(html: string): string {
  return withoutEntities(html.replace(/<br ?\/?>/g, "\n").replace(LAYOUT_TAGS, ""));
}

/** A hard break comes out as "\n". */
function inline(tokens: readonly Token[], role?: string): Styled[] {
  return (tokens as readonly MarkedToken[]).flatMap((token): Styled[] => {
    switch (token.type) {
      case "strong":
      case "em":
      case "del":
      case "link":
      case "image":
        return inline(token.tokens, INLINE_ROLES[token.type]);
      case "codespan":
        return [{ text: token.text, role: "markup.raw" }];
      case "br":
        return [{ text: "\n" }];
      case "html":
        return [{ text: withoutTags(token.text), role }];
      case "escape":
        return [{ text: token.text, role }];
      default:
        return [{ text: withoutEntities(token.raw).replace(/\n */g, " "), role }];
    }
  });
}

function splitRows(parts: readonly Styled[]): Row[] {
  const rows: Styled[][] = [[]];
  for (const part of parts) {
    if (part.text === "\n") rows.push([]);
    else if (part.text !== "") rows[rows.length - 1].push(part);
  }
  return rows;
}

/** Code keeps its left edge. */
function prefixed(blocks: readonly Block[], first: Row, rest: Row): Block[] {
  return blocks.map((block, index) =>
    "code" in block ? block : [...index === 0 ? first : rest, ...block]
  );
}

function renderList({ items, ordered, start }: Tokens.List, role?: string): Block[] {
  return items.flatMap(({ tokens, task, checked }, index) => {
    const bullet = ordered ? `${Number(start) + index}. ` : "• ";
    const text = task ? `${bullet}[${checked ? "x" : " "}] ` : bullet;
    const indent = [{ text: " ".repeat(bullet.length) }];
    return prefixed(renderBlocks(tokens, role), [{ text, role: "markup.list" }], indent);
  });
}

function renderTable({ header, rows }: Tokens.Table): Row[] {
  const cells = [header, ...rows].map((row, index) =>
    row.map(({ tokens }) => splitRows(inline(tokens, index ? undefined : "markup.bold")).flat())
  );
  const widthOf = (cell: Row): number => stringWidth(cell.map(({ text }) => text).join(""));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => widthOf(row[column]))));
  return cells.map((row) =>
    row.flatMap((cell, column) => [...cell, {
      text: " ".repeat(widths[column] - widthOf(cell) + 2),
    }]).slice(0, -1)
  );
}

function renderBlock(token: MarkedToken, role?: string): Block[] {
  switch (token.type) {
    case "space":
      return [[]];
    case "hr":
      return [RULE];
    case "code":
      return [{ language: /^[^\s,]*/.exec(token.lang ?? "")?.[0] ?? "", code: token.text }];
    case "heading":
      return splitRows(inline(token.tokens, "markup.heading"));
    case "blockquote":
      return prefixed(renderBlocks(token.tokens, "markup.quote"), QUOTE, QUOTE);
    case "list":
      return renderList(token, role);
    case "table":
      return renderTable(token);
    case "html":
      return renderPlainText(withoutTags(token.text));
    case "paragraph":
    case "text":
      return splitRows(inline(token.tokens ?? [token], role));
    default:
      return [];
  }
}

/** No blank row is doubled or stands beside a rule, and neither starts or ends the text. */
function renderBlocks(tokens: readonly Token[], role?: string): Block[] {
  const isGap = (block: Block | undefined): boolean =>
    block === undefined || block === RULE || ("length" in block && block.length === 0);
  const blocks: Block[] = [];
  for (const token of tokens as readonly MarkedToken[]) {
    const spaced = token.type !== "space" && token.raw.endsWith("\n\n");
    for (const block of [...renderBlock(token, role), ...spaced ? [[]] : []]) {
      if (!isGap(block) || !isGap(blocks.at(-1))) blocks.push(block);
      else if (block === RULE && blocks.length > 0) blocks[blocks.length - 1] = RULE;
    }
  }
  return isGap(blocks.at(-1)) ? blocks.slice(0, -1) : blocks;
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

/** Markdown as it reads: without its marks, and a paragraph to a row. */
export function renderMarkdown(state: State, source: string): Block[] {
  const lex = lexer.get(state);
  try {
    return lex ? renderBlocks(lex(splitLines(source).join("\n"))) : renderPlainText(source);
  } catch (error) {
    // Quotes or lists that are nested thousands deep overflow the stack.
    if (!(error instanceof RangeError)) throw error;
    return renderPlainText(source);
  }
}

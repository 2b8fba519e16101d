import type { Token } from "./tokens.ts";

export interface Line {
  readonly text: string;
  readonly start: number;
  /** The width of its indent as it stands. */
  indent: number;
  /** The tokens that start on it, without comments. */
  readonly tokens: Token[];
  /** The string or comment that an earlier line began, with the index of that line. */
  inside: { readonly token: Token; readonly line: number } | undefined;
}

export function isBlankLine(line: Line): boolean {
  return line.text.trim() === "";
}

/** `text` ends with a line break. */
export function splitLines(text: string, tabstop: number): Line[] {
  let next = 0;
  return text.split("\n").slice(0, -1).map((content) => {
    const start = next;
    next += content.length + 1;
    return {
      text: content,
      start,
      indent: widthOf(content, tabstop),
      tokens: [],
      inside: undefined,
    };
  });
}

export function widthOf(line: string, tabstop: number): number {
  let width = 0;
  for (const character of line) {
    if (character === "\t") width += tabstop - width % tabstop;
    else if (character === " ") width++;
    else break;
  }
  return width;
}

/** Hands each token to its line. */
export function placeTokens(lines: readonly Line[], tokens: readonly Token[]): void {
  let index = 0;
  for (const token of tokens) {
    while (lines[index + 1]?.start <= token.from) index++;
    if (token.kind !== "comment") lines[index].tokens.push(token);
    for (let below = index + 1; lines[below]?.start <= token.to; below++) {
      lines[below].inside = { token, line: index };
    }
  }
}

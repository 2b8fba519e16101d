import type { Line } from "./tree.ts";

const CONTINUATION = /^[ \t]*(?:\\|("\\ ))/;

/** The number of a line that belongs to no file or function. */
export const NO_LINE = 0;

export function linesOf(texts: readonly string[], firstNumber: number = 1): Line[] {
  return texts.map((text, index) => ({ number: firstNumber + index, text }));
}

/** Hands out the commands and lines of a script. */
export class Reader {
  /** What is left of the current line, from the `|` or line break after the last command. */
  rest = "";
  number = 0;
  /** A line was wanted and none was left, so more typing could complete the text. */
  ranOut = false;

  /** With `joins`, a line that starts with a backslash goes on from the one before. */
  constructor(
    private readonly lines: readonly Line[],
    private readonly joins: boolean,
    public index: number = 0,
  ) {}

  get isDone(): boolean {
    return this.rest === "" && this.index === this.lines.length;
  }

  /** A line on its own, as of an autocommand or `:g`, may leave its blocks open. */
  get isOneLine(): boolean {
    return this.lines[0]?.number === NO_LINE;
  }

  /** The text from the start of the next command to the end of its line. */
  takeCommands(): string | undefined {
    const { rest } = this;
    this.rest = "";
    return rest === "" ? this.#takeWhole(this.joins) : rest.slice(1);
  }

  /** The next line of a function or heredoc. In the text of an `:execute`, "\n" ends one too. */
  takeLine(joins: boolean = this.joins): string | undefined {
    const { rest } = this;
    if (rest[0] !== "\n") return this.#takeWhole(joins);
    const end = (rest + "\n").indexOf("\n", 1);
    this.rest = rest.slice(end);
    return rest.slice(1, end);
  }

  /** The lines as they stand, up to one that `isEnd`. That one comes last, unless it is missing. */
  takeUntil(isEnd: (text: string) => boolean): Line[] {
    const taken: Line[] = [];
    for (let text; (text = this.takeLine(false)) !== undefined;) {
      taken.push({ number: this.number, text });
      if (isEnd(text)) break;
    }
    return taken;
  }

  #takeWhole(joins: boolean): string | undefined {
    const { lines } = this;
    if (this.index === lines.length) return void (this.ranOut = true);
    let { text, number } = lines[this.index++];
    this.number = number;
    for (; joins && this.index < lines.length; this.index++) {
      const [mark, comment] = CONTINUATION.exec(lines[this.index].text) ?? [];
      if (!mark) break;
      if (!comment) text += lines[this.index].text.slice(mark.length);
    }
    return text;
  }
}

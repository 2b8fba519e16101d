/** Reads a pattern's characters and decides, by the magic level, which are special. */

import { CONTROLS } from "./collection.ts";

/** `\v`, `\m`, `\M` or `\V` (`:help /magic`). */
export type Magic = "v" | "m" | "M" | "V";

interface Token {
  /** One code point; empty at the end of the pattern. */
  readonly character: string;
  readonly special: boolean;
  readonly end: number;
}

const OPERATORS = "()|+=?{@%<>&";
const WILDCARDS = ".[~*";
const ESCAPED = /[1-9ACDFHIKLMOPSUVWXZ_acdfhiklmnopsuvwxz]/;

export class Tokens {
  at = 0;
  /** Nothing but switches such as `\c` has been read since a branch began. */
  atBranchStart = true;
  /** The last special character that was taken, if the last token was one. */
  private previous = "";
  private afterLeadingCaret = false;

  constructor(readonly source: string, public magic: Magic) {}

  peek(): Token {
    const first = this.characterAt(this.at);
    if (first !== "\\" || this.at + 1 === this.source.length) {
      const end = this.at + first.length;
      return { character: first, special: first !== "" && this.isSpecialBare(first), end };
    }
    const character = this.characterAt(this.at + 1), end = this.at + 1 + character.length;
    if (character in CONTROLS) return { character: CONTROLS[character], special: false, end };
    return { character, special: this.isSpecialEscaped(character), end };
  }

  take(): Token {
    const token = this.peek();
    this.at = token.end;
    this.previous = token.special ? token.character : "";
    this.afterLeadingCaret = this.atBranchStart && this.previous === "^";
    this.atBranchStart = false;
    return token;
  }

  /** Takes the next token if it is one of these special characters, and returns it. */
  takeSpecial(characters: string): string | undefined {
    const { character, special } = this.peek();
    return special && characters.includes(character) ? this.take().character : undefined;
  }

  /** Takes `\c`, `\v` and the like, which leave the meaning of a `^` or `*` after them alone. */
  takeSwitch(): string | undefined {
    const { character, special, end } = this.peek();
    if (!special || !"cCZvmMV".includes(character)) return undefined;
    this.at = end;
    if ("vmMV".includes(character)) this.magic = character as Magic;
    return character;
  }

  /** Takes what `shape`, which starts with `^`, matches here, whatever the magic level. */
  takeRaw(shape: RegExp): RegExpExecArray | null {
    const found = shape.exec(this.source.slice(this.at));
    this.at += found?.[0].length ?? 0;
    return found;
  }

  /** How the user writes this operator at the current magic level. */
  spell(operator: string): string {
    return this.magic === "v" || operator === "*" ? operator : `\\${operator}`;
  }

  private characterAt(at: number): string {
    return at < this.source.length ? String.fromCodePoint(this.source.codePointAt(at)!) : "";
  }

  private isSpecialBare(character: string): boolean {
    const { magic } = this;
    if (magic === "V") return false;
    if (character === "^") return magic === "v" || this.atBranchStart || this.previous === "n";
    if (character === "$") return magic === "v" || this.endsBranch();
    if (magic === "M") return false;
    if (character === "*") return !this.atBranchStart && !this.afterLeadingCaret;
    return WILDCARDS.includes(character) || (magic === "v" && OPERATORS.includes(character));
  }

  private isSpecialEscaped(character: string): boolean {
    if (character === "^" || character === "$") return this.magic === "V";
    if (WILDCARDS.includes(character)) return this.magic === "M" || this.magic === "V";
    return OPERATORS.includes(character) ? this.magic !== "v" : ESCAPED.test(character);
  }

  /** Whether the `$` here is followed by the end of a branch or line (`:help /$`). */
  private endsBranch(): boolean {
    return /^(?:\\[cCZvmMV])*(?:$|\\[|&)n]|\\v(?:\\[cCZ])*[|&)])/.test(
      this.source.slice(this.at + 1),
    );
  }
}

import type { Rope } from "../../base/rope/rope.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isBlank, isLineStart, NEWLINE } from "../../base/text/lines.ts";

/**
 * A position that a motion moves while it works. The end of each line is a position too. Every
 * step gives false, at the edge of the text, when it could not be completed.
 */
export class Scanner {
  constructor(readonly text: Rope, public at: number) {}

  get code(): number {
    return this.text.charCodeAt(this.at);
  }

  get atLineEnd(): boolean {
    return this.code === NEWLINE;
  }

  get atLineStart(): boolean {
    return isLineStart(this.text, this.at);
  }

  get onEmptyLine(): boolean {
    return this.atLineEnd && this.atLineStart;
  }

  get onBlank(): boolean {
    return isBlank(this.code);
  }

  /** Whether the character here is one of `characters`. */
  on(characters: string): boolean {
    return characters.includes(String.fromCharCode(this.code));
  }

  forward(): boolean {
    if (this.at === this.text.length - 1) return false;
    this.at = nextGrapheme(this.text, this.at);
    return true;
  }

  back(): boolean {
    if (this.at === 0) return false;
    this.at = previousGrapheme(this.text, this.at);
    return true;
  }

  /** To the next character or empty line, passing over the end of a line. */
  nextCharacter(): boolean {
    return this.forward() && (!this.atLineEnd || this.atLineStart || this.forward());
  }

  previousCharacter(): boolean {
    return this.back() && (!this.atLineEnd || this.atLineStart || this.back());
  }

  /** One character back within the line. */
  left(): boolean {
    return !this.atLineStart && this.back();
  }

  copy(): Scanner {
    return new Scanner(this.text, this.at);
  }
}

import { UserError } from "../../../base/user_error.ts";

/** A place in one line of a script. */
export class Scanner {
  at = 0;
  /** How many expressions have been begun and not ended. */
  depth = 0;

  constructor(readonly text: string) {}

  /** The next character, or "" at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  get rest(): string {
    return this.text.slice(this.at);
  }

  skipBlanks(): this {
    while (this.next === " " || this.next === "\t") this.at++;
    return this;
  }

  take(word: string): boolean {
    const found = this.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  /** `pattern` must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** As `match`, after any blanks, which stay if it does not match. */
  matchAhead(pattern: RegExp): RegExpExecArray | undefined {
    const { at } = this, found = this.skipBlanks().match(pattern);
    if (!found) this.at = at;
    return found;
  }

  expect(word: string, code: number): void {
    if (!this.skipBlanks().take(word)) throw new UserError(`Missing ${word}: ${this.text}`, code);
  }

  /** Whether only a comment or another command follows. */
  isAtEnd(): boolean {
    return '|"\n'.includes(this.skipBlanks().next);
  }

  trailing(): UserError {
    return new UserError(`Trailing characters: ${this.rest}`, 488);
  }
}

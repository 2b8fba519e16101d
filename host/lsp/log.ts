const KEPT_CHARACTERS = 200_000;

/** The latest of what a server wrote to its standard error, and of what became of it. */
export class Log {
  #text = "";

  append(text: string): void {
    this.#text += text.slice(-KEPT_CHARACTERS);
    if (this.#text.length > 2 * KEPT_CHARACTERS) this.#text = this.#text.slice(-KEPT_CHARACTERS);
  }

  /** Adds a line of its own. */
  note(text: string): void {
    this.append(`${this.#text === "" || this.#text.endsWith("\n") ? "" : "\n"}${text}\n`);
  }

  toString(): string {
    return this.#text;
  }
}

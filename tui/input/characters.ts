/** Stands for bytes that are no character. No decoder gives a lone surrogate. */
export const INVALID = "\udfff";

/** Turns the terminal's bytes into text, however they are split across reads. */
export class CharacterDecoder {
  readonly #decoder: TextDecoder;
  /** Whether `#decoder` is sure to hold no part of a character. */
  #endedWhole = true;
  /** The latest three bytes, as one number. */
  #latest = 0;

  constructor(charset: string) {
    this.#decoder = new TextDecoder(charset, { ignoreBOM: true });
  }

  decode(bytes: Uint8Array): string {
    const last = bytes[bytes.length - 1];
    // A single key needs no decoder, which is slow to call.
    if (bytes.length === 1 && last < 0x80 && this.#endedWhole) return String.fromCharCode(last);
    this.#endedWhole = last < 0x80;
    const text = this.#decoder.decode(bytes, { stream: true });
    // The terminal may have sent U+FFFD itself, which is then text like any other.
    let sent = 0;
    for (const byte of text.includes("\ufffd") ? bytes : bytes.subarray(-2)) {
      this.#latest = (this.#latest << 8 | byte) & 0xffffff;
      if (this.#latest === 0xefbfbd) sent++;
    }
    return text.replaceAll("\ufffd", (mark) => sent-- > 0 ? mark : INVALID);
  }
}

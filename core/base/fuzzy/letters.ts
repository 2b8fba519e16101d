/** Text as the matcher compares it: in lower case, decomposed, and without accents. */

/** Letters that Unicode does not decompose, and that people type as their plain neighbours. */
const PLAIN: Readonly<Record<string, string>> = { ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ", ß: "ss" };

/** What one UTF-16 unit is compared as. An accent gives nothing, a Hangul syllable its parts. */
function foldUnit(unit: string): string {
  const lower = unit.toLowerCase();
  return PLAIN[lower] ?? lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
}

function isLetterOrDigit(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code >= 0xc0;
}

function isCapital(code: number): boolean {
  return code >= 65 && code <= 90;
}

/** After punctuation, and at the capitals of camelCase. */
function startsWord(before: number, code: number): boolean {
  return !isLetterOrDigit(before) || (isCapital(code) && !isCapital(before));
}

/** A growing row of folded texts, in flat arrays. */
export class Letters {
  codes: Uint16Array = new Uint16Array(32);
  /** 1 where a word starts. */
  starts: Uint8Array = new Uint8Array(32);
  length: number = 0;

  /** Appends `text`. `origins` gets, for each new letter, its offset in `text`. */
  add(text: string, origins?: number[]): void {
    // No unit decomposes into more than four.
    if (this.length + 4 * text.length > this.codes.length) this.#grow(4 * text.length);
    const { codes, starts } = this;
    let end = this.length;
    for (let at = 0, before = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      starts[end] = startsWord(before, code) ? 1 : 0;
      before = code;
      if (code < 128) {
        codes[end++] = isCapital(code) ? code + 32 : code;
        origins?.push(at);
        continue;
      }
      const folded = foldUnit(text[at]);
      for (let part = 0; part < folded.length; part++) {
        if (part > 0) starts[end] = 0;
        codes[end++] = folded.charCodeAt(part);
        origins?.push(at);
      }
    }
    this.length = end;
  }

  #grow(room: number): void {
    const size = 2 * (this.length + room);
    const [codes, starts] = [new Uint16Array(size), new Uint8Array(size)];
    codes.set(this.codes);
    starts.set(this.starts);
    [this.codes, this.starts] = [codes, starts];
  }
}

export function fold(text: string): Uint16Array {
  const letters = new Letters();
  letters.add(text);
  return letters.codes.slice(0, letters.length);
}

/** The offsets in `text` of some of its folded letters. */
export function offsetsIn(text: string, letters: readonly number[]): readonly number[] {
  if (/^[\0-\x7f]*$/.test(text)) return letters;
  const origins: number[] = [];
  new Letters().add(text, origins);
  return [...new Set(letters.map((letter) => origins[letter]))];
}

/** Spells single characters and word edges as RegExp source, for one kind of text. */

import { escapeCode } from "./collection.ts";
import { keywordTest, wideClasses } from "./keyword.ts";
import type { CharacterSet } from "./syntax.ts";

/**
 * What a stretch of text holds. Most is Latin-1, whose RegExp needs no `u` flag and no Unicode
 * tables; only "marked" text pays for keeping combining marks with their base character.
 */
export type Repertoire = "latin" | "wide" | "marked";

let anyMark: RegExp | undefined;

/** Takes no time for Latin-1 text, which V8 knows by its representation. */
export function repertoireOf(text: string): Repertoire {
  if (!/[^\0-\xff]/.test(text)) return "latin";
  anyMark ??= new RegExp("\\p{M}", "u");
  return anyMark.test(text) ? "marked" : "wide";
}

/** The inside of a class of the Latin-1 characters that pass `test`. */
function latinMembers(test: (code: number) => boolean): string {
  let members = "";
  for (let code = 0; code < 256; code++) {
    if (!test(code)) continue;
    const first = code;
    while (code < 255 && test(code + 1)) code++;
    members += first === code ? escapeCode(code) : `${escapeCode(first)}-${escapeCode(code)}`;
  }
  return members;
}

const BEYOND_LATIN = "(?![\\0-\\xff])";
const EMOJI = `${BEYOND_LATIN}${wideClasses.emoji}`;
const NOT_WORDS = wideClasses.blank + wideClasses.punctuation;

export class Alphabet {
  constructor(
    readonly repertoire: Repertoire,
    private readonly iskeyword: string,
    private readonly ignoreCase: boolean,
  ) {}

  get flags(): string {
    return this.repertoire === "latin" ? "" : "u";
  }

  character(character: string): string {
    const forms = this.ignoreCase
      ? [character, character.toLowerCase(), character.toUpperCase()]
      : [character];
    const codes = [...new Set(forms)]
      .filter((form) => [...form].length === 1)
      .map((form) => form.codePointAt(0)!)
      .filter((code) => code < 256 || this.repertoire !== "latin");
    return codes.length === 1 ? escapeCode(codes[0]) : `[${codes.map(escapeCode).join("")}]`;
  }

  /** One code point of `set`. A "\n" is in it always, never, or only if it is "as-listed". */
  set(set: CharacterSet, newline: boolean | "as-listed"): string {
    const source = this.wideSet(set);
    if (this.repertoire !== "latin") {
      if (newline === "as-listed") return source;
      return newline ? `(?:\\n|(?!\\n)${source})` : `(?:(?!\\n)${source})`;
    }
    const member = new RegExp(source, "u");
    const test = (code: number): boolean =>
      code === 10 && newline !== "as-listed" ? newline : member.test(String.fromCharCode(code));
    return `[${latinMembers(test)}]`;
  }

  /** `\<` or `\>`: a word character on the inner side, and none of its class on the outer. */
  wordEdge(edge: "start" | "end"): string {
    const behind = (kind: string): string =>
      this.repertoire === "marked" ? `(?!\\p{M})${kind}\\p{M}*` : kind;
    const edges = this.wordClasses().map((kind) =>
      edge === "start" ? `(?=${kind})(?<!${behind(kind)})` : `(?<=${behind(kind)})(?!${kind})`
    );
    return `(?:${edges.join("|")})`;
  }

  private wordClasses(): string[] {
    const latin = `[${latinMembers(keywordTest(this.iskeyword))}]`;
    if (this.repertoire === "latin") return [latin];
    const { scripts, emoji } = wideClasses;
    const letters = `(?:${latin}|[^\\0-\\xff${NOT_WORDS}${emoji}${scripts.join("")}])`;
    return [letters, EMOJI, ...scripts.map((script) => `[${script}]`)];
  }

  private wideSet({ folded, exact, keyword, negated }: CharacterSet): string {
    const folds = this.ignoreCase && folded !== "";
    if (!folds && !keyword) return `[${negated ? "^" : ""}${folded}${exact}]`;
    const parts = [folds ? `(?i:[${folded}])` : `[${folded}]`, `[${exact}]`];
    if (keyword) {
      parts.push(...this.wordClasses().map((kind) => keyword === "all" ? kind : `(?!\\d)${kind}`));
    }
    // A look-ahead, so that overlapping parts give a failing match nothing to retry.
    return `(?:(?${negated ? "!" : "="}${parts.join("|")})[^])`;
  }
}

/** Turns a pattern's tree into RegExp source. */

import { type Alphabet, repertoireOf } from "./alphabet.ts";
import type { Anchor, Node, PositionAtom, Repeat, Syntax } from "./syntax.ts";
import { contains, maySkipGroup } from "./traits.ts";

/** In a string, unlike in a buffer, "\n" is an ordinary character (`:help string-match`). */
export type Subject = "buffer" | "string";

/** RegExp source that still lacks the tests for its places. */
export interface Template {
  /** The source; `places[i]` goes between `pieces[i]` and `pieces[i + 1]`. */
  readonly pieces: readonly string[];
  readonly places: readonly PositionAtom[];
  /** The RegExp's group for each of the pattern's, by number; 0 for the whole match. */
  readonly groups: readonly number[];
  /** The empty groups that stand for `\zs` and for `\ze`. */
  readonly bounds: { readonly start: readonly number[]; readonly end: readonly number[] };
  readonly loops: readonly Loop[];
}

/**
 * A repeat in which a round may pass a group by. RegExp then forgets what the group took in an earlier
 * round, and Vim does not: so the rounds are matched again, one at a time.
 */
export interface Loop {
  /** The RegExp's group round all the rounds. */
  readonly capture: number;
  readonly round: Template;
}

/** Literal characters are escaped in the source, so this one is free to mark a gap. */
const GAP = "\0";

export function emit(
  syntax: Syntax,
  alphabet: Alphabet,
  subject: Subject,
  ignoreCase: boolean,
): Template {
  return new Emitter(syntax, alphabet, subject, ignoreCase).template();
}

class Emitter {
  private readonly places: PositionAtom[] = [];
  private readonly groups = [0];
  private readonly bounds = { start: [] as number[], end: [] as number[] };
  private readonly loops: Loop[] = [];
  private captures = 0;
  private behind = false;
  private readonly marked: boolean;

  constructor(
    private readonly syntax: Syntax,
    private readonly alphabet: Alphabet,
    private readonly subject: Subject,
    private readonly ignoreCase: boolean,
  ) {
    this.marked = alphabet.repertoire === "marked";
  }

  template(): Template {
    const body = this.node(this.syntax.root);
    // A match never parts a character from its marks (`:help patterns-composing`).
    const edge = this.marked ? "(?:(?!\\p{M})|(?<![^\\n]))" : "";
    const source = edge + body + edge;
    const { places, groups, bounds, loops } = this;
    return { pieces: source.split(GAP), places, groups, bounds, loops };
  }

  private node(node: Node): string {
    switch (node.kind) {
      case "text":
        return this.text(node.character, node.marks);
      case "set": {
        const newline = node.newline || (this.subject === "string" && "as-listed");
        return this.alphabet.set(node.set, newline) + this.allMarks();
      }
      case "newline":
        return "\\n";
      case "marks":
        return this.allMarks();
      case "anchor":
        return this.anchor(node.anchor);
      case "place":
        this.places.push(node.place);
        return GAP;
      case "bound":
        this.bounds[node.side].push(++this.captures);
        return "()";
      case "reference":
        if (!this.syntax.groups.has(node.group)) return "";
        return `(?${this.ignoreCase ? "i" : ""}:\\k<g${node.group}>)`;
      case "sequence":
        return node.items.map((item) => this.node(item)).join("");
      case "choice":
        return `(?:${node.items.map((item) => this.node(item)).join("|")})`;
      case "group":
        return this.group(node.group, node.body);
      case "atomic":
        return this.atomic(node.body);
      case "look": {
        const outer = this.behind;
        this.behind = node.behind;
        const body = this.node(node.body);
        this.behind = outer;
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${body})`;
      }
      case "repeat":
        return this.repeat(node);
    }
  }

  private allMarks(): string {
    return this.marked ? "\\p{M}*(?!\\p{M})" : "";
  }

  private text(character: string, marks: string): string {
    if (this.marked && repertoireOf(character) === "marked") {
      return `\\P{M}${this.withMarks(character + marks)}`;
    }
    const nul = character === "\n" && this.subject === "buffer";
    const base = this.alphabet.character(nul ? "\0" : character);
    if (this.syntax.ignoreMarks) return base + this.allMarks();
    if (marks === "") return base;
    return this.marked ? base + this.withMarks(marks) : "[]";
  }

  /** A run of marks that holds all of these, in any order. */
  private withMarks(marks: string): string {
    const wanted = [...marks].map((mark) => `(?=\\p{M}*${this.alphabet.character(mark)})`);
    return wanted.join("") + this.allMarks();
  }

  private anchor(anchor: Anchor): string {
    const lines = this.subject === "buffer";
    switch (anchor) {
      case "line-start":
        return lines ? "(?<=^|\\n)" : "^";
      case "line-end":
        return lines ? "(?=\\n|$)" : "$";
      case "start":
        return "^";
      case "end":
        return lines ? "(?=\\n$)" : "$";
      case "word-start":
        return this.alphabet.wordEdge("start");
      case "word-end":
        return this.alphabet.wordEdge("end");
    }
  }

  private group(group: number, body: Node): string {
    this.groups[group] = ++this.captures;
    // Names slow a RegExp's results down, so only groups that are referred to get one.
    const named = contains(
      this.syntax.root,
      (node) => node.kind === "reference" && node.group === group,
    );
    return `(${named ? `?<g${group}>` : ""}${this.node(body)})`;
  }

  /** A look-ahead never gives back what it matched. Backwards, the trick does not work. */
  private atomic(body: Node): string {
    if (this.behind) return this.node(body);
    const capture = ++this.captures;
    return `(?:(?=(${this.node(body)}))\\${capture})`;
  }

  private repeat({ body, min, max, lazy }: Repeat): string {
    const count = (bound: number): string => String(Math.min(bound, 2 ** 30));
    const bounds = `{${count(min)},${max === Infinity ? "" : count(max)}}`;
    const rounds = (): string => `(?:${this.node(body)})${bounds}${lazy ? "?" : ""}`;
    const isAlone = !contains(body, ({ kind }) => kind === "place" || kind === "reference");
    if (max < 2 || this.behind || !isAlone || !maySkipGroup(body)) return rounds();
    const round = emit(
      { ...this.syntax, root: body },
      this.alphabet,
      this.subject,
      this.ignoreCase,
    );
    this.loops.push({ capture: ++this.captures, round });
    return `(${rounds()})`;
  }
}

/** Parses Vim's pattern syntax (`:help pattern`). */

import { UserError } from "../user_error.ts";
import { classNamed, collectionEnd, parseCollection, readNumbered } from "./collection.ts";
import type { Anchor, Node, PositionAtom, Syntax } from "./syntax.ts";
import { type Magic, Tokens } from "./tokens.ts";

const MULTIS = "*+=?{@";
const MAX_DEPTH = 200;
const ANCHORS: Readonly<Record<string, Anchor>> = {
  "^": "line-start",
  "$": "line-end",
  "<": "word-start",
  ">": "word-end",
};
const UNITS = { l: "line", c: "column", v: "screen-column" } as const;

/** `tilde` is what `~` matches: the last substitute string. Throws a UserError on a mistake. */
export function parsePattern(source: string, magic: Magic, tilde: string | undefined): Syntax {
  return new Parser(new Tokens(source, magic), tilde).parse();
}

function fail(cause: string, code?: number): never {
  throw new UserError(`Invalid pattern: ${cause}`, code);
}

function sequence(items: Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "sequence", items };
}

function text(character: string, marks = ""): Node {
  return { kind: "text", character, marks };
}

function repeat(body: Node, min: number, max: number, lazy = false): Node {
  return { kind: "repeat", body, min, max, lazy };
}

function place(unit: PositionAtom["unit"], relation = "", value = ""): Node {
  return {
    kind: "place",
    place: { unit, relation: (relation || "=") as PositionAtom["relation"], value },
  };
}

class Parser {
  private readonly groups = new Map<number, Node>();
  private opened = 0;
  private depth = 0;
  private ignoreCase: boolean | undefined;
  private ignoreMarks = false;

  constructor(private readonly tokens: Tokens, private readonly tilde: string | undefined) {}

  parse(): Syntax {
    const root = this.choice();
    if (this.tokens.takeSpecial(")")) fail(`unmatched ${this.tokens.spell(")")}`, 55);
    const { groups, ignoreCase, ignoreMarks } = this;
    return { root, groups, ignoreCase, ignoreMarks };
  }

  private choice(): Node {
    const items = [this.branch()];
    while (this.tokens.takeSpecial("|")) items.push(this.branch());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  /** In `a\&b`, all but the last part only look ahead. */
  private branch(): Node {
    const items: Node[] = [];
    let body = this.concat();
    for (; this.tokens.takeSpecial("&"); body = this.concat()) {
      items.push({ kind: "look", body, behind: false, negated: false });
    }
    return sequence([...items, body]);
  }

  private concat(): Node {
    const items: Node[] = [];
    this.tokens.atBranchStart = true;
    for (;;) {
      this.switches();
      const { character, special } = this.tokens.peek();
      if (character === "" || (special && "|&)".includes(character))) return sequence(items);
      items.push(this.piece());
    }
  }

  private switches(): void {
    for (let name = this.tokens.takeSwitch(); name; name = this.tokens.takeSwitch()) {
      if (name === "c") this.ignoreCase = true;
      if (name === "C") this.ignoreCase ??= false;
      if (name === "Z") this.ignoreMarks = true;
    }
  }

  private piece(): Node {
    const atom = this.atom();
    const multi = this.tokens.takeSpecial(MULTIS);
    if (!multi) return atom;
    if (atom.kind === "bound" && !"=?".includes(multi)) {
      fail("\\zs and \\ze cannot be repeated", 888);
    }
    const piece = this.applyMulti(atom, multi);
    const nested = this.tokens.takeSpecial(MULTIS);
    if (nested) fail(`${this.tokens.spell(nested)} cannot follow ${this.tokens.spell(multi)}`, 871);
    return piece;
  }

  private applyMulti(body: Node, multi: string): Node {
    if (multi === "{") return this.counted(body);
    if (multi === "@") return this.look(body);
    return repeat(body, multi === "+" ? 1 : 0, "*+".includes(multi) ? Infinity : 1);
  }

  private counted(body: Node): Node {
    const [, lazy, first, comma, second] = this.tokens.takeRaw(/^(-?)(\d*)(,?)(\d*)\\?\}/) ??
      fail(`${this.tokens.spell("{")} needs the form {n,m}`, 554);
    const last = comma ? second : first;
    const bounds = [Number(first), last === "" ? Infinity : Number(last)];
    return repeat(body, Math.min(...bounds), Math.max(...bounds), lazy !== "");
  }

  private look(body: Node): Node {
    const [, operator] = this.tokens.takeRaw(/^\d*(>|<?\\?[=!])/) ??
      fail(`${this.tokens.spell("@")} must be followed by =, !, <=, <! or >`, 869);
    if (operator === ">") return { kind: "atomic", body };
    return { kind: "look", body, behind: operator[0] === "<", negated: operator.endsWith("!") };
  }

  private atom(): Node {
    const { character, special } = this.tokens.take();
    if (!special) return text(character, this.marks());
    if (character in ANCHORS) return { kind: "anchor", anchor: ANCHORS[character] };
    if (character >= "1" && character <= "9") return this.reference(Number(character));
    switch (character) {
      case "(":
        return this.group();
      case "[":
        return this.collection(false) ?? text("[");
      case "n":
        return { kind: "newline" };
      case "_":
        return this.withNewline();
      case "%":
        return this.percent();
      case "z":
        return this.bound();
      case "~":
        if (this.tilde === undefined) fail("~ needs a previous substitute string", 33);
        return { kind: "sequence", items: [...this.tilde].map((each) => text(each)) };
    }
    const set = classNamed(character) ??
      fail(`${this.tokens.spell(character)} follows nothing`, 866);
    return { kind: "set", set, newline: false };
  }

  /** The combining marks that follow a literal character and form one atom with it. */
  private marks(): string {
    if (!(this.tokens.source.charCodeAt(this.tokens.at) >= 0x300)) return "";
    return this.tokens.takeRaw(new RegExp("^\\p{M}+", "u"))?.[0] ?? "";
  }

  private group(): Node {
    const group = ++this.opened;
    if (group > 9) fail(`more than nine ${this.tokens.spell("(")}`, 872);
    const body = this.parenthesized("(");
    this.groups.set(group, body);
    return { kind: "group", group, body };
  }

  private parenthesized(opener: string): Node {
    if (++this.depth > MAX_DEPTH) fail("groups are nested too deeply");
    const body = this.choice();
    if (!this.tokens.takeSpecial(")")) {
      fail(`unmatched ${this.tokens.spell(opener)}`, opener === "(" ? 54 : 53);
    }
    this.depth--;
    return body;
  }

  private reference(group: number): Node {
    const inLookBehind = /@\d*<[=!]/.test(this.tokens.source.slice(this.tokens.at));
    if (!this.groups.has(group) && !inLookBehind) fail(`\\${group} refers to no earlier group`, 65);
    return { kind: "reference", group };
  }

  private collection(withNewline: boolean): Node | undefined {
    const { source, at } = this.tokens;
    const end = collectionEnd(source, at);
    if (end < 0) return undefined;
    this.tokens.at = end + 1;
    const { set, newline } = parseCollection(source.slice(at, end));
    return { kind: "set", set, newline: newline || withNewline };
  }

  private withNewline(): Node {
    const character = this.tokens.takeRaw(/^./)?.[0] ?? "";
    if (character === "^" || character === "$") {
      return { kind: "anchor", anchor: ANCHORS[character] };
    }
    if (character === "[") return this.collection(true) ?? text("[");
    const set = classNamed(character) ?? fail(`\\_${character} is not a character class`, 877);
    return { kind: "set", set, newline: true };
  }

  private bound(): Node {
    const [letter] = this.tokens.takeRaw(/^[se]/) ?? fail("\\z must be followed by s or e", 867);
    return { kind: "bound", side: letter === "s" ? "start" : "end" };
  }

  private percent(): Node {
    const { tokens } = this;
    const numbered = readNumbered(tokens.source, tokens.at);
    if (numbered) {
      tokens.at = numbered.end;
      return text(String.fromCodePoint(numbered.code));
    }
    // `\%#=1` picks one of Vim's engines, which all match the same.
    if (tokens.takeRaw(/^#=[012]/)) {
      tokens.atBranchStart = true;
      return sequence([]);
    }
    const measured = tokens.takeRaw(/^([<>]?)(?:(\d+|\.)([lcv])|'(.))/);
    if (!measured) return this.percentSign();
    const [, relation, number, unit, mark] = measured;
    return place(mark ? "mark" : UNITS[unit as keyof typeof UNITS], relation, mark ?? number);
  }

  private percentSign(): Node {
    const sign = this.tokens.takeRaw(/^\\?(.)/)?.[1] ?? "";
    switch (sign) {
      case "(":
        return { kind: "sequence", items: [this.parenthesized("%(")] };
      case "[":
        return this.optionalSequence();
      case "^":
      case "$":
        return { kind: "anchor", anchor: sign === "^" ? "start" : "end" };
      case "V":
      case "#":
        return place(sign === "V" ? "visual" : "cursor");
      case "C":
        return { kind: "marks" };
    }
    return fail(`${this.tokens.spell("%")}${sign} is not an atom`, 867);
  }

  /** `\%[abc]` is `\%(a\%(bc\=\)\=\)\=`. */
  private optionalSequence(): Node {
    const atoms: Node[] = [];
    while (!this.tokens.takeRaw(/^\]/)) {
      if (this.tokens.peek().character === "") {
        fail(`missing ] after ${this.tokens.spell("%[")}`, 69);
      }
      atoms.push(this.atom());
    }
    if (atoms.length === 0) fail(`empty ${this.tokens.spell("%[]")}`, 70);
    return atoms.reduceRight((rest, atom) => repeat(sequence([atom, rest]), 0, 1), sequence([]));
  }
}

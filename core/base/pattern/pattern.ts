/** A Vim pattern, compiled to RegExp. */

import { UserError } from "../user_error.ts";
import { Alphabet, type Repertoire, repertoireOf } from "./alphabet.ts";
import { emit, type Subject, type Template } from "./emit.ts";
import { isAllLead, leadOf, type Literal } from "./lead.ts";
import { parsePattern } from "./parse.ts";
import { Reach } from "./reach.ts";
import type { PositionAtom, Syntax } from "./syntax.ts";
import { contains, looksBehind, mayBeEmpty, ways } from "./traits.ts";
import { columnSource } from "./places.ts";

export interface PatternOptions {
  readonly ignoreCase?: boolean;
  readonly smartCase?: boolean;
  /** 'magic', which is on unless this is false. */
  readonly magic?: boolean;
  readonly iskeyword?: string;
  /** What `~` matches: the last substitute string. */
  readonly tilde?: string;
}

export interface Match {
  /** Where the attempt began: before `from` if the pattern has `\zs`. */
  readonly start: number;
  readonly from: number;
  readonly to: number;
  /** The text of the match, then of its groups. */
  readonly groups: readonly (string | undefined)[];
}

const CACHE_SIZE = 200;

function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(key, value = make());
  }
  return value;
}

/** The pattern as one RegExp, for one kind of text. */
export class Matcher {
  private readonly regexp: RegExp;
  /** The RegExp's own result is the match: no `\zs`, `\ze` or groups beside the pattern's. */
  private readonly direct: boolean;

  private readonly rounds: readonly Matcher[];

  constructor(source: string, flags: string, private readonly template: Template) {
    this.rounds = template.loops.map(({ round }) =>
      new Matcher(round.pieces[0], flags + (flags.includes("y") ? "" : "y"), round)
    );
    const bounded =
      template.bounds.start.length + template.bounds.end.length + template.loops.length > 0;
    this.regexp = new RegExp(source, `g${flags}${bounded ? "d" : ""}`);
    this.direct = !bounded && template.groups.every((capture, group) => capture === group);
  }

  /** The first match in `text` that starts at or after `from`; offsets count from `base`. */
  exec(text: string, from: number, base: number): Match | undefined {
    const found = this.run(text, from - base);
    if (!found) return undefined;
    const start = base + found.index;
    if (this.direct) return { start, from: start, to: start + found[0].length, groups: found };
    const { groups, bounds } = this.template;
    const passed = (captures: readonly number[]): number | undefined =>
      found.indices?.[captures.findLast((capture) => found[capture] !== undefined) ?? -1]?.[0];
    const first = passed(bounds.start) ?? found.index;
    const last = Math.max(first, passed(bounds.end) ?? found.index + found[0].length);
    const texts: (string | undefined)[] = groups.map((capture) =>
      capture === 0 ? text.slice(first, last) : found[capture]
    );
    for (const [index, { capture }] of this.template.loops.entries()) {
      const [from, to] = found.indices?.[capture] ?? [0, 0];
      this.rounds[index].groupsOfRounds(text, from, to).forEach((taken, group) =>
        texts[group] ??= taken
      );
    }
    return { start, from: base + first, to: base + last, groups: texts };
  }

  /** What each group last took, in matches that follow one another from `from` up to `to`. */
  private groupsOfRounds(text: string, from: number, to: number): (string | undefined)[] {
    const taken: (string | undefined)[] = [];
    for (
      let round;
      (round = this.exec(text, from, 0)) && round.to > from && round.to <= to;
      from = round.to
    ) {
      round.groups.forEach((part, group) => taken[group] = part ?? taken[group]);
    }
    return taken;
  }

  private run(text: string, from: number): RegExpExecArray | null {
    const { regexp } = this;
    try {
      for (;;) {
        regexp.lastIndex = from;
        const found = regexp.exec(text);
        // V8 finds empty matches inside surrogate pairs, and steps back out of one at the start.
        if (!found || !regexp.unicode) return found;
        if (found.index >= from && !splitsPair(text, found.index)) return found;
        from = Math.max(from, found.index) + 1;
      }
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
      throw new UserError("The pattern needs too much memory to match; try a simpler one", 363);
    }
  }
}

function splitsPair(text: string, index: number): boolean {
  return index > 0 && text.codePointAt(index - 1)! > 0xffff;
}

export class Pattern {
  readonly ahead: Reach;
  readonly behind: Reach;
  readonly looksBehind: boolean;
  readonly mayBeEmpty: boolean;
  /** Whether it has atoms such as `\%V`, which depend on more than the text. */
  readonly hasPlaces: boolean;
  /** What every attempt starts with: see `leadOf`. */
  readonly lead: string;
  readonly literal: Literal | undefined;
  private readonly templates = new Map<string, Template>();
  private readonly forStrings: Partial<Record<Repertoire, Matcher>> = {};
  private readonly matchers = new Map<string, Matcher>();

  constructor(
    private readonly syntax: Syntax,
    private readonly ignoreCase: boolean,
    private readonly iskeyword: string,
  ) {
    this.ahead = new Reach(syntax, this.alphabet("latin"), false);
    this.behind = new Reach(syntax, this.alphabet("latin"), true);
    this.looksBehind = looksBehind(syntax.root);
    this.lead = syntax.ignoreMarks ? "" : leadOf(syntax.root);
    this.literal = isAllLead(syntax.root, this.lead) ? { word: this.lead, ignoreCase } : undefined;
    this.mayBeEmpty = mayBeEmpty(syntax.root);
    this.hasPlaces = contains(syntax.root, (node) => node.kind === "place");
  }

  /** Whether matching all through a text of `length` is sure to be quick, or else linear. */
  isHarmless(length: number): boolean {
    const each = ways(this.syntax.root, length);
    return each <= 64 || each * length <= 1e7;
  }

  /** The first match in a string, in which "\n" is an ordinary character. */
  matchString(text: string, from = 0): Match | undefined {
    const matcher = this.hasPlaces
      ? this.matcher(text, "string", (place) => columnSource(place, text))
      : this.forStrings[repertoireOf(text)] ??= this.matcher(text, "string");
    return matcher.exec(text, from, 0);
  }

  /** The matcher that suits `text`, with `locate` giving the RegExp source for each place: by default, nowhere. */
  matcher(
    text: string,
    subject: Subject,
    locate: (place: PositionAtom) => string = () => "[]",
  ): Matcher {
    const repertoire = repertoireOf(text);
    const template = this.template(repertoire, subject);
    const tests = template.places.map(locate);
    return cached(this.matchers, `${repertoire} ${subject} ${tests}`, () => {
      const source = template.pieces.map((piece, i) => piece + (tests[i] ?? "")).join("");
      return new Matcher(source, this.alphabet(repertoire).flags, template);
    });
  }

  private template(repertoire: Repertoire, subject: Subject): Template {
    const make = (): Template =>
      emit(this.syntax, this.alphabet(repertoire), subject, this.ignoreCase);
    return cached(this.templates, repertoire + subject, make);
  }

  private alphabet(repertoire: Repertoire): Alphabet {
    return new Alphabet(repertoire, this.iskeyword, this.ignoreCase);
  }
}

/** Whether 'smartcase' sees a capital: the letters of `\S`, `\_S` and `\%V` do not count. */
function hasCapital(source: string): boolean {
  const escapes = source.includes("\\v") ? /\\[_%]?.|%./gs : /\\[_%]?./gs;
  const letters = source.replace(escapes, "");
  return letters !== letters.toLowerCase();
}

const patterns = new Map<string, Pattern>();

/** Compiles a Vim pattern, or throws a UserError that names its mistake. Cached. */
export function compilePattern(source: string, options: PatternOptions = {}): Pattern {
  const { magic = true, iskeyword = "@,48-57,_,192-255" } = options;
  const ignoreCase = !!options.ignoreCase && !(options.smartCase && hasCapital(source));
  const tilde = source.includes("~") ? options.tilde : undefined;
  return cached(patterns, JSON.stringify([source, magic, iskeyword, ignoreCase, tilde]), () => {
    const syntax = parsePattern(source, magic ? "m" : "M", tilde);
    return new Pattern(syntax, syntax.ignoreCase ?? ignoreCase, iskeyword);
  });
}

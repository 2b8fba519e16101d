/**
 * Matches paths against globs. It follows all choices at once and expands no braces, so a match costs
 * at most the length of the glob times that of the path, where a RegExp may take exponential time.
 */
import { baseName } from "./path.ts";
import { remembered } from "./remembered.ts";
import { UserError } from "./user_error.ts";

/** Given the ascending offsets in a text at which it may start, gives those at which it may end. */
type Step = (text: string, starts: readonly number[]) => readonly number[];

const DEEPEST_BRACES = 64;
const MOST_CHOICES = 1024;

function each(endsOf: (text: string, start: number) => readonly number[]): Step {
  return (text, starts) => ascending(starts.flatMap((start) => endsOf(text, start)));
}

function ascending(offsets: readonly number[]): number[] {
  return [...new Set(offsets)].sort((a, b) => a - b);
}

function character(fits: (character: string) => boolean): Step {
  return (text, starts) =>
    starts.filter((at) => at < text.length && fits(text[at])).map((at) => at + 1);
}

function anyRun(crossesFolders: boolean): Step {
  return (text, starts) => {
    const ends: number[] = [];
    for (let at of starts) {
      if (at <= (ends.at(-1) ?? -1)) continue;
      do ends.push(at); while (at < text.length && (text[at++] !== "/" || crossesFolders));
    }
    return ends;
  };
}

function inOrder(steps: readonly Step[]): Step {
  return (text, starts) => steps.reduce((at, step) => at.length ? step(text, at) : at, starts);
}

function anyOf(steps: readonly Step[]): Step {
  return (text, starts) => ascending(steps.flatMap((step) => step(text, starts)));
}

function numberBetween(low: number, high: number): Step {
  return each((text, start) => {
    const digits = /^-?[1-9]\d*|^0/.exec(text.slice(start, start + 16))?.[0] ?? "";
    return [...digits].map((_, index) => digits.slice(0, index + 1))
      .filter((part) => Number(part) >= low && Number(part) <= high)
      .map((part) => start + part.length);
  });
}

/** What stands between `[` and `]`. */
function collection(body: string): Step {
  const isNegated = body[0] === "!" || body[0] === "^";
  const ranges = [...body.slice(Number(isNegated)).matchAll(/\\?(.)(?:-\\?(.))?/gs)];
  return character((one) =>
    one !== "/" && ranges.some(([, low, high = low]) => one >= low && one <= high) !== isNegated
  );
}

const TOKEN = /\\.|\/\*\*\/|\*+|\[[!^]?(?:\\.|[^\]\\/]){1,256}\]|\{-?\d+\.\.-?\d+\}|./gs;
const SLASH = character((one) => one === "/");

function stepOf(token: string, starCrosses: boolean): Step {
  if (token === "/**/") return anyOf([SLASH, inOrder([SLASH, anyRun(true), SLASH])]);
  if (token[0] === "*") return anyRun(starCrosses || token.length > 1);
  if (token === "?") return character((one) => one !== "/");
  if (token.length === 1 || token[0] === "\\") return character((one) => one === token.at(-1));
  if (token[0] === "[") return collection(token.slice(1, -1));
  const [low, high] = token.slice(1, -1).split("..").map(Number);
  return numberBetween(low, high);
}

/** Braces without a comma, or without their partner, are plain text. */
function compile(glob: string, starCrosses: boolean): Step {
  /** For each open brace, and the glob round them, its choices so far. */
  const open: Step[][][] = [[[]]];
  const add = (step: Step): void => void open.at(-1)?.at(-1)?.push(step);
  const plain = (token: string): Step => stepOf(token, starCrosses);
  for (const token of glob.match(TOKEN) ?? []) {
    if (open.length > DEEPEST_BRACES) throw new Error("its braces are nested too deeply");
    if (token === "{") open.push([[]]);
    else if (token === "," && open.length > 1) open.at(-1)?.push([]);
    else if (token === "}" && open.length > 1) {
      const choices = open.pop()?.map(inOrder) ?? [];
      add(choices.length > 1 ? anyOf(choices) : inOrder([plain("{"), ...choices, plain("}")]));
    } else add(plain(token));
  }
  return inOrder(
    open.flatMap((choices, depth) =>
      choices.flatMap((steps, index) => depth === 0 ? steps : [plain(index ? "," : "{"), ...steps])
    ),
  );
}

/** A glob that matches only `name`. */
export function escapeGlob(name: string): string {
  return name.replace(/[\\*?[\]{},]/g, "\\$&");
}

export function unescapeGlob(glob: string): string {
  return glob.replace(/\\(.)/gs, "$1");
}

export function hasWildcards(glob: string): boolean {
  return /[*?]|\[.+\]|\{.*,.*\}/s.test(glob.replace(/\\./gs, "_"));
}

/** The globs that `a{b,c}` stands for. */
export function expandBraces(glob: string): string[] {
  const done = new Set<string>();
  for (const rest = [glob]; rest.length > 0;) {
    if (done.size + rest.length > MOST_CHOICES) throw new UserError("Too many choices in braces");
    const next = rest.pop()!;
    const innermost = /\{[^{},]*(?:,[^{},]*)+\}/.exec(next.replace(/\\./gs, "__"));
    if (!innermost) done.add(next);
    else {
      const [before, after] = [
        next.slice(0, innermost.index),
        next.slice(innermost.index + innermost[0].length),
      ];
      const choices = next.slice(before.length + 1, next.length - after.length - 1).split(
        /(?<!\\),/,
      );
      rest.push(...choices.reverse().map((choice) => before + choice + after));
    }
  }
  return [...done];
}

/** For testing many names against one glob. */
export function globTest(glob: string): (path: string) => boolean {
  const step = compile(glob, false);
  return (path) => step(path, [0]).includes(path.length);
}

/** `*` and `?` stay within one name; there are also `**`, `[a-z]`, `{a,b}` and `{1..9}`. */
export function matchesGlob(glob: string, path: string): boolean {
  return globTest(glob)(path);
}

const filePattern = remembered((glob: string) => compile(glob, true), 512);

/** A quick refusal, for a glob with no wildcard but `*`. */
function holdsItsLetters(glob: string, text: string): boolean {
  return /[\\?[{]|\*\*/.test(glob) || glob.split("*").every((part) => text.includes(part));
}

/**
 * Whether one of the comma-separated patterns matches, as in `:help file-pattern`: `*` also takes
 * slashes, and a pattern without a slash is tried on the last name alone.
 */
export function matchesFilePatterns(patterns: string, path: string, home: string): boolean {
  return (patterns.match(/(?:\\.|\{[^{}]*\}|[^,])+/gs) ?? []).some((pattern) => {
    const text = pattern.includes("/") ? path : baseName(path);
    const glob = pattern.replace(/^~(?=\/)/, () => home.replace(/[^/]/g, "\\$&"));
    return holdsItsLetters(glob, text) && filePattern(glob)(text, [0]).includes(text.length);
  });
}

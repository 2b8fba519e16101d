/** Compiles what a search looks for. */
import { compilePattern } from "../../core/base/pattern/pattern.ts";
import { literally, type Needle, type RegexpNeedle } from "../../core/features/grep/requests.ts";
import { tryTo } from "../files/errors.ts";

export interface Found {
  readonly from: number;
  readonly to: number;
  readonly groups: readonly (string | undefined)[];
}

/** Given whole lines, gives the function for the first match at or after an offset in them. */
export type Finder = (text: string) => (from: number) => Found | undefined;

/** grep has these, and JavaScript does not. */
const WORD_EDGES: Readonly<Record<string, string | undefined>> = {
  "\\<": "\\b(?=\\w)",
  "\\>": "\\b(?<=\\w)",
};

/** The lax syntax allows `\-` and a lone `{`; what fits neither syntax is taken as plain text. */
function compile({ source, ignoreCase, isPlain }: RegexpNeedle): RegExp {
  const flags = ignoreCase ? "gmi" : "gm";
  const plain = literally(source);
  const spelled = isPlain
    ? plain
    : source.replace(/\\./gs, (escape) => WORD_EDGES[escape] ?? escape);
  return tryTo(() => new RegExp(spelled, flags + "u")) ?? tryTo(() => new RegExp(spelled, flags)) ??
    new RegExp(plain, flags);
}

export function regexpOf(needle: RegexpNeedle): RegExp {
  const bare = compile(needle);
  return needle.wholeWord ? new RegExp(`(?<!\\w)(?:${bare.source})(?!\\w)`, bare.flags) : bare;
}

/** The whole text is searched for speed; a match that spans lines is tried again on its first. */
function findInLine(regexp: RegExp, text: string, from: number): Found | undefined {
  while (from < text.length) {
    regexp.lastIndex = from;
    const rough = regexp.exec(text);
    if (!rough) return undefined;
    const { index, 0: whole } = rough;
    if (!whole.includes("\n")) return { from: index, to: index + whole.length, groups: [whole] };
    const start = index === 0 ? 0 : text.lastIndexOf("\n", index - 1) + 1;
    const end = text.indexOf("\n", index);
    regexp.lastIndex = index - start;
    const exact = regexp.exec(text.slice(start, end));
    if (exact) {
      return { from: start + exact.index, to: start + regexp.lastIndex, groups: [exact[0]] };
    }
    from = end + 1;
  }
  return undefined;
}

export function finderOf(needle: Needle): Finder {
  if (needle.kind === "regexp") {
    const regexp = regexpOf(needle);
    return (text) => (from) => findInLine(regexp, text, from);
  }
  const pattern = compilePattern(needle.source, needle.options);
  if (pattern.hasPlaces) throw new Error("A search of files cannot use \\%V, \\%l and their kin");
  return (text) => {
    const matcher = pattern.matcher(text, "buffer", () => "");
    return (from) => matcher.exec(text, from, 0);
  };
}

/** Finds plain text that a file must hold for a pattern to match in it. */
import { parsePattern } from "../../core/base/pattern/parse.ts";
import type { Node } from "../../core/base/pattern/syntax.ts";
import type { Needle } from "../../core/features/grep/requests.ts";
import { regexpOf } from "./needle.ts";

/** Every match holds one of these, in some case. With none, nothing is known. */
type Literals = readonly string[];

/** Stands for anything that is not one certain character. */
const GAP = "\0";

/** Only ASCII is the same bytes in every encoding that a file may have. */
function longestRun(text: string): Literals {
  const longest = text.split(/[^ -~]/).reduce((a, b) => b.length > a.length ? b : a);
  return longest === "" ? [] : [longest];
}

function oneOf(branches: readonly Literals[]): Literals {
  return branches.every((branch) => branch.length > 0) ? branches.flat() : [];
}

function bestOf(parts: readonly Literals[]): Literals {
  const shortest = (literals: Literals): number =>
    literals.length === 0 ? 0 : Math.min(...literals.map(({ length }) => length));
  return parts.reduce((a, b) => shortest(b) > shortest(a) ? b : a, []);
}

function inNode(node: Node): Literals {
  if (node.kind === "choice") return oneOf(node.items.map(inNode));
  if (node.kind === "group" || node.kind === "atomic") return inNode(node.body);
  if (node.kind !== "sequence") return [];
  const text = node.items.map((item) =>
    item.kind === "text" ? item.character + (item.marks && GAP) : GAP
  );
  return bestOf([longestRun(text.join("")), ...node.items.map(inNode)]);
}

/** An escape takes with it all that could be part of it, as in `\x41` and `\k<name>`. */
const TOKEN =
  /\\(?:[pPu]\{[^}|()]*\}|k<\w*>|[xuc\d]\w*|.)|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<\w+>|[\w-]*:))?|\{[\d,]*\}|./gs;
const QUANTIFIER = /^(?:[*+?]|\{.*\})$/;

/** Reads a valid RegExp's tokens up to the end of the open group. */
function inGroup(tokens: string[]): Literals {
  const branches: Literals[] = [];
  let [text, groups]: [string, Literals[]] = ["", []];
  for (;;) {
    const token = tokens.shift() ?? ")";
    if (token === "|" || token === ")") {
      branches.push(bestOf([longestRun(text), ...groups]));
      if (token === ")") return oneOf(branches);
      [text, groups] = ["", []];
      continue;
    }
    const inner = token[0] === "(" ? inGroup(tokens) : [];
    const isRepeated = QUANTIFIER.test(tokens[0] ?? "");
    if (!isRepeated && !token.endsWith("!")) groups.push(inner);
    const isPlain = /^(?:\\\W|[^\\.^$*+?([])$/.test(token);
    text += isPlain && !isRepeated ? token.at(-1) : GAP;
  }
}

export function literalsOf(needle: Needle): Literals {
  if (needle.kind === "regexp") {
    return inGroup(regexpOf(needle).source.match(TOKEN) ?? []);
  }
  const { magic = true, tilde } = needle.options;
  const { root, ignoreMarks } = parsePattern(needle.source, magic ? "m" : "M", tilde);
  return ignoreMarks ? [] : inNode(root);
}

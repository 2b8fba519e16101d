import type { Node, Range as Extent, Tree } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import type { LoadedGrammar } from "./grammar.ts";
import { pointAt } from "./parse.ts";

/** Text in one language inside text in another. */
export interface Injection extends Range {
  readonly language: string;
  /** The text itself, without such marks of its host as the `>` of a quoted block. */
  readonly extents: Extent[];
}

/** The injections that touch `range`. */
export function findInjections(
  grammar: LoadedGrammar,
  tree: Tree,
  text: Rope,
  range: Range,
): Injection[] {
  const matches = grammar.query("injections")?.matches(tree.rootNode, queryRange(text, range));
  return (matches ?? []).flatMap(({ captures, setProperties }) => {
    const captured = (wanted: string): Node | undefined =>
      captures.find(({ name }) => name === wanted)?.node;
    const content = captured("injection.content");
    const named = setProperties?.["injection.language"] ?? captured("injection.language")?.text;
    const language = named?.match(/[\w+#-]+/)?.[0];
    if (!content || !language) return [];
    const extents = extentsOf(content, "injection.include-children" in (setProperties ?? {}));
    const [from, to] = [content.startIndex, content.endIndex];
    const touches = from <= range.to && to >= range.from;
    return touches && extents.length > 0 ? [{ language, from, to, extents }] : [];
  });
}

export function queryRange(
  text: Rope,
  { from, to }: Range,
): Pick<Extent, "startPosition" | "endPosition"> {
  return { startPosition: pointAt(text, from), endPosition: pointAt(text, Math.max(to, 1)) };
}

function extentsOf(node: Node, withChildren: boolean): Extent[] {
  const extents: Extent[] = [];
  let { startIndex, startPosition } = node;
  for (const gap of withChildren ? [] : node.namedChildren) {
    const [endIndex, endPosition] = [gap.startIndex, gap.startPosition];
    if (endIndex === gap.endIndex) continue;
    extents.push({ startIndex, startPosition, endIndex, endPosition });
    [startIndex, startPosition] = [gap.endIndex, gap.endPosition];
  }
  const { endIndex, endPosition } = node;
  extents.push({ startIndex, startPosition, endIndex, endPosition });
  return extents.filter((extent) => extent.startIndex < extent.endIndex);
}

import type { Node } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { ObjectKind, Range, SyntaxObject } from "../core/features/syntax/requests.ts";
import { commentForm } from "../core/workbench/languages/table.ts";
import { type Definition, findDefinitions } from "./definitions.ts";
import type { Layer } from "./document.ts";
import { queryRange } from "./injections.ts";

/** Nodes that only add to the definition inside them: `export`, a decorator, a name. */
const WRAPPER =
  /^(?:export_statement|decorated_definition|template_declaration|type_(?:spec|declaration|definition))$/;
/** Nodes that belong to the definition after them. */
const PREFIX = /^(?:attribute_item|decorator)$/;
const ARGUMENTS = /(?:argument|parameter|param)(?:s|_list)$|^(?:token_tree|call_expression)$/;
/** Lists without brackets of their own. */
const BARE = /^(?:lambda_parameters|function_arguments)$/;

/** The objects of one kind that touch `range`, in the order of their starts. */
export function findObjects(
  layers: readonly Layer[],
  text: Rope,
  kind: ObjectKind,
  range: Range,
): SyntaxObject[] {
  const { startPosition, endPosition } = queryRange(text, range);
  return layers.flatMap((layer) => {
    if (kind !== "argument") {
      return findDefinitions(layer, text, kind, range).map((found) => objectOf(found, text, kind));
    }
    return layer.tree.rootNode
      .descendantsOfType(layer.grammar.types(ARGUMENTS), startPosition, endPosition)
      .filter((node) => node.isNamed).flatMap(argumentsOf);
  }).sort((a, b) => a.reach.from - b.reach.from || b.reach.to - a.reach.to);
}

function objectOf({ node, body }: Definition, text: Rope, kind: ObjectKind): SyntaxObject {
  let whole = node;
  while (whole.parent && wraps(whole.parent, kind)) whole = whole.parent;
  let first = whole;
  while (first.previousSibling && PREFIX.test(first.previousSibling.type)) {
    first = first.previousSibling;
  }
  const last = kind === "class" && whole.nextSibling?.type === ";" ? whole.nextSibling : whole;
  const outer = trimmed(text, first.startIndex, Math.max(last.endIndex, body?.endIndex ?? 0));
  const inner = body ? contents(body, text) : { from: outer.to, to: outer.to };
  return { outer, inner, reach: outer };
}

function wraps(parent: Node, kind: ObjectKind): boolean {
  if (parent.type === "variable_declaration") return kind === "class";
  return WRAPPER.test(parent.type) && parent.lastChild?.type !== ")";
}

/** What lies between a body's braces or keywords, or else the body with the comments just before it. */
function contents(body: Node, text: Rope): Range {
  const block = body.childCount === 1 && body.firstChild?.type === "block" ? body.firstChild : body;
  const closer = block.lastChild;
  const opening = closer?.type === "}" ? "{" : closer?.type === "end" ? "do" : undefined;
  const opener = block.children.find(({ type }) => type === opening);
  if (opener && closer) return trimmed(text, opener.endIndex, closer.startIndex);
  let first = body;
  const headEnd = body.parent?.startPosition.row;
  while (first.previousSibling?.isExtra && first.previousSibling.startPosition.row !== headEnd) {
    first = first.previousSibling;
  }
  return trimmed(text, first.startIndex, body.endIndex);
}

/** A range without the white space at its ends. */
export function trimmed(text: Rope, from: number, to: number): Range {
  while (from < to && text.charCodeAt(from) <= 0x20) from++;
  while (from < to && text.charCodeAt(to - 1) <= 0x20) to--;
  return { from, to };
}

/** `outer` takes the comma after an argument, or before the last. */
function argumentsOf(list: Node): SyntaxObject[] {
  const { children } = list;
  const opener = children.findIndex(({ type }) => /^[(<[|]$/.test(type));
  if (opener < 0 && !BARE.test(list.type)) return [];
  const items: { inner: Range; reach: Range }[] = [];
  let start = (children[opener] ?? list).startIndex;
  let parts: Node[] = [];
  const finish = (end: number): void => {
    const [first, last] = [parts.at(0), parts.at(-1)];
    const inner = first && last && { from: first.startIndex, to: last.endIndex };
    if (inner) items.push({ inner, reach: { from: start, to: end } });
    [start, parts] = [end, []];
  };
  for (const child of opener < 0 ? children : children.slice(opener + 1, -1)) {
    if (child.type === ",") finish(child.endIndex);
    else if (!child.isExtra) parts.push(child);
  }
  finish(list.endIndex);
  return items.map(({ inner, reach }, index) => {
    const next = items.at(index + 1);
    const from = next || index === 0 ? inner.from : items[index - 1].inner.to;
    return { inner, reach, outer: { from, to: next ? next.inner.from : inner.to } };
  });
}

/** The named nodes that hold `range`, innermost first. */
export function nodesAround(layers: readonly Layer[], text: Rope, { from, to }: Range): Range[] {
  const found: Range[] = [];
  for (const { tree } of layers) {
    for (let node = tree.rootNode.namedDescendantForIndex(from, to); node; node = node.parent) {
      found.push(trimmed(text, node.startIndex, node.endIndex));
    }
  }
  return found.filter((node) => node.from <= from && node.to >= to)
    .sort((a, b) => (a.to - a.from) - (b.to - b.from));
}

/** The form of a comment that starts at `offset`, as in 'commentstring'. */
export function commentAt(layers: readonly Layer[], offset: number): string {
  const layer = layers.findLast(({ grammar: { language }, range }) =>
    range.from <= offset && offset < range.to && (language.lineComment ?? language.blockComment)
  );
  if (!layer) return "";
  let node = layer.tree.rootNode.descendantForIndex(offset, offset + 1);
  while (node?.parent?.startIndex === offset) node = node.parent;
  const amongTags = node?.parent?.type === "jsx_element";
  return amongTags ? "{/* %s */}" : commentForm(layer.grammar.language);
}

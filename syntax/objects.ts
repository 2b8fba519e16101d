import type { Node } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { ObjectKind, Range, SyntaxObject } from "../core/features/syntax/requests.ts";
import { commentForm } from "../core/workbench/languages/table.ts";
import type { Layer } from "./document.ts";
import { queryRange } from "./injections.ts";

/** Nodes that only add to the definition inside them: `export`, a decorator, a name. */
const WRAPPER =
  /^(?:export_statement|decorated_definition|template_declaration|type_(?:spec|declaration|definition))$/;
/** Nodes that belong to the definition after them. */
const PREFIX = /^(?:attribute_item|decorator)$/;
const ARGUMENTS = /(?:argument|parameter|param)(?:s|_list)$|^(?:token_tree|call_expression)$/;

/** The objects of one kind that touch `range`, in the order of their starts. */
export function findObjects(
  layers: readonly Layer[],
  text: Rope,
  kind: ObjectKind,
  range: Range,
): SyntaxObject[] {
  const { startPosition, endPosition } = queryRange(text, range);
  return layers.flatMap(({ grammar, tree }) => {
    const { functions = [], classes = [] } = grammar.language;
    const types = { function: functions, class: classes, argument: grammar.types(ARGUMENTS) }[kind];
    return tree.rootNode.descendantsOfType([...types], startPosition, endPosition)
      .filter((node) => node.isNamed)
      .flatMap((node) => kind === "argument" ? argumentsOf(node) : definition(node, text, kind));
  }).sort((a, b) => a.reach.from - b.reach.from || b.reach.to - a.reach.to);
}

function definition(node: Node, text: Rope, kind: ObjectKind): SyntaxObject[] {
  const body = node.childForFieldName("body") ?? bracedPart(node);
  // `struct point p;` names a type and `fn f();` a function, but neither defines one.
  if (!body && (kind === "class" || node.lastChild?.type === ";")) return [];
  let whole = node;
  while (whole.parent && wraps(whole.parent, kind)) whole = whole.parent;
  let first = whole;
  while (first.previousSibling && PREFIX.test(first.previousSibling.type)) {
    first = first.previousSibling;
  }
  const last = kind === "class" && whole.nextSibling?.type === ";" ? whole.nextSibling : whole;
  const outer = trimmed(text, first.startIndex, last.endIndex);
  const inner = body ? contents(body, text) : { from: outer.to, to: outer.to };
  return [{ outer, inner, reach: outer }];
}

function wraps(parent: Node, kind: ObjectKind): boolean {
  if (parent.type === "variable_declaration") return kind === "class";
  return WRAPPER.test(parent.type) && parent.lastChild?.type !== ")";
}

function bracedPart(node: Node): Node | undefined {
  return [node, node.lastChild ?? node].find((part) => part.lastChild?.type === "}");
}

/** What lies between a body's braces, or else the body with the comments just before it. */
function contents(body: Node, text: Rope): Range {
  const opener = body.lastChild?.type === "}" && body.children.find(({ type }) => type === "{");
  if (opener) return trimmed(text, opener.endIndex, body.endIndex - 1);
  let first = body;
  while (first.previousSibling?.isExtra) first = first.previousSibling;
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
  if (opener < 0 && list.type !== "lambda_parameters") return [];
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

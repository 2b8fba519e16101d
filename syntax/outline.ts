import type { Node } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { Heading } from "../core/features/syntax/requests.ts";
import { findDefinitions } from "./definitions.ts";
import type { Layer } from "./document.ts";

const LONGEST = 120;
/** More would not help anyone to find a place. */
const MOST = 20_000;
/** Nodes that give their name to the function or type inside them. */
const BINDING =
  /^(?:variable_declarator|variable_declaration|pair|type_spec|type_definition|(?:public_)?field_definition)$/;
const ANONYMOUS = /lambda|closure|arrow|anonymous|_literal$|_expression$/;
const NAME = /^(?:\w*identifier|name|Name|tag_name|attrpath|\w+_key)$/;

interface Item {
  readonly kind: string;
  readonly node: Node;
  readonly end: number;
  readonly name: string | undefined;
}

/** The named functions and classes and the other symbols of a text, in order. */
export function findOutline(layers: readonly Layer[], text: Rope): Heading[] {
  // The code in a document's fences is no part of its outline.
  const own = layers[0].grammar.language.isProse ? layers.slice(0, 1) : layers;
  const items = own.flatMap((layer) => itemsOf(layer, text))
    .sort((a, b) => a.node.startIndex - b.node.startIndex || b.end - a.end);
  const open: Item[] = [];
  return items.flatMap((item) => {
    const { kind, node, name } = item;
    if (!name || open.at(-1)?.node.id === node.id) return [];
    while (open.length > 0 && open[open.length - 1].end <= node.startIndex) open.pop();
    open.push(item);
    return [{ kind, name, depth: open.length - 1, offset: node.startIndex }];
  }).slice(0, MOST);
}

function itemsOf(layer: Layer, text: Rope): Item[] {
  const { symbols = [] } = layer.grammar.language;
  const firstLine = ({ startIndex, endIndex }: Node): string =>
    text.sliceString(startIndex, Math.min(endIndex, startIndex + LONGEST)).split("\n")[0]
      .replace(/\s*\{.*$/, "").trim();
  const defined = (["class", "function"] as const).flatMap((kind) =>
    findDefinitions(layer, text, kind, layer.range).map(({ node, body, name }): Item => {
      const named = name ?? nameOf(node);
      const end = Math.max(node.endIndex, body?.endIndex ?? 0);
      return { kind: kindOf(node, kind), node, end, name: named && firstLine(named) };
    })
  );
  const others = layer.tree.rootNode.descendantsOfType([...symbols]).map((node): Item => {
    const named = node.childForFieldName("key") ?? ownName(node) ?? node;
    const name = firstLine(node.type === "element" ? node.firstChild ?? node : named);
    return { kind: kindOf(node, "key"), node, end: node.endIndex, name };
  });
  return [...defined, ...others];
}

function kindOf({ type }: Node, usual: string): string {
  return /method|constructor|struct|enum|interface|trait|impl|module|object|heading|element|property|rule|^block$|mixin|table/
    .exec(type)?.[0] ?? usual;
}

function nameOf(node: Node): Node | undefined {
  if (/^(?:rule_set|block|impl_item)$/.test(node.type)) return node;
  const named = node.childForFieldName("name");
  if (named) return named;
  const { parent } = node;
  const own = ANONYMOUS.test(node.type) ? undefined : ownName(node);
  if (own || !parent || !BINDING.test(parent.type)) return own;
  return parent.childForFieldName("key") ?? ownName(parent);
}

function ownName(node: Node): Node | undefined {
  // In C the name lies at the heart of the declarators.
  let inner = node;
  while (inner === node || inner.type.endsWith("declarator")) {
    const next = inner.childForFieldName("declarator") ??
      (inner === node ? null : inner.firstNamedChild);
    if (!next) break;
    inner = next;
  }
  if (inner !== node) return inner;
  return node.childForFieldName("name") ?? node.namedChildren.find(({ type }) => NAME.test(type));
}

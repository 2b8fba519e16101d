import type { Node } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import type { Layer } from "./document.ts";
import { queryRange } from "./injections.ts";

/** A function or a class. Its body may be a sibling of its node, or lacking. */
export interface Definition {
  readonly node: Node;
  readonly body: Node | undefined;
  readonly name?: Node;
}

/** Those that touch `range`: by the language's types of node, and then by its query. */
export function findDefinitions(
  { grammar, tree }: Layer,
  text: Rope,
  kind: "function" | "class",
  range: Range,
): Definition[] {
  const where = queryRange(text, range);
  const { functions = [], classes = [] } = grammar.language;
  const types = [...kind === "function" ? functions : classes];
  const typed = tree.rootNode.descendantsOfType(types, where.startPosition, where.endPosition)
    .filter((node) => node.isNamed).map((node) => ({ node, body: bodyOf(node) }));
  const matches = grammar.query("definitions")?.matches(tree.rootNode, where) ?? [];
  const queried = matches.flatMap(({ captures }) => {
    const [node, body, name] = [kind, "body", "name"].map((wanted) =>
      captures.find(({ name }) => name === wanted)?.node
    );
    return node ? [{ node, body, name }] : [];
  });
  // A query finds a definition once for each of its bodies.
  const distinct = queried.filter(({ node }, index) => node.id !== queried[index - 1]?.node.id);
  // `struct point p;` names a type and `fn f();` a function, but neither defines one.
  const defined = typed.filter(({ node, body }) =>
    body || (kind === "function" && node.lastChild?.type !== ";") || node.lastChild?.type === "end"
  );
  return [...defined, ...distinct];
}

function bodyOf(node: Node): Node | undefined {
  return node.childForFieldName("body") ??
    [node, node.lastChild ?? node].find((part) =>
      part.childCount > 1 && part.lastChild?.type === "}"
    ) ??
    node.namedChildren.findLast(({ type }) => type.endsWith("body"));
}

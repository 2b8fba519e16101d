import type { Node } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { LineRange } from "../core/layout/folds.ts";
import type { Layer } from "./document.ts";
import { trimmed } from "./objects.ts";

/** Runs of siblings, and bare text: they start on their first item's line, and have no head. */
const HEADLESS =
  /^(?:block(?:_node|_mapping|_sequence)?|statement_list|list|paragraph|inline|document|body(?:_statement)?|statements|binding_set|declarations|alternatives|import_list|indented_(?:block|cases)|prolog|CharData|ERROR)$|(?:content|fragment|text|heredoc_body)$/;

/** The first and last line of each node that spans several, the outermost for each first line. */
export function findFolds(layers: readonly Layer[], text: Rope): LineRange[] {
  const lastLines = new Map<number, number>();
  for (const { tree, grammar } of layers) {
    if (!grammar.language.indent) continue;
    const pending = multiline(tree.rootNode, text).map((node) => ({ node, outerLast: -1 }));
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, outerLast } = next;
      const { from, to } = trimmed(text, node.startIndex, node.endIndex);
      const [first, last] = [text.lineAt(from), text.lineAt(to)];
      const braced = node.firstChild?.type === "{";
      // A body that ends with its owner is folded with it, even when its brace is a line lower.
      const hasHead = !HEADLESS.test(node.type) || grammar.language.classes?.includes(node.type);
      const folds = braced ? last !== outerLast : hasHead;
      if (folds && last > Math.max(first, lastLines.get(first) ?? 0)) lastLines.set(first, last);
      const ownLast = folds ? last : outerLast;
      for (const child of multiline(node, text)) pending.push({ node: child, outerLast: ownLast });
    }
  }
  return [...lastLines].sort(([a], [b]) => a - b).map(([first, last]) => ({ first, last }));
}

function multiline(parent: Node, text: Rope): Node[] {
  return parent.namedChildren.filter((node) =>
    node.endIndex > text.lineEnd(node.startPosition.row)
  );
}

/**
 * Deno's cache of compiled code is made before a script runs, so it lacks every function that V8
 * compiles only at its first call, and each start compiles those again. V8 compiles a function at
 * once if it stands in parentheses. Methods cannot, and stay as they are.
 */
import ts from "typescript";

/** A minified module, rewritten so that its functions get into the cache. */
export function compiledAhead(code: string): string {
  const file = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);

  const rewritten = (node: ts.Node, from: number = node.pos): string => {
    if (ts.isClassLike(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node)) {
      return code.slice(from, node.end);
    }
    let text = "";
    node.forEachChild((child) => {
      if (child.pos < from) return;
      text += code.slice(from, child.pos) + rewritten(child);
      from = child.end;
    });
    text += code.slice(from, node.end);
    return ts.isArrowFunction(node) || ts.isFunctionExpression(node) ? `(${text})` : text;
  };

  const hoisted: string[] = [], others: string[] = [];
  for (const statement of file.statements) {
    if (ts.isFunctionDeclaration(statement) && statement.name && !statement.modifiers) {
      const { name, asteriskToken } = statement, rest = rewritten(statement, name.end);
      hoisted.push(`var ${name.text}=(function${asteriskToken ? "*" : ""}${rest});`);
    } else others.push(rewritten(statement));
  }
  return hoisted.join("") + others.join("");
}

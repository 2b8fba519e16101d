/**
 * Deno's cache of compiled code is made before a script runs, so it lacks every function that V8
 * compiles only at its first call, and each start compiles those again. V8 compiles a function at
 * once if it stands in parentheses. That makes the cache larger and slower to load, so it pays only
 * for the functions that nearly every run calls.
 */
import ts from "typescript";

/** Where a function stands in its script. */
export interface Extent {
  readonly from: number;
  readonly to: number;
}

type Member = ts.MethodDeclaration | ts.GetAccessorDeclaration;

/** Adds a method or getter to a class, with the attributes that the class would have given it. */
const DEFINE = "var $define=((o,k,f,g)=>Object.defineProperty(o,k," +
  "g?{get:f,configurable:!0}:{value:f,writable:!0,configurable:!0}));";

/** A minified module, rewritten so that the functions in `called` get into the cache. */
export function compiledAhead(code: string, called: readonly Extent[]): string {
  const file = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);
  const starts = Map.groupBy(called, ({ to }) => to);
  const isCalled = ({ pos, end, body }: ts.FunctionLikeDeclaration): boolean =>
    starts.get(end)?.some(({ from }) => from >= pos && from < body!.pos) ?? false;
  /** Private methods that become ordinary ones, since only those can be added to a class. */
  const renamed = new Map<ts.Node, string>();

  const rewritten = (node: ts.Node, from: number = node.pos): string => {
    let text = "";
    node.forEachChild((child) => {
      if (child.pos < from) return;
      text += code.slice(from, child.pos) + replacement(child);
      from = child.end;
    });
    return text + code.slice(from, node.end);
  };

  const expression = (node: Member | ts.FunctionDeclaration): string => {
    const kind = has(node, ts.SyntaxKind.AsyncKeyword) ? "async function" : "function";
    return `(${kind}${node.asteriskToken ? "*" : ""}${rewritten(node, node.name!.end)})`;
  };

  const isMovable = (node: ts.Node): node is Member =>
    (ts.isMethodDeclaration(node) || ts.isGetAccessor(node)) && ts.isMemberName(node.name) &&
    isCalled(node) && !descendants(node).some(({ kind }) => kind === ts.SyntaxKind.SuperKeyword);

  const classWithCalled = (node: ts.ClassLikeDeclaration): string => {
    const uses = descendants(node);
    const moved = node.members.filter(isMovable).filter(({ name }) =>
      !node.members.some((other) =>
        ts.isSetAccessor(other) && other.name.getText() === name.getText()
      ) &&
      (!ts.isPrivateIdentifier(name) || uses.every((use) => isPlainUse(use, name.text)))
    );
    const definitions = moved.map((member) => {
      const name = member.name.getText();
      const key = ts.isPrivateIdentifier(member.name) ? `$${node.pos}_${name.slice(1)}` : name;
      for (const use of uses) {
        if (ts.isPrivateIdentifier(use) && use.text === name) renamed.set(use, key);
      }
      return { member, key };
    }).map(({ member, key }) => {
      const owner = has(member, ts.SyntaxKind.StaticKeyword) ? "this" : "this.prototype";
      return `$define(${owner},"${key}",${expression(member)},${+ts.isGetAccessor(member)});`;
    });
    const head = code.slice(node.pos, node.members.pos);
    const kept = node.members.filter((member) => !moved.includes(member as Member));
    const block = moved.length > 0 ? `static{${definitions.join("")}}` : "";
    return `${head}${block}${kept.map((member) => rewritten(member)).join("")}}`;
  };

  const replacement = (node: ts.Node): string => {
    if (ts.isClassLike(node)) return classWithCalled(node);
    if (ts.isMethodDeclaration(node) && isMovable(node)) {
      return `${node.name.getText()}:${expression(node)}`;
    }
    const isExpression = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
    return isExpression && isCalled(node)
      ? `(${rewritten(node)})`
      : renamed.get(node) ?? rewritten(node);
  };

  const hoisted: string[] = [DEFINE], others: string[] = [];
  for (const statement of file.statements) {
    const isHoisted = ts.isFunctionDeclaration(statement) && isCalled(statement) &&
      !has(statement, ts.SyntaxKind.ExportKeyword);
    if (isHoisted) hoisted.push(`var ${statement.name!.text}=${expression(statement)};`);
    else others.push(replacement(statement));
  }
  return hoisted.join("") + others.join("");
}

function has(node: ts.HasModifiers, modifier: ts.SyntaxKind): boolean {
  return ts.getModifiers(node)?.some(({ kind }) => kind === modifier) ?? false;
}

function descendants(node: ts.Node): ts.Node[] {
  const found = [node];
  for (const each of found) each.forEachChild((child) => void found.push(child));
  return found;
}

/** False where renaming would change the meaning: in `#name in x`, or for an inner class's own. */
function isPlainUse(node: ts.Node, name: string): boolean {
  if (!ts.isPrivateIdentifier(node) || node.text !== name) return true;
  if (ts.isPropertyAccessExpression(node.parent)) return true;
  return ts.isClassElement(node.parent) &&
    !ts.findAncestor(node.parent.parent.parent, ts.isClassLike);
}

/** The snippet grammar of the Language Server Protocol. Whatever does not parse is plain text. */

export type SnippetNode = string | TabStop | Variable;

export interface TabStop {
  readonly kind: "stop";
  readonly number: number;
  readonly content: readonly SnippetNode[];
  readonly choices?: readonly string[];
  readonly transform?: Transform;
}

interface Variable {
  readonly kind: "variable";
  readonly name: string;
  /** Stands in when the variable is empty. */
  readonly content: readonly SnippetNode[];
  readonly transform?: Transform;
}

export interface Transform {
  readonly pattern: string;
  readonly format: string;
  readonly flags: string;
}

const MAX_NESTING = 32;

const BARE = /\$(\d+|[A-Za-z_]\w*)/y;
const BRACED = /\$\{(\d+|[A-Za-z_]\w*)/y;
const CHOICES = /\|((?:\\[^]|[^\\|])*)\|\}/y;
const TRANSFORM = /\/((?:\\[^]|[^\\/])*)\/((?:\\[^]|\$\{[^}]*\}|\$(?!\{)|[^\\/$])*)\/(\w*)\}/y;

interface Parsed<T> {
  readonly value: T;
  readonly end: number;
}

export function parseSnippet(source: string): SnippetNode[] {
  return parseNodes(source, 0, 0).value;
}

function matchAt(pattern: RegExp, source: string, at: number): Parsed<string[]> | undefined {
  pattern.lastIndex = at;
  const match = pattern.exec(source);
  return match ? { value: match.slice(1), end: pattern.lastIndex } : undefined;
}

/** Reads up to the end or, inside a placeholder, up to its closing brace. */
function parseNodes(source: string, at: number, depth: number): Parsed<SnippetNode[]> {
  const nodes: SnippetNode[] = [];
  while (at < source.length && !(depth > 0 && source[at] === "}")) {
    const field = source[at] === "$" ? parseField(source, at, depth) : undefined;
    const escaped = source[at] === "\\" && /[$}\\]/.test(source.charAt(at + 1));
    for (const node of field?.value ?? [source[escaped ? at + 1 : at]]) {
      const last = nodes.at(-1);
      if (typeof node === "string" && typeof last === "string") nodes[nodes.length - 1] += node;
      else nodes.push(node);
    }
    at = field?.end ?? at + (escaped ? 2 : 1);
  }
  return { value: nodes, end: at };
}

function parseField(source: string, at: number, depth: number): Parsed<SnippetNode[]> | undefined {
  const bare = matchAt(BARE, source, at);
  if (bare) return { value: [field(bare.value[0])], end: bare.end };
  const opening = matchAt(BRACED, source, at);
  if (!opening) return undefined;
  const node = field(opening.value[0]);
  if (source[opening.end] === "}") return { value: [node], end: opening.end + 1 };
  if (source[opening.end] === ":" && depth < MAX_NESTING) {
    const { value: content, end } = parseNodes(source, opening.end + 1, depth + 1);
    if (end < source.length) return { value: [{ ...node, content }], end: end + 1 };
    return { value: [source.slice(at, opening.end + 1), ...content], end };
  }
  const list = matchAt(CHOICES, source, opening.end);
  if (list && node.kind === "stop") {
    const choices = (list.value[0].match(/(?:\\[^]|[^\\,])+/g) ?? [""])
      .map((choice) => choice.replace(/\\([$}\\,|])/g, "$1"));
    return { value: [{ ...node, content: [choices[0]], choices }], end: list.end };
  }
  const transform = matchAt(TRANSFORM, source, opening.end);
  if (!transform) return undefined;
  const [pattern, format, flags] = transform.value;
  return { value: [{ ...node, transform: { pattern, format, flags } }], end: transform.end };
}

function field(name: string): TabStop | Variable {
  return /^\d/.test(name)
    ? { kind: "stop", number: Number(name), content: [] }
    : { kind: "variable", name, content: [] };
}

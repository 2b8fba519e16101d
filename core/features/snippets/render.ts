import { parseSnippet, type SnippetNode, type TabStop, type Transform } from "./syntax.ts";

/** One occurrence of a tab stop in the text. */
export interface Field {
  readonly stop: number;
  readonly from: number;
  readonly to: number;
  /** The stops whose placeholders hold this one. */
  readonly within: readonly number[];
  /** It copies the occurrence in which the user types. */
  readonly mirror: boolean;
  readonly choices?: readonly string[];
  readonly transform?: Transform;
}

export interface Rendered {
  readonly text: string;
  /** In the order of the text, outer ones first. Stop 0, the last, is always among them. */
  readonly fields: readonly Field[];
}

export interface SnippetContext {
  /** Put after each line break. */
  readonly indent: string;
  /** Put for each tab. */
  readonly tab: string;
  /** Gives `undefined` for a name that it does not know. */
  readonly variable: (name: string) => string | undefined;
  readonly transform: (text: string, transform: Transform) => string;
}

/** Mirrors of placeholders that hold mirrors double the work at each level. */
const MAX_STOPS = 1000;

function stopsIn(nodes: readonly SnippetNode[]): TabStop[] {
  return nodes.flatMap((node) =>
    typeof node === "string"
      ? []
      : [...node.kind === "stop" ? [node] : [], ...stopsIn(node.content)]
  );
}

/** For each stop, the occurrence to type in: the first with a placeholder, else the first. */
function primaries(stops: readonly TabStop[]): Map<number, TabStop> {
  const found = new Map<number, TabStop>();
  for (const stop of stops.filter(({ transform }) => !transform)) {
    const known = found.get(stop.number);
    if (!known || (known.content.length === 0 && stop.content.length > 0)) {
      found.set(stop.number, stop);
    }
  }
  return found;
}

export function renderSnippet(source: string, surroundings: SnippetContext): Rendered {
  const nodes = parseSnippet(source.replace(/\r\n?/g, "\n"));
  const stops = stopsIn(nodes);
  const primary = primaries(stops);
  let lastStop = stops.reduce((last, { number }) => Math.max(last, number), 0);
  let text = "";
  let written = 0;
  const fields: Field[] = [];

  function transformFrom(from: number, transform: Transform | undefined): void {
    if (transform) text = text.slice(0, from) + surroundings.transform(text.slice(from), transform);
  }

  function writeStop(node: TabStop, within: readonly number[], copying: boolean): void {
    const { number: stop, choices, transform } = node;
    if (within.includes(stop) || ++written > MAX_STOPS) return;
    const original = primary.get(stop) ?? node;
    const mirror = original !== node;
    const [from, index] = [text.length, fields.length];
    write(original.content, [...within, stop], copying || mirror);
    transformFrom(from, transform);
    if (copying) return;
    fields.splice(index, 0, { stop, from, to: text.length, within, mirror, choices, transform });
  }

  function write(nodes: readonly SnippetNode[], within: readonly number[], copying: boolean): void {
    for (const node of nodes) {
      if (typeof node === "string") {
        text += node.replace(
          /[\t\n]/g,
          (blank) => blank === "\t" ? surroundings.tab : blank + surroundings.indent,
        );
      } else if (node.kind === "stop") writeStop(node, within, copying);
      else {
        const [from, value] = [text.length, surroundings.variable(node.name)];
        if (value) text += value;
        else if (value === "" || node.content.length > 0) write(node.content, within, copying);
        else writeStop({ kind: "stop", number: ++lastStop, content: [node.name] }, within, copying);
        if (value !== undefined) transformFrom(from, node.transform);
      }
    }
  }

  write(nodes, [], false);
  if (!fields.some(({ stop }) => stop === 0)) {
    fields.push({ stop: 0, from: text.length, to: text.length, within: [], mirror: false });
  }
  return { text, fields };
}

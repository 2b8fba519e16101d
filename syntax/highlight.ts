import type { Rope } from "../core/base/rope/rope.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import type { Spans } from "../core/features/syntax/spans.ts";
import type { Paints } from "./copy.ts";
import type { Layer } from "./document.ts";
import { queryRange } from "./injections.ts";
import { isFallback, roleOfCapture } from "./roles.ts";

/** Bounds the work on text that makes a query's partial matches pile up. */
const MATCH_LIMIT = 512;
const NOT_A_ROLE = -1;

interface Stroke extends Range {
  readonly role: number;
  readonly rank: number;
}

/** Turns trees and runs into spans. A role keeps its index for life, so spans of two calls can be mixed. */
export class Highlighter {
  readonly #roles: string[] = [""];
  readonly #roleOfCapture = new Map<string, number>();

  /** `ranges` are sorted and disjoint. An injection paints over its host, a node over its parent. */
  spans({ layers, runs }: Paints, text: Rope, ranges: readonly Range[]): Spans {
    const data: number[] = [];
    for (const { from, to } of ranges) {
      const cells = new Uint16Array(to - from);
      const paint = (role: number, part: Range): void =>
        void cells.fill(role, Math.max(0, part.from - from), Math.max(0, part.to - from));
      for (const layer of layers) {
        if (layer.range.to <= from || layer.range.from >= to) continue;
        if (layer.grammar.language.textmate) continue;
        for (const stroke of this.#strokes(layer, text, { from, to })) paint(stroke.role, stroke);
      }
      for (const run of runs) paint(this.#role(run.role), run);
      for (let start = 0, end = 1; start < cells.length; start = end++) {
        while (end < cells.length && cells[end] === cells[start]) end++;
        if (cells[start] !== 0) data.push(from + start, from + end, cells[start]);
      }
    }
    return { data, roles: this.#roles };
  }

  #strokes({ grammar, tree }: Layer, text: Rope, range: Range): Stroke[] {
    const options = { ...queryRange(text, range), matchLimit: MATCH_LIMIT };
    const strokes: Stroke[] = [];
    for (const match of grammar.query("highlights")?.matches(tree.rootNode, options) ?? []) {
      // Such a pattern is for names that are not local, and Jute does not track which those are.
      if (match.refutedProperties && "local" in match.refutedProperties) continue;
      for (const { name, node } of match.captures) {
        const role = this.#role(name);
        if (role === NOT_A_ROLE) continue;
        const rank = isFallback(this.#roles[role])
          ? match.patternIndex - 2 ** 16
          : match.patternIndex;
        strokes.push({ from: node.startIndex, to: node.endIndex, role, rank });
      }
    }
    return strokes.sort((a, b) => a.from - b.from || b.to - a.to || a.rank - b.rank);
  }

  #role(capture: string): number {
    let index = this.#roleOfCapture.get(capture);
    if (index === undefined) {
      const role = roleOfCapture(capture);
      if (role !== undefined && !this.#roles.includes(role)) this.#roles.push(role);
      index = role === undefined ? NOT_A_ROLE : this.#roles.indexOf(role);
      this.#roleOfCapture.set(capture, index);
    }
    return index;
  }
}

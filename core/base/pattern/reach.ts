/**
 * How far from its start an attempt to match can look. With that much text around it, a piece of
 * the buffer matches just as the whole buffer would.
 */

import type { Rope } from "../rope/rope.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Node, Syntax } from "./syntax.ts";

type Atom = Extract<Node, { kind: "text" | "set" | "newline" }>;

/** An attempt passes any number of characters that the `loops` take, and at most `others` more. */
interface Extent {
  readonly loops: readonly Atom[];
  readonly others: number;
  /** The most line breaks that it passes. */
  readonly breaks: number;
}

const NOTHING: Extent = { loops: [], others: 0, breaks: 0 };

function sum(extents: readonly Extent[]): Extent {
  return {
    loops: extents.flatMap((extent) => extent.loops),
    others: extents.reduce((total, extent) => total + extent.others, 0),
    breaks: extents.reduce((total, extent) => total + extent.breaks, 0),
  };
}

/** The extent of the atoms in `node` that are matched forwards, or of those matched backwards. */
function measure(syntax: Syntax, backwards: boolean): Extent {
  const open = new Set<number>();
  function visit(node: Node, counts: boolean, times: number): Extent {
    switch (node.kind) {
      case "text":
      case "set":
      case "newline": {
        if (!counts) return NOTHING;
        const breaks = node.kind === "newline" || (node.kind === "set" && node.newline) ? times : 0;
        return times > 100
          ? { loops: [node], others: 0, breaks }
          : { loops: [], others: times, breaks };
      }
      case "sequence":
      case "choice":
        return sum(node.items.map((item) => visit(item, counts, times)));
      case "repeat":
        return node.max === 0 ? NOTHING : visit(node.body, counts, times * node.max);
      case "look":
        return visit(node.body, node.behind === backwards, times);
      case "group":
      case "atomic":
        return visit(node.body, counts, times);
      case "reference": {
        const body = syntax.groups.get(node.group);
        if (!body || open.has(node.group)) return NOTHING;
        open.add(node.group);
        const extent = visit(body, counts, times);
        open.delete(node.group);
        return extent;
      }
      default:
        return NOTHING;
    }
  }
  return visit(syntax.root, !backwards, 1);
}

/** Finds where attempts must stop in one direction. */
export class Reach {
  private readonly extent: Extent;
  /** Matches the Latin-1 characters that no loop takes. Others are not counted, to be safe. */
  private readonly stop: RegExp;

  constructor(syntax: Syntax, latin: Alphabet, private readonly backwards: boolean) {
    this.extent = measure(syntax, backwards);
    const taken = this.extent.loops.map((atom) => {
      if (atom.kind === "set") return latin.set(atom.set, atom.newline);
      if (atom.kind === "newline") return "\\n";
      return latin.character(atom.character === "\n" ? "\0" : atom.character);
    });
    this.stop = new RegExp(`(?!${["[]", ...taken].join("|")})[\\0-\\xff]`, "g");
  }

  get crossesLines(): boolean {
    return this.extent.breaks > 0;
  }

  /** The farthest offset that an attempt at `offset` can look at, at most `limit` away. */
  from(text: Rope, offset: number, limit: number): number {
    const { breaks, others } = this.extent;
    const line = text.lineAt(offset);
    if (this.backwards) {
      // Vim looks behind into one earlier line at most (`:help /\@<=`).
      const start = text.lineStart(Math.max(0, line - Math.min(breaks, 1)));
      const bound = Math.max(start, offset - limit);
      return offset - this.distance(text, offset, bound, others + 1);
    }
    const end = line + breaks < text.lineCount ? text.lineEnd(line + breaks) : text.length;
    return offset + this.distance(text, offset, Math.min(end, offset + limit), others + 1);
  }

  /** How far it is from `offset` to just past the `count`th stop, or else to `bound`. */
  private distance(text: Rope, offset: number, bound: number, count: number): number {
    const whole = Math.abs(bound - offset);
    // Short lines are taken whole, which is cheaper than counting.
    if (whole < 512) return whole;
    for (let passed = 0, step = 256; passed < whole; passed += step, step *= 2) {
      const next = Math.min(passed + step, whole);
      const piece = this.backwards
        ? text.sliceString(offset - next, offset - passed)
        : text.sliceString(offset + passed, offset + next);
      this.stop.lastIndex = 0;
      while (this.stop.test(piece)) if (--count === 0) return next;
    }
    return whole;
  }
}

import { Edit, type Range as Extent, type Tree } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import type { Grammars, LoadedGrammar } from "./grammar.ts";
import { findInjections, type Injection } from "./injections.ts";
import { parse, type Parsing, pointAt } from "./parse.ts";

/** Injections nest no deeper, so a language that injects itself comes to an end. */
const DEEPEST = 3;

export type TextEdit = readonly [from: number, to: number, insert: string];

/** The tree of the whole text, or of one injection. */
export interface Layer {
  readonly grammar: LoadedGrammar;
  readonly tree: Tree;
  readonly range: Range;
}

interface Kept {
  readonly layer: Layer;
  readonly injected: boolean;
  /** The text has changed since the tree was made. */
  stale: boolean;
  /** It was parsed from nothing, or has come from such a tree without meeting an error. */
  readonly exact: boolean;
}

export type Care = Pick<Parsing, "deadline" | "unwanted"> & {
  /** Recovery from errors depends on the edits that led to them. This asks for a tree that does not. */
  readonly exact: boolean;
};

/** A text with its trees. Injections are parsed only where they are asked for, and freed after. */
export class Document {
  #kept: Kept[] = [];
  #text: Rope;
  /** The injections that `layers` last met whose language has no tree, or no colours from it. */
  guests: Injection[] = [];

  constructor(private readonly grammars: Grammars, readonly grammar: LoadedGrammar, text: Rope) {
    this.#text = text;
  }

  get text(): Rope {
    return this.#text;
  }

  /** `edits` are sorted, and in the offsets of the text before all of them. */
  edit(edits: readonly TextEdit[]): void {
    for (const [from, to, insert] of edits.toReversed()) {
      const before = this.#text;
      this.#text = before.replace(from, to, insert);
      const edit = new Edit({
        startIndex: from,
        oldEndIndex: to,
        newEndIndex: from + insert.length,
        startPosition: pointAt(before, from),
        oldEndPosition: pointAt(before, to),
        newEndPosition: pointAt(this.#text, from + insert.length),
      });
      for (const kept of this.#kept) {
        kept.layer.tree.edit(edit);
        kept.stale = true;
      }
    }
  }

  /** The layers that touch `ranges`, each after its host. They last until the next call. */
  async layers(ranges: readonly Range[], care: Care): Promise<Layer[]> {
    const spare = new Map(this.#kept.map((kept) => [keyOfKept(kept), kept]));
    this.guests = [];
    const used = new Map<string, Kept>();
    const visit = async (grammar: LoadedGrammar, depth: number, at?: Injection): Promise<void> => {
      const key = keyOf(grammar, at?.extents[0]);
      if (used.has(key)) return;
      const kept = await this.#refresh(grammar, at, spare.get(key), care);
      used.set(key, kept);
      for (const range of depth < DEEPEST ? ranges : []) {
        for (const injection of findInjections(grammar, kept.layer.tree, this.#text, range)) {
          const inner = await this.grammars.load(injection.language);
          if (inner) await visit(inner, depth + 1, injection);
          const isNew = !this.guests.some(({ from }) => from === injection.from);
          if (isNew && (!inner || inner.language.textmate)) this.guests.push(injection);
        }
      }
    };
    try {
      await visit(this.grammar, 0);
    } catch (error) {
      for (const [key, kept] of spare) if (!used.has(key)) used.set(key, kept);
      throw error;
    } finally {
      this.#keep([...used.values()]);
    }
    return this.#kept.map(({ layer }) => layer);
  }

  free(): void {
    this.#keep([]);
  }

  #keep(kept: Kept[]): void {
    const wanted = new Set(kept);
    for (const old of this.#kept) if (!wanted.has(old)) old.layer.tree.delete();
    this.#kept = kept;
  }

  async #refresh(
    grammar: LoadedGrammar,
    at: Injection | undefined,
    kept: Kept | undefined,
    { exact, ...limits }: Care,
  ): Promise<Kept> {
    if (kept && !kept.stale && (kept.exact || !exact) && sameExtents(kept, at)) return kept;
    const old = exact ? undefined : kept?.layer.tree;
    const tree = await parse(grammar, this.#text, { ...limits, old, ranges: at?.extents });
    const range = { from: at?.from ?? 0, to: at?.to ?? this.#text.length };
    const layer = { grammar, tree, range };
    const isExact = !old ||
      (kept?.exact === true && !old.rootNode.hasError && !tree.rootNode.hasError);
    return { layer, injected: at !== undefined, stale: false, exact: isExact };
  }
}

/** Names a layer by its language and its start, which tree-sitter moves along with each edit. */
function keyOf(grammar: LoadedGrammar, first: Extent | undefined): string {
  return `${grammar.language.name} ${first?.startIndex ?? "root"}`;
}

function keyOfKept({ layer: { grammar, tree }, injected }: Kept): string {
  return keyOf(grammar, injected ? tree.getIncludedRanges()[0] : undefined);
}

/** A host that is parsed again may place an injection differently in the same text. */
function sameExtents({ layer }: Kept, at: Injection | undefined): boolean {
  const bounds = (extents: readonly Extent[]): string =>
    extents.map(({ startIndex, endIndex }) => `${startIndex}-${endIndex}`).join();
  return !at || bounds(layer.tree.getIncludedRanges()) === bounds(at.extents);
}

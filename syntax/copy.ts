import { Rope } from "../core/base/rope/rope.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import { type Care, Document, type Layer, type TextEdit } from "./document.ts";
import type { Grammars } from "./grammar.ts";
import type { Injection } from "./injections.ts";
import { Checkpoints, type Runs } from "./textmate/checkpoints.ts";
import type { TextMateGrammars } from "./textmate/grammars.ts";
import type { Run } from "./textmate/scanner.ts";

export interface BackEnds {
  readonly trees: Grammars;
  readonly textmate: TextMateGrammars;
}

/** What colours some ranges: the layers of trees, and then runs from TextMate grammars. */
export interface Paints extends Runs {
  readonly layers: readonly Layer[];
}

/** The worker's copy of a text, with what each back end knows of it. Neither loads until it is asked. */
export class Copy {
  #text: Rope;
  #document: Document | undefined;
  #checkpoints: Checkpoints | undefined;

  constructor(
    private readonly backEnds: BackEnds,
    private readonly language: string,
    text: string,
  ) {
    this.#text = Rope.from(text);
  }

  get text(): Rope {
    return this.#text;
  }

  /** `edits` are sorted, and in the offsets of the text before all of them. */
  edit(edits: readonly TextEdit[]): void {
    if (edits.length === 0) return;
    this.#checkpoints?.forget(this.#text.lineAt(edits[0][0]));
    this.#document?.edit(edits);
    this.#text = this.#document?.text ??
      edits.reduceRight((text, [from, to, insert]) => text.replace(from, to, insert), this.#text);
  }

  async document(): Promise<Document> {
    const grammar = await this.backEnds.trees.load(this.language);
    if (!grammar) throw new Error(`the grammar of ${this.language} is missing`);
    return this.#document ??= new Document(this.backEnds.trees, grammar, this.#text);
  }

  async paints(ranges: readonly Range[], care: Care): Promise<Paints> {
    const scanner = await this.backEnds.textmate.load(this.language);
    if (scanner) {
      this.#checkpoints ??= new Checkpoints(scanner);
      return { layers: [], ...await this.#checkpoints.runs(this.#text, ranges, care) };
    }
    const document = await this.document();
    const layers = await document.layers(ranges, care);
    const runs: (readonly Run[])[] = [];
    for (const guest of document.guests) runs.push(await this.#runsOf(guest, ranges, care));
    return { layers, runs: runs.flat(), guessed: false };
  }

  free(): void {
    this.#document?.free();
  }

  /** Colours fenced code in a language that has no tree. */
  async #runsOf(
    { language, from, to, extents }: Injection,
    ranges: readonly Range[],
    care: Care,
  ): Promise<Run[]> {
    const scanner = await this.backEnds.textmate.load(language);
    if (!scanner) return [];
    // The host's marks become blanks, so that the offsets stay.
    let source = "";
    for (const { startIndex, endIndex } of extents) {
      source = source.padEnd(startIndex - from) + this.#text.sliceString(startIndex, endIndex);
    }
    const within = ranges.filter((range) => range.from < from + source.length && range.to > from)
      .map((range) => ({
        from: Math.max(0, range.from - from),
        to: Math.min(to, range.to) - from,
      }));
    const text = Rope.from(source.padEnd(to - from) + "\n");
    const { runs } = await new Checkpoints(scanner).runs(text, within, { ...care, exact: false });
    return runs.filter(({ role }) => role !== "").map((run) => ({
      ...run,
      from: from + run.from,
      to: from + run.to,
    }));
  }
}

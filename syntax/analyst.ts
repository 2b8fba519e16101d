import type { Indents } from "../core/engine/indenter.ts";
import { Rope } from "../core/base/rope/rope.ts";
import type { Language } from "../core/workbench/languages/table.ts";
import type {
  IndentQuestion,
  Range,
  Topic,
  TreeAnswers,
} from "../core/features/syntax/requests.ts";
import { NO_SPANS, type Spans } from "../core/features/syntax/spans.ts";
import { Document, type TextEdit } from "./document.ts";
import { findFolds } from "./folds.ts";
import { Grammars } from "./grammar.ts";
import { Highlighter } from "./highlight.ts";
import { indentLines } from "./indent/mod.ts";
import { commentAt, findObjects, nodesAround } from "./objects.ts";
import { Abandoned } from "./parse.ts";

/** Brings the worker's copy of a buffer up to date: with its whole text, or the edits since. */
export interface Sync {
  readonly id: number;
  readonly language: string;
  readonly update: string | readonly TextEdit[];
}

/** All that the worker does. Each public method is a job that the editor can send. */
export class Analyst {
  readonly #grammars: Grammars;
  readonly #deadline: number;
  readonly #highlighter = new Highlighter();
  readonly #documents = new Map<number, Document>();
  /** Jobs on documents run one at a time, in order. The others may overtake them. */
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;

  constructor(languages: readonly Language[], deadline: number) {
    this.#grammars = new Grammars(languages);
    this.#deadline = deadline;
  }

  /**
   * With `exact`, the result is that of a parse from nothing. That may be slow, so it gives way to any
   * other job, and answers `undefined`.
   */
  highlight(sync: Sync, ranges: readonly Range[], exact: boolean): Promise<Spans | undefined> {
    return this.#inTurn(async () => {
      const document = await this.#synced(sync);
      const unwanted = (): boolean => exact && this.#queued > 1;
      try {
        const layers = await document.layers(ranges, { exact, unwanted, deadline: this.#deadline });
        return this.#highlighter.spans(layers, document.text, ranges);
      } catch (error) {
        if (error instanceof Abandoned) return undefined;
        throw error;
      }
    });
  }

  /** Makes a running exact parse give way. */
  interrupt(): Promise<void> {
    return this.#inTurn(() => {});
  }

  read(sync: Sync, topic: Topic, range: Range): Promise<TreeAnswers[Topic]> {
    return this.#inTurn(async () => {
      const document = await this.#synced(sync);
      const { text } = document;
      const care = { exact: false, deadline: this.#deadline };
      await document.layers([range], care);
      // Keys must do the same at any speed. If the quick parse met no errors, this costs nothing.
      const layers = await document.layers([range], { ...care, exact: true });
      if (topic === "nodes") return nodesAround(layers, text, range);
      if (topic === "comment") return commentAt(layers, range.from);
      return topic === "folds" ? findFolds(layers, text) : findObjects(layers, text, topic, range);
    });
  }

  close(id: number): Promise<void> {
    return this.#inTurn(() => this.#drop(id));
  }

  async color(language: string, source: string): Promise<Spans> {
    const grammar = await this.#grammars.load(language);
    if (!grammar) return NO_SPANS;
    const document = new Document(this.#grammars, grammar, Rope.from(source + "\n"));
    const all = [{ from: 0, to: source.length }];
    try {
      const layers = await document.layers(all, { exact: true, deadline: this.#deadline });
      return this.#highlighter.spans(layers, document.text, all);
    } finally {
      document.free();
    }
  }

  indent(question: IndentQuestion): Promise<Indents> {
    return indentLines(this.#grammars, question, this.#deadline);
  }

  #inTurn<T>(job: () => T | Promise<T>): Promise<T> {
    this.#queued++;
    const result = this.#queue.then(job).finally(() => this.#queued--);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #synced({ id, language, update }: Sync): Promise<Document> {
    if (typeof update === "string") {
      this.#drop(id);
      const grammar = await this.#grammars.load(language);
      if (grammar) {
        this.#documents.set(id, new Document(this.#grammars, grammar, Rope.from(update)));
      }
    }
    const document = this.#documents.get(id);
    if (!document) throw new Error(`the grammar of ${language} is missing`);
    if (typeof update !== "string") document.edit(update);
    return document;
  }

  #drop(id: number): void {
    this.#documents.get(id)?.free();
    this.#documents.delete(id);
  }
}

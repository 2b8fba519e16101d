import type { Indents } from "../core/engine/indenter.ts";
import type { Language } from "../core/workbench/languages/entry.ts";
import { findLanguage } from "../core/workbench/languages/table.ts";
import type {
  IndentQuestion,
  Range,
  Topic,
  TreeAnswers,
} from "../core/features/syntax/requests.ts";
import { NO_SPANS, type Spans, STRIDE } from "../core/features/syntax/spans.ts";
import { type BackEnds, Copy } from "./copy.ts";
import type { TextEdit } from "./document.ts";
import type { Excerpt } from "./excerpts.ts";
import { MAX_REPARSED_LENGTH } from "../core/features/syntax/limits.ts";
import { findFolds } from "./folds.ts";
import { Grammars } from "./grammar.ts";
import { Highlighter } from "./highlight.ts";
import { indentLines } from "./indent/mod.ts";
import { type Survey, survey } from "./indent/survey.ts";
import { commentAt, findObjects, nodesAround } from "./objects.ts";
import { findOutline } from "./outline.ts";
import { Abandoned } from "./parse.ts";
import { TextMateGrammars } from "./textmate/grammars.ts";

/** Brings the worker's copy of a buffer up to date: with its whole text, or the edits since. */
export interface Sync {
  readonly id: number;
  readonly language: string;
  readonly update: string | readonly TextEdit[];
}

export interface Colored extends Spans {
  /** An exact job may find other colours. */
  readonly guessed?: boolean;
}

/** All that the worker does. Each public method is a job that the editor can send. */
export class Analyst {
  readonly #backEnds: BackEnds;
  readonly #deadline: number;
  readonly #highlighter = new Highlighter();
  readonly #copies = new Map<number, Copy>();
  /** Jobs on copies run one at a time, in order. The others may overtake them. */
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;

  constructor(languages: readonly Language[], deadline: number) {
    this.#backEnds = { trees: new Grammars(languages), textmate: new TextMateGrammars(languages) };
    this.#deadline = deadline;
  }

  /**
   * With `exact`, the result is that of reading the text from nothing. That may be slow, so it gives
   * way to any other job, and answers `undefined`.
   */
  highlight(sync: Sync, ranges: readonly Range[], exact: boolean): Promise<Colored | undefined> {
    return this.#inTurn(async () => {
      const copy = this.#synced(sync);
      const unwanted = (): boolean => exact && this.#queued > 1;
      try {
        const paints = await copy.paints(ranges, { exact, unwanted, deadline: this.#deadline });
        return { ...this.#highlighter.spans(paints, copy.text, ranges), guessed: paints.guessed };
      } catch (error) {
        if (error instanceof Abandoned) return undefined;
        throw error;
      }
    });
  }

  /** Makes a running exact job give way. */
  interrupt(): Promise<void> {
    return this.#inTurn(() => {});
  }

  read(sync: Sync, topic: Topic, range: Range): Promise<TreeAnswers[Topic]> {
    return this.#inTurn(async () => {
      const document = await this.#synced(sync).document();
      const { text } = document;
      const care = { exact: false, deadline: this.#deadline };
      await document.layers([range], care);
      // Keys must do the same at any speed. If the quick parse met no errors, this costs nothing.
      const layers = await document.layers([range], {
        ...care,
        exact: text.length <= MAX_REPARSED_LENGTH,
      });
      if (topic === "nodes") return nodesAround(layers, text, range);
      if (topic === "comment") return commentAt(layers, range.from);
      if (topic === "outline") return findOutline(layers, text);
      return topic === "folds" ? findFolds(layers, text) : findObjects(layers, text, topic, range);
    });
  }

  close(id: number): Promise<void> {
    return this.#inTurn(() => this.#drop(id));
  }

  color(name: string, text: string): Promise<Spans> {
    return this.colorExcerpts(name, [{ from: 0, text, ranges: [{ from: 0, to: text.length }] }]);
  }

  /** Each is read from nothing, and nothing is kept. */
  async colorExcerpts(name: string, excerpts: readonly Excerpt[]): Promise<Spans> {
    const language = findLanguage(this.#backEnds.trees.languages, name);
    if (!language?.grammar && !language?.textmate) return NO_SPANS;
    const found: Spans[] = [];
    for (const excerpt of excerpts) found.push(await this.#colorExcerpt(language.name, excerpt));
    return { data: found.flatMap(({ data }) => data), roles: found.at(-1)?.roles ?? [""] };
  }

  async #colorExcerpt(language: string, { from: start, text, ranges }: Excerpt): Promise<Spans> {
    const copy = new Copy(this.#backEnds, language, text + "\n");
    const within = ranges.map(({ from, to }) => ({ from: from - start, to: to - start }));
    try {
      const paints = await copy.paints(within, { exact: true, deadline: this.#deadline });
      const { data, roles } = this.#highlighter.spans(paints, copy.text, within);
      return { data: data.map((value, at) => at % STRIDE < 2 ? start + value : value), roles };
    } finally {
      copy.free();
    }
  }

  indent(question: IndentQuestion): Promise<Indents> {
    return indentLines({
      languages: this.#backEnds.trees.languages,
      survey: this.survey.bind(this),
    }, question);
  }

  survey(language: string, text: string, range: Range): Promise<Survey> {
    return survey(this.#backEnds, language, text, range, this.#deadline);
  }

  #inTurn<T>(job: () => T | Promise<T>): Promise<T> {
    this.#queued++;
    const result = this.#queue.then(job).finally(() => this.#queued--);
    this.#queue = result.catch(() => {});
    return result;
  }

  #synced({ id, language, update }: Sync): Copy {
    if (typeof update === "string") {
      this.#drop(id);
      this.#copies.set(id, new Copy(this.#backEnds, language, update));
    }
    const copy = this.#copies.get(id);
    if (!copy) throw new Error("its text is missing");
    if (typeof update !== "string") copy.edit(update);
    return copy;
  }

  #drop(id: number): void {
    this.#copies.get(id)?.free();
    this.#copies.delete(id);
  }
}

import { type Buffer, bufferName } from "../core/engine/buffer/buffer.ts";
import { asSeen, findBuffer } from "../core/engine/buffer/buffer_list.ts";
import type { Link } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { isBusy } from "../core/engine/tasks.ts";
import { colorsFound, colorsLost, highlights } from "../core/features/syntax/highlights.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import { sameSpans } from "../core/features/syntax/spans.ts";
import { Layout } from "../core/layout/layout.ts";
import { screenRows } from "../core/layout/rows.ts";
import { visibleWindows } from "../core/engine/window/window.ts";
import type { Colored } from "./analyst.ts";
import { excerptsFor } from "./excerpts.ts";
import type { Mirror } from "./mirror.ts";

/** Text this near the screen is coloured too, so that scrolling finds it ready. */
const MARGIN = 5000;
/** Rows with less between them are coloured as one range. */
const GAP = 200;
/** Milliseconds without an edit, after which the tree is made exact. */
const QUIET = 400;
/** Keys typed within this many milliseconds of a job share the next: old colours follow them. */
const BURST = 70;
/** Trees are kept for this many buffers that are not on screen. */
const HIDDEN_TREES = 8;

/** What the editor has been given for one buffer. */
interface Painted {
  readonly filetype: string;
  readonly generation: number;
  readonly version: number;
  readonly ranges: readonly Range[];
  /** The colours are those that reading the text from nothing gives. */
  readonly exact: boolean;
}

/**
 * Keeps the buffers on screen coloured, with one job at a time. An edit costs an incremental parse
 * and a query of the screen alone; the margins follow when typing pauses.
 */
export class Painter {
  readonly #painted = new Map<number, Painted>();
  readonly #notices = new Map<number, string>();
  #running: "nothing" | "quick job" | "exact job" = "nothing";
  #startedAt = -Infinity;
  #waking: ReturnType<typeof setTimeout> | undefined;
  #quiet: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly link: Link, private readonly mirror: Mirror) {}

  /** Looks at the state in a moment, so that the worker does not take a core from the echo of a key. */
  wake(): void {
    const state = this.link.state(), { mode, buffer } = state;
    if (isBusy(state)) return;
    const isBurst = mode.kind === "insert" && performance.now() - this.#startedAt < BURST &&
      this.#painted.has(buffer.id);
    clearTimeout(this.#waking);
    this.#waking = setTimeout(() => this.#look(false), isBurst ? BURST : 1);
  }

  stop(): void {
    clearTimeout(this.#waking);
    clearTimeout(this.#quiet);
  }

  #look(quiet: boolean): void {
    const state = this.link.state();
    if (this.#running === "quick job" || isBusy(state) || !state.options.syntaxcolors) return;
    const shown = this.#shown(asSeen(state));
    for (const [buffer, rows] of shown) {
      const job = this.#jobFor(buffer, rows, quiet);
      if (job && this.#running === "nothing") return void this.#paint(buffer, rows, job);
      if (job) return void this.mirror.worker.run("interrupt").catch(() => {});
    }
    const ids = [...shown.keys()].map(({ id }) => id);
    this.#releaseHidden(state, ids);
    if (this.#running === "nothing" && ids.some((id) => !this.#painted.get(id)?.exact)) {
      this.#quiet ??= setTimeout(() => {
        this.#quiet = undefined;
        this.#look(true);
      }, QUIET);
    }
  }

  /** The rows on screen of each buffer that can be parsed. */
  #shown(state: State): Map<Buffer, Range[]> {
    const shown = new Map<Buffer, Range[]>();
    for (const window of visibleWindows(state)) {
      const buffer = findBuffer(state, window.buffer);
      if (!buffer || !this.mirror.languageOf(buffer) || !this.#isParsable(state, buffer)) continue;
      shown.set(buffer, [...shown.get(buffer) ?? [], ...screenRows(new Layout(state, window))]);
    }
    return shown;
  }

  #isParsable(state: State, buffer: Buffer): boolean {
    const obstacle = this.mirror.obstacle(buffer);
    if (obstacle === undefined) this.#notices.delete(buffer.id);
    else if (this.#notices.get(buffer.id) !== obstacle) {
      this.#notices.set(buffer.id, obstacle);
      this.#painted.delete(buffer.id);
      this.mirror.release(buffer.id);
      const notice = `${bufferName(state, buffer)} is shown as plain text: ${obstacle}`;
      this.link.send(colorsLost({ buffer: buffer.id, notice }));
    }
    return obstacle === undefined && buffer.loading === undefined;
  }

  #jobFor(buffer: Buffer, rows: readonly Range[], quiet: boolean): Job | undefined {
    const painted = this.#painted.get(buffer.id);
    if (painted?.filetype !== buffer.options.filetype) return "margins";
    if (painted.generation !== this.mirror.generation || !highlights.get(buffer).roles.length) {
      return "margins";
    }
    if (painted.version !== buffer.version) return "screen";
    const needed = widened(rows, painted.exact ? MARGIN / 2 : 0, buffer);
    const isPainted = ({ from, to }: Range): boolean =>
      painted.ranges.some((range) => range.from <= from && to <= range.to);
    if (!needed.every(isPainted)) return "margins";
    return quiet && !painted.exact ? "exact" : undefined;
  }

  async #paint(buffer: Buffer, rows: readonly Range[], job: Job): Promise<void> {
    const { mirror, link } = this;
    const { id, version, options: { filetype } } = buffer;
    const before = this.#painted.get(id);
    const ranges = widened(rows, job === "screen" ? 0 : MARGIN, buffer);
    let exact = job === "exact" || (before?.exact === true && before.version === version);
    this.#running = job === "exact" ? "exact job" : "quick job";
    this.#startedAt = performance.now();
    clearTimeout(this.#quiet);
    this.#quiet = undefined;
    const excerpts = excerptsFor(buffer.text, ranges, mirror.languageOf(buffer)!);
    const spans: Colored | undefined = excerpts
      ? await mirror.attempt(buffer, () => mirror.worker.run("colorExcerpts", filetype, excerpts))
      : await mirror.run(buffer, (sync) => {
        exact ||= typeof sync.update === "string" && job !== "screen";
        return mirror.worker.run("highlight", sync, ranges, job === "exact");
      });
    this.#running = "nothing";
    if (spans) {
      const { generation } = mirror;
      this.#painted.set(id, {
        filetype,
        generation,
        version,
        ranges,
        exact: exact && !spans.guessed,
      });
      const only = job === "screen" && before?.generation === generation ? ranges : undefined;
      // Mostly the mapped colours were right already, and no frame is needed.
      const known = only?.every((range) => sameSpans(highlights.get(buffer), spans, range));
      if (!known) link.send(colorsFound({ buffer: id, filetype, version, spans, only }));
    }
    this.wake();
  }

  #releaseHidden(state: State, shown: readonly number[]): void {
    const hidden = [...this.mirror.held()].filter((id) => !shown.includes(id));
    hidden.forEach((id, index) => {
      if (index >= hidden.length - HIDDEN_TREES && findBuffer(state, id)) return;
      this.mirror.release(id);
      this.#painted.delete(id);
    });
  }
}

type Job = "screen" | "margins" | "exact";

/** The rows as sorted, disjoint ranges, with a margin before the first and after the last. */
function widened(rows: readonly Range[], margin: number, { text }: Buffer): Range[] {
  const ranges: { from: number; to: number }[] = [];
  for (const { from, to } of rows.toSorted((a, b) => a.from - b.from)) {
    const last = ranges.at(-1);
    if (last && from - last.to <= GAP) last.to = Math.max(last.to, to);
    else ranges.push({ from: last ? from : Math.max(0, from - margin), to });
  }
  const last = ranges.at(-1);
  if (last) last.to = Math.min(text.length, last.to + margin);
  return ranges;
}

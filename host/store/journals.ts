import { type Buffer, differsFromFile } from "../../core/engine/buffer/buffer.ts";
import { allBuffers, changedBuffers, findBuffer } from "../../core/engine/buffer/buffer_list.ts";
import type { Ending } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import { offsetAt } from "../../core/base/text/lines.ts";
import { BufferJournal } from "./buffer_journal.ts";
import { launch } from "../../core/engine/launch.ts";
import { isSecret } from "../../core/workbench/store/secrets.ts";
import { isUnjournalled } from "../../core/vim/ex/modifiers.ts";

/** How long after an edit it is written, with all that have come since. */
const FLUSH_MILLISECONDS = 250;
/** How long writing may keep a key waiting. */
const SLICE_MILLISECONDS = 4;

/** Keeps a journal for each buffer that differs from its file. A key only notes its change; a timer writes. */
export class Journals {
  readonly #journals = new Map<number, BufferJournal>();
  /** The buffers that the timer is to look at; all of them, if this is missing. */
  #due: Set<number> | undefined;
  #state: State | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly folder: string,
    private readonly complain: (error: unknown) => void,
  ) {}

  observe(state: State): void {
    const seen = this.#state;
    this.#state = state;
    const { buffer } = state, changed = seen ? changedBuffers(seen, state) : [];
    for (const id of changed) this.#follow(id, findBuffer(state, id));
    // The options say which files are secret.
    const due = state.options === seen?.options ? changed : undefined;
    if (!due) this.#due = undefined;
    else for (const id of due) this.#due?.add(id);
    if (!due || due.length > 0) this.#schedule(FLUSH_MILLISECONDS);
    // A save or a suspension may come next. After a kill in a save, the journal then matches the file.
    const waits = state.tasks?.top.kind === "reply" && state.mode.kind !== "insert";
    const isDue = waits && (!state.world.headless || this.#journals.has(buffer.id));
    if (isDue) this.#flush(state, [buffer], SLICE_MILLISECONDS);
  }

  async preserve(state: State): Promise<void> {
    this.#flush(state, allBuffers(state), Infinity);
    await this.#sync();
  }

  async end(ending: Ending): Promise<void> {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    const state = this.#state;
    if (ending === "quit") { for (const journal of this.#journals.values()) journal.discard(); }
    else if (state) this.#flush(state, allBuffers(state), Infinity);
    await this.#sync();
    for (const journal of this.#journals.values()) journal.close();
  }

  #follow(id: number, buffer: Buffer | undefined): void {
    const journal = this.#journals.get(id);
    if (buffer && !(buffer.text === buffer.saved.text && !differsFromFile(buffer))) {
      return journal?.follow(buffer);
    }
    journal?.discard();
    this.#journals.delete(id);
  }

  #schedule(milliseconds: number): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const state = this.#state!;
      const buffers = this.#due
        ? [...this.#due].flatMap((id) => findBuffer(state, id) ?? [])
        : allBuffers(state);
      if (!this.#flush(state, buffers, SLICE_MILLISECONDS)) return this.#schedule(0);
      this.#due = new Set([...this.#journals].filter(([, one]) => one.isBehind).map(([id]) => id));
      void this.#sync();
    }, milliseconds);
  }

  /** Says whether all is written. */
  #flush(state: State, buffers: readonly Buffer[], milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    let isDone = true;
    for (const buffer of buffers) {
      const { id, driver, text, left } = buffer;
      const isKept = !driver && launch.get(state).journals && !isUnjournalled.get(buffer) &&
        differsFromFile(buffer);
      if (!isKept || isSecret(state, buffer)) {
        this.#follow(id, undefined);
        continue;
      }
      const journal = this.#journals.get(id) ?? new BufferJournal(this.folder, buffer);
      this.#journals.set(id, journal);
      const cursor = buffer === state.buffer ? state.window.cursor : offsetAt(text, left.cursor);
      try {
        isDone = journal.flush(cursor, deadline) && isDone;
      } catch (error) {
        this.complain(error);
      }
    }
    return isDone;
  }

  async #sync(): Promise<void> {
    await Promise.all([...this.#journals.values()].map((journal) => journal.sync()));
  }
}

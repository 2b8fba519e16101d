import type { Buffer } from "../core/engine/buffer/buffer.ts";
import { changesSince } from "../core/engine/buffer/change_log.ts";
import { messageOf } from "../core/base/user_error.ts";
import type { Language } from "../core/workbench/languages/entry.ts";
import { findLanguage, LANGUAGES } from "../core/workbench/languages/table.ts";
import type { Sync } from "./analyst.ts";
import { Connection, WorkerLost } from "./connection.ts";
import type { TextEdit } from "./document.ts";
import type { Start } from "./protocol.ts";

/** With more replacements than this, sending and parsing the whole text is quicker. */
const MOST_EDITS = 200;
/** How often a job is tried on a new worker before the buffer is blamed. */
const TRIES = 3;

interface Sent {
  readonly filetype: string;
  readonly version: number;
}

/** Keeps the worker's copies of buffers in step, through deaths of the worker too. */
export class Mirror {
  readonly worker: Connection;
  readonly #languages: readonly Language[];
  readonly #sent = new Map<number, Sent>();
  /** Buffers that could not be parsed, and the 'filetype' that they had then. */
  readonly #failed = new Map<number, { readonly filetype: string; readonly reason: string }>();
  /** Goes up when the worker is lost. */
  generation = 0;

  constructor(spawn: () => Worker, start: Start) {
    this.#languages = [...start.languages, ...LANGUAGES];
    this.worker = new Connection(spawn, start, () => {
      this.#sent.clear();
      this.generation++;
    });
  }

  /** The buffer's language, if it has a grammar of either kind. */
  languageOf({ options: { filetype } }: Buffer): Language | undefined {
    const language = filetype === "" ? undefined : findLanguage(this.#languages, filetype);
    return language?.grammar || language?.textmate ? language : undefined;
  }

  /** Why a buffer that has a grammar is not parsed, if it is not. */
  obstacle({ id, options }: Buffer): string | undefined {
    const failure = this.#failed.get(id);
    if (failure?.filetype === options.filetype) return failure.reason;
    this.#failed.delete(id);
    return undefined;
  }

  /** Runs a job on the worker's copy of `buffer`, as `attempt` does. */
  run<T>(buffer: Buffer, job: (sync: Sync) => Promise<T>): Promise<T | undefined> {
    return this.attempt(buffer, () => job(this.#sync(buffer)));
  }

  /** Runs a job about `buffer`. If it fails for good, that is an `obstacle`. */
  async attempt<T>(buffer: Buffer, job: () => Promise<T>): Promise<T | undefined> {
    for (let tries = 1;; tries++) {
      try {
        return await job();
      } catch (error) {
        if (error instanceof WorkerLost && tries < TRIES) continue;
        const reason = messageOf(error);
        this.#failed.set(buffer.id, { filetype: buffer.options.filetype, reason });
        this.release(buffer.id);
        return undefined;
      }
    }
  }

  /** The buffers of which the worker has a copy. */
  held(): Iterable<number> {
    return this.#sent.keys();
  }

  /** Frees a buffer's copy and trees. */
  release(id: number): void {
    // If the worker is lost meanwhile, they are gone with it.
    if (this.#sent.delete(id)) this.worker.run("close", id).catch(() => {});
  }

  #sync(buffer: Buffer): Sync {
    const { id, version, options: { filetype } } = buffer;
    const sent = this.#sent.get(id);
    const change = sent?.filetype === filetype ? changesSince(buffer, sent.version) : undefined;
    this.#sent.set(id, { filetype, version });
    const update = change && change.size <= MOST_EDITS
      ? Array.from({ length: change.size }, (_, index): TextEdit => [
        change.from(index),
        change.to(index),
        change.inserted(index).toString(),
      ])
      : buffer.text.toString();
    return { id, language: filetype, update };
  }
}

import { handle, type Handler } from "../../core/engine/service.ts";
import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import {
  type DocumentChange,
  documentChange,
  documentRead,
  type StoredDocument,
} from "../../core/workbench/store/document.ts";
import { natural, recordOf } from "../../core/workbench/store/shapes.ts";
import { causeOf, codeOf, tryTo } from "../files/errors.ts";
import { createPrivate, remove, sweep, writeText } from "./folder.ts";
import type { Warnings } from "./warnings.ts";

const MEGABYTE = 2 ** 20;
const MAX_DOCUMENT_BYTES = 16 * MEGABYTE;
const FOLDER_FILES = 500;
const FOLDER_BYTES = 64 * MEGABYTE;

/** An editor that was suspended while it held the lock must not hang the others. */
const LOCK_MILLISECONDS = 2000;

/** What Vim keeps in its viminfo file. */
const MEMORIES: readonly string[] = ["history", "places"];

const envelope = recordOf({ version: natural, data: (data) => data });

interface Loaded {
  readonly value: unknown;
  /** The file's text, if it could be used. */
  readonly source?: string;
  /** The file holds something that this editor does not understand. */
  readonly untouchable?: boolean;
}

/** Reads and writes the stored documents. Trouble gives a warning, never an exception. */
export class Documents {
  readonly handlers: readonly Handler[] = [
    handle(documentRead, (document) => this.#load(document).value),
    handle(documentChange, (change) => this.change(change)),
  ];
  /** Sweeping reads a whole folder, so it is done once in a run. */
  readonly #swept = new Set<string>();

  /** `memories` is the folder for history and places, or null if they are not kept. */
  constructor(
    readonly folder: string,
    readonly warnings: Warnings,
    private readonly memories: string | null = folder,
  ) {}

  change({ document, change }: DocumentChange): void {
    if (this.#isLeftOut(document)) return;
    try {
      using lock = createPrivate(this.folder, "lock");
      acquire(lock);
      const { value, source, untouchable } = this.#load(document);
      if (untouchable) return;
      const data = change(value);
      if (data === value) return;
      const text = JSON.stringify({ version: document.version, data }) + "\n";
      if (text !== source) this.#write(this.#pathOf(document), text);
    } catch (error) {
      this.warnings.unwritable(this.folder, error);
    }
  }

  #pathOf({ name }: StoredDocument<unknown>): string {
    return joinPath((MEMORIES.includes(name) && this.memories) || this.folder, `${name}.json`);
  }

  #isLeftOut({ name }: StoredDocument<unknown>): boolean {
    return this.memories === null && MEMORIES.includes(name);
  }

  #load(document: StoredDocument<unknown>): Loaded {
    if (this.#isLeftOut(document)) return { value: document.empty };
    const path = this.#pathOf(document);
    const leave = (trouble: string): Loaded => {
      this.warnings.unusable(path, `${trouble}, so it is neither used nor changed`);
      return { value: document.empty, untouchable: true };
    };
    let source: string;
    try {
      const { isFile, size } = Deno.statSync(path);
      if (!isFile) return leave("is not a file");
      if (size > MAX_DOCUMENT_BYTES) return leave("is too large");
      source = Deno.readTextFileSync(path);
    } catch (error) {
      const isMissing = codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
      return isMissing ? { value: document.empty } : leave(`cannot be read (${causeOf(error)})`);
    }
    try {
      const { version, data } = envelope(JSON.parse(source));
      if (version > document.version) return leave("is from a newer Jute");
      return { value: document.parse(data, version), source };
    } catch {
      const aside = `${path}.damaged-${Date.now()}`;
      if (!tryTo(() => Deno.renameSync(path, aside) ?? true)) return leave("is damaged");
      this.warnings.unusable(path, `was damaged, and is set aside as ${baseName(aside)}`);
      return { value: document.empty };
    }
  }

  #write(path: string, text: string): void {
    const folder = parentOf(path);
    const name = `${baseName(path)}.${Deno.pid}.new`;
    const temporary = joinPath(folder, name);
    try {
      {
        using file = createPrivate(folder, name);
        file.truncateSync();
        writeText(file, text);
        if (file.statSync().size > MAX_DOCUMENT_BYTES) throw new Error("there is too much to keep");
      }
      Deno.renameSync(temporary, path);
    } catch (error) {
      remove(temporary);
      throw error;
    }
    if (parentOf(folder) === this.folder && folder !== this.memories) this.#sweep(folder);
  }

  #sweep(folder: string): void {
    if (this.#swept.has(folder)) return;
    this.#swept.add(folder);
    sweep(folder, FOLDER_FILES, FOLDER_BYTES);
  }
}

/** Where locks do not work, writing is still atomic. */
function acquire(lock: Deno.FsFile): void {
  const deadline = Date.now() + LOCK_MILLISECONDS;
  while (tryTo(() => lock.tryLockSync(true)) === false && Date.now() < deadline) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  }
}

import type { Buffer } from "../../core/engine/buffer/buffer.ts";
import { changesSince } from "../../core/engine/buffer/change_log.ts";
import { ChangeSet } from "../../core/base/change/change_set.ts";
import { knownFile } from "../../core/workbench/files/disk.ts";
import {
  changeLines,
  type FileState,
  headerLine,
  type Outcome,
} from "../../core/workbench/store/journal_format.ts";
import { isSame } from "../../core/workbench/store/merge.ts";
import { includedJournals, outcomeOf, unsavedChange } from "../../core/workbench/store/unsaved.ts";
import { tryTo } from "../files/errors.ts";
import { stampOf } from "../files/stat.ts";
import { JournalFile } from "./journal_file.ts";

/** How long a journal that could not be written is left alone. */
const RETRY_MILLISECONDS = 5000;

/** Keeps the journal of one modified buffer. */
export class BufferJournal {
  /** The file that takes the next change; none when a new one must be started. */
  #file: JournalFile | undefined;
  /** Earlier files, which stay until a new one has caught up with them. */
  #outdated: JournalFile[] = [];
  /** The buffer as last followed, and the changes up to there that the file has not been given. */
  #buffer: Buffer;
  #changes: ChangeSet[] = [];
  #outcome: Outcome | undefined;
  /** The recovered journals that the file claims to replace. */
  #included: readonly string[] = [];
  #failed = -Infinity;

  constructor(private readonly folder: string, buffer: Buffer) {
    this.#buffer = buffer;
  }

  /** After a flush: it could not be written, and is to be tried again. */
  get isBehind(): boolean {
    return this.#file === undefined;
  }

  /** Takes the changes from the buffer's log, before that is trimmed. */
  follow(buffer: Buffer): void {
    const seen = this.#buffer;
    this.#buffer = buffer;
    if (!this.#file || buffer === seen) return;
    const change = hasSameBase(seen, buffer) && changesSince(buffer, seen.version);
    if (!change) this.#retire();
    else if (change.size > 0) this.#changes.push(change);
  }

  /** Writes what has changed, as far as the deadline lets it, and says whether that is all. */
  flush(cursor: number, deadline: number): boolean {
    if (performance.now() < this.#failed + RETRY_MILLISECONDS && deadline < Infinity) return true;
    const outcome = outcomeOf(this.#buffer, cursor);
    const included = includedJournals(this.#buffer);
    if (!isSame(included, this.#included)) this.#retire();
    this.#included = included;
    try {
      const file = this.#file ??= this.#start(outcome);
      this.#append(file, outcome);
      if (!file.write(deadline)) return false;
    } catch (error) {
      this.#retire();
      this.#failed = performance.now();
      throw error;
    }
    for (const file of this.#outdated.splice(0)) file.discard();
    return true;
  }

  async sync(): Promise<void> {
    await this.#file?.sync();
  }

  /** Leaves the files for another editor to find. */
  close(): void {
    for (const file of [this.#file, ...this.#outdated]) file?.close();
  }

  discard(): void {
    this.#retire();
    for (const file of this.#outdated.splice(0)) file.discard();
  }

  #start(outcome: Outcome): JournalFile {
    const buffer = this.#buffer;
    const { path } = buffer;
    const file = new JournalFile(this.folder, path);
    const { base, change } = unsavedChange(buffer, fileBehind(buffer));
    const replaces = [...this.#included, ...this.#outdated.map(({ name }) => name)];
    file.add([headerLine({ path, replaces, base })]);
    file.add(changeLines(change, this.#outcome = outcome));
    return file;
  }

  #append(file: JournalFile, outcome: Outcome): void {
    const { length } = this.#buffer.text;
    const isAlike = isSame({ ...this.#outcome, cursor: 0 }, { ...outcome, cursor: 0 });
    if (this.#changes.length === 0 && isAlike) return;
    const change = ChangeSet.composeAll([...this.#changes.splice(0), ChangeSet.empty(length)]);
    file.add(changeLines(change, this.#outcome = outcome));
  }

  /** Of several files that never caught up, only the oldest can hold anything whole. */
  #retire(): void {
    if (this.#outdated.length > 0) this.#file?.discard();
    else if (this.#file) this.#outdated.push(this.#file);
    this.#file = undefined;
    this.#changes = [];
  }
}

function hasSameBase(before: Buffer, after: Buffer): boolean {
  if (before.path !== after.path || knownFile.get(before) !== knownFile.get(after)) return false;
  // Text from a pipe is in no file, so what arrives is journalled like an edit.
  return before.saved.text === after.saved.text || after.path === undefined;
}

/** The state of the file that holds the buffer's saved text. */
function fileBehind(buffer: Buffer): FileState | undefined {
  const { path, loading } = buffer;
  if (path === undefined || loading === undefined) return knownFile.get(buffer)?.stamp;
  const info = tryTo(() => Deno.statSync(path));
  return info?.isFile ? stampOf(info) : undefined;
}

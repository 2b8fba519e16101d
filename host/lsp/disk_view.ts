import type { ClosedFile, Sight } from "../../core/features/lsp/requests.ts";
import { tryTo } from "../files/errors.ts";
import { isSameStamp, stampOf } from "../files/stat.ts";
import { changeTimes, type FileChange } from "./file_index.ts";
import type { Launch } from "./locate.ts";
import type { Registrations } from "./registrations.ts";
import { ProjectWatcher } from "./watcher.ts";

/** What one run of a server knows of the files on disk. It tells it of the changes that it asked for. */
export class DiskView {
  watcher: ProjectWatcher | undefined;
  readonly #started = Date.now();
  /** By path, when it was last told of a change. */
  readonly #told = new Map<string, number>();

  constructor(
    private readonly launch: Launch,
    private readonly registrations: Registrations,
    private readonly notify: (changes: readonly FileChange[]) => void,
  ) {}

  /** Starts to watch once the server has registered for it. */
  followRegistrations(): void {
    if (this.watcher || !this.registrations.isWatching) return;
    this.watcher = new ProjectWatcher(
      this.launch,
      this.#started,
      (changes) => this.tell(changes.filter((change) => this.registrations.watches(change))),
    );
  }

  tell(changes: readonly FileChange[]): void {
    for (const [path] of changes) this.#told.set(path, Date.now());
    if (changes.length > 0) this.notify(changes);
  }

  /** How far an answer to a request made at the time `asked` can be trusted for a closed file. */
  sightOf({ path, stamp }: ClosedFile, asked: number): Sight {
    const now = tryTo(() => stampOf(Deno.statSync(path)));
    if (!now || !stamp) return now === stamp ? "seen" : "changed";
    const [earliest, latest] = changeTimes(now);
    if (!isSameStamp(now, stamp) || earliest > asked) return "changed";
    const told = this.#told.get(path);
    if (told === undefined) return latest < this.#started ? "seen" : "unseen";
    return told >= earliest ? "told" : "unseen";
  }
}

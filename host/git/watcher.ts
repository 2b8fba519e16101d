/** Keeps the signs and the branch of the buffers on screen up to date. */
import type { Buffer } from "../../core/buffer/buffer.ts";
import { asSeen, bufferOf, findBuffer } from "../../core/buffer/buffer_list.ts";
import type { Link } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import { linesOf } from "../../core/files/disk.ts";
import type { FileImage } from "../../core/files/requests.ts";
import { isFileBuffer, LARGEST_FILE } from "../../core/git/requests.ts";
import { found } from "../../core/git/signs.ts";
import { visibleWindows } from "../../core/windows/window.ts";
import { type Bases, isOpaque } from "./bases.ts";
import { hunksBetween } from "./index_file.ts";
import { placeOf } from "./repository.ts";

/** Comparing waits for a pause in typing this long, so that it is seldom in a key's way. */
const PAUSE_MILLISECONDS = 80;
/** How often the repository is checked for changes that other programs have made. */
const POLL_MILLISECONDS = 500;

interface Standing {
  readonly branch?: string;
  readonly base?: FileImage;
}

/** All that a buffer's signs were worked out from. */
interface Sent extends Standing {
  readonly version: number;
  readonly endofline: boolean;
}

export class Watcher {
  readonly #sent = new Map<number, Sent>();
  readonly #stop = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #seen: Pick<Buffer, "id" | "version" | "path"> | undefined;
  #lastEdit = -Infinity;
  #isWorking = false;
  #isDue = false;

  constructor(private readonly link: Link, private readonly bases: Bases) {}

  /** Costs a key three comparisons, and a timer only for the first key after a pause. */
  observe({ buffer }: State): void {
    const seen = this.#seen;
    if (seen?.id === buffer.id && seen.version === buffer.version && seen.path === buffer.path) {
      return;
    }
    this.#seen = buffer;
    if (seen?.id === buffer.id) this.#lastEdit = performance.now();
    this.hurry();
  }

  /** Looks again as soon as typing pauses. */
  hurry(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    if (!this.#isWorking) this.#schedule(0);
  }

  stop(): void {
    this.#stop.abort();
    clearTimeout(this.#timer);
  }

  #schedule(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (!this.#stop.signal.aborted) this.#timer = setTimeout(() => this.#look(), milliseconds);
  }

  async #look(): Promise<void> {
    const wait = this.#lastEdit + PAUSE_MILLISECONDS - performance.now();
    if (wait > 0) return this.#schedule(wait);
    [this.#isWorking, this.#isDue] = [true, false];
    try {
      const state = asSeen(this.link.state());
      for (const id of this.#sent.keys()) if (!findBuffer(state, id)) this.#sent.delete(id);
      const shown = new Set(visibleWindows(state).map((window) => bufferOf(state, window)));
      for (const buffer of state.options.gitsigns ? shown : []) await this.#update(buffer);
    } catch (error) {
      if (!this.#stop.signal.aborted) throw error;
    } finally {
      this.#isWorking = false;
      this.#schedule(this.#isDue ? 0 : POLL_MILLISECONDS);
    }
  }

  async #update(buffer: Buffer): Promise<void> {
    const { id, version, options: format } = buffer;
    const { branch, base } = await this.#standing(buffer);
    const sent = this.#sent.get(id);
    const isSameText = !base || (sent?.version === version && sent.endofline === format.endofline);
    if (sent?.branch === branch && sent?.base === base && isSameText) return;
    const draft = { text: linesOf(buffer), format };
    const hunks = base ? await hunksBetween(base, draft, this.#stop.signal) : [];
    this.#sent.set(id, { branch, base, version, endofline: format.endofline });
    this.link.send(found({ buffer, branch, hunks }));
  }

  /** Whatever git cannot say is left out in silence: any command on the file gives the reason. */
  async #standing(buffer: Buffer): Promise<Standing> {
    const place = buffer.path !== undefined && isFileBuffer(buffer) && placeOf(buffer.path);
    if (!place) return {};
    const nothing = (): undefined => undefined;
    const branch = await this.bases.repositories.open(place.root)
      .then((repository) => repository.branch).catch(nothing);
    if (buffer.loading !== undefined || buffer.text.byteLength > LARGEST_FILE) return { branch };
    const base = await this.bases.read(place, buffer.options.fileencoding).catch(nothing);
    return { branch, base: base && !isOpaque(base.image) ? base.image : undefined };
  }
}

/** Keeps the signs and the branch of the buffers on screen up to date. */
import type { Buffer } from "../../core/engine/buffer/buffer.ts";
import { asSeen, bufferOf, findBuffer } from "../../core/engine/buffer/buffer_list.ts";
import { type Comparison, followEdits } from "../../core/features/diff/comparison.ts";
import type { Hunk } from "../../core/features/diff/hunks.ts";
import type { Link } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import { linesOf } from "../../core/workbench/files/disk.ts";
import { isFileBuffer, LARGEST_FILE } from "../../core/features/git/requests.ts";
import { found } from "../../core/features/git/signs.ts";
import type { Rope } from "../../core/base/rope/rope.ts";
import { visibleWindows } from "../../core/engine/window/window.ts";
import { compareInTurns, compareLines } from "../diff/lines.ts";
import { finish } from "../diff/sequences.ts";
import { type Base, Bases, checkedOut, whyOpaque } from "./bases.ts";
import { comparable } from "./index_file.ts";
import { placeOf } from "./repository.ts";

/** The lines round the edits are compared when typing pauses for this long. */
const PAUSE_MILLISECONDS = 80;
/** How often, while nobody types, git is checked for changes that other programs have made. */
const POLL_MILLISECONDS = 500;
/** In UTF-16 units. More than this is compared in turns, with the whole text. */
const LARGEST_AREA = 1 << 16;

interface Standing {
  readonly path: string | undefined;
  readonly branch?: string;
  readonly base?: Base;
}

/** A buffer's signs, and all that they were worked out from. */
interface Sent extends Standing {
  readonly endofline: boolean;
  readonly comparison: Comparison | undefined;
  /** Only the lines round the edits were compared, so a command might find other hunks. */
  readonly isRough: boolean;
}

export class Watcher {
  readonly #sent = new Map<number, Sent>();
  readonly #bases = new Bases();
  readonly #stop = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #seen: Pick<Buffer, "id" | "version" | "path"> | undefined;
  #lastEdit = -Infinity;
  #isWorking = false;
  #due: "edits" | "all" | undefined;

  constructor(private readonly link: Link) {}

  /** Costs a key three comparisons, and a timer only for the first key after a pause. */
  observe({ buffer }: State): void {
    const seen = this.#seen;
    const isSame = seen?.id === buffer.id && seen.path === buffer.path;
    if (isSame && seen.version === buffer.version) return;
    this.#seen = buffer;
    if (isSame) this.#lastEdit = performance.now();
    this.#want(isSame ? "edits" : "all");
  }

  /** Asks git again without waiting for the next poll. */
  hurry(): void {
    this.#want("all");
  }

  stop(): void {
    this.#stop.abort();
    clearTimeout(this.#timer);
  }

  #want(look: "edits" | "all"): void {
    if (!this.#due && !this.#isWorking) this.#schedule(0);
    if (this.#due !== "all") this.#due = look;
  }

  #schedule(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (!this.#stop.signal.aborted) this.#timer = setTimeout(() => this.#look(), milliseconds);
  }

  async #look(): Promise<void> {
    const wait = this.#lastEdit + PAUSE_MILLISECONDS - performance.now();
    if (wait > 0) return this.#schedule(wait);
    const isQuick = this.#due === "edits";
    [this.#isWorking, this.#due] = [true, undefined];
    try {
      const state = asSeen(this.link.state());
      for (const id of this.#sent.keys()) if (!findBuffer(state, id)) this.#sent.delete(id);
      const shown = new Set(visibleWindows(state).map((window) => bufferOf(state, window)));
      for (const buffer of state.options.gitsigns ? shown : []) {
        if (!isQuick || !this.#followEdits(buffer)) await this.#update(buffer);
      }
    } catch (error) {
      if (!this.#stop.signal.aborted) throw error;
    } finally {
      this.#isWorking = false;
      this.#schedule(this.#due ? 0 : POLL_MILLISECONDS);
    }
  }

  /** The quick way, which costs the lines round the edits. Gives false where it will not do. */
  #followEdits(buffer: Buffer): boolean {
    const sent = this.#sent.get(buffer.id);
    if (!sent || sent.path !== buffer.path) return false;
    if (!sent.comparison || sent.comparison.sides[1].version === buffer.version) return true;
    if (buffer.lineless || sent.comparison.sides[1].text.length === 0) return false;
    let fits = sent.endofline === buffer.options.endofline;
    const lines = (first: Rope, second: Rope): Hunk[] => {
      fits &&= first.length + second.length <= LARGEST_AREA;
      return fits ? finish(compareLines(first, second)) : [];
    };
    const comparison = followEdits({ lines }, sent.comparison, 1, asCompared(buffer));
    if (fits) this.#send(buffer, { ...sent, comparison, isRough: true });
    return fits;
  }

  async #update(buffer: Buffer): Promise<void> {
    const { endofline } = buffer.options;
    const standing = await this.#standing(buffer);
    const { path, branch, base } = standing;
    const sent = this.#sent.get(buffer.id);
    const isSameText = sent?.comparison?.sides[1].version === buffer.version &&
      sent.endofline === endofline && !sent.isRough;
    const isSameFile = sent && sent.path === path && sent.branch === branch && sent.base === base;
    if (isSameFile && (!base || isSameText)) return;
    const comparison = base && await compareWhole(base, buffer, this.#stop.signal);
    this.#send(buffer, { ...standing, endofline, comparison, isRough: false });
  }

  #send(buffer: Buffer, sent: Sent): void {
    this.#sent.set(buffer.id, sent);
    this.link.send(found({ buffer, branch: sent.branch, hunks: sent.comparison?.hunks ?? [] }));
  }

  /** Whatever git cannot say is left out in silence: any command on the file gives the reason. */
  async #standing(buffer: Buffer): Promise<Standing> {
    const { path } = buffer;
    const place = path !== undefined && isFileBuffer(buffer) && placeOf(path);
    if (!place) return { path };
    const nothing = (): undefined => undefined;
    const branch = await this.#bases.repositories.open(place.root)
      .then((repository) => repository.branch).catch(nothing);
    if (buffer.loading !== undefined || buffer.text.byteLength > LARGEST_FILE) {
      return { path, branch };
    }
    const base = await this.#bases.read(place, buffer.options.fileencoding).catch(nothing);
    return { path, branch, base: base && !whyOpaque(base) ? base : undefined };
  }
}

function asCompared(buffer: Buffer): Buffer {
  return { ...buffer, text: comparable({ text: linesOf(buffer), format: buffer.options }) };
}

async function compareWhole(
  base: Base,
  buffer: Buffer,
  signal: AbortSignal,
): Promise<Comparison> {
  const { id, version, text } = asCompared(buffer);
  const old = { id, version: 0, text: comparable(checkedOut(base, text)) };
  return {
    sides: [old, { id, version, text }],
    hunks: await compareInTurns(old.text, text, signal),
  };
}

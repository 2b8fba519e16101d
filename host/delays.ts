/** `setTimeout` takes a longer wait for none. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** The editor's delays. Most are cancelled by the next key, so they share one timer that stays set. */
export class Delays {
  /** When each ends, by its request's id. */
  readonly #ends = new Map<number, number>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #ringsAt = Infinity;

  constructor(private readonly ended: (id: number) => void) {}

  start(id: number, milliseconds: number): void {
    const end = performance.now() + milliseconds;
    this.#ends.set(id, end);
    if (end < this.#ringsAt) this.#set(end);
  }

  cancel(id: number): void {
    this.#ends.delete(id);
  }

  stop(): void {
    this.#ends.clear();
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#ringsAt = Infinity;
  }

  #set(time: number): void {
    clearTimeout(this.#timer);
    this.#ringsAt = time;
    const wait = Math.min(LONGEST_WAIT, Math.max(0, Math.ceil(time - performance.now())));
    this.#timer = setTimeout(() => this.#ring(), wait);
  }

  #ring(): void {
    const now = performance.now();
    this.#ringsAt = Infinity;
    for (const [id, end] of [...this.#ends].sort(([, left], [, right]) => left - right)) {
      if (end <= now) this.#ends.delete(id) && this.ended(id);
      else if (end < this.#ringsAt) this.#set(end);
    }
  }
}

export const PHASES = ["input", "update", "syntax", "view", "flush"] as const;
export type Phase = typeof PHASES[number];

/** Milliseconds by phase. */
export type FrameTimes = Readonly<Record<Phase, number>>;

const KEPT_FRAMES = 120;

function noTimes(): Record<Phase, number> {
  return { input: 0, update: 0, syntax: 0, view: 0, flush: 0 };
}

/** A stopwatch that charges the time that passes to the current phase. */
export class Timings {
  /** The latest frames, the oldest first. */
  readonly frames: FrameTimes[] = [];
  #current = noTimes();
  #phase: Phase | undefined;
  #since = 0;

  /** Goes on to `phase`, or to none, and returns the phase that this ends. */
  enter(phase: Phase | undefined): Phase | undefined {
    const ended = this.#phase;
    this.#phase = phase;
    const now = performance.now();
    if (ended !== undefined) this.#current[ended] += now - this.#since;
    this.#since = now;
    return ended;
  }

  endFrame(): void {
    this.enter(undefined);
    if (this.frames.push(this.#current) > KEPT_FRAMES) this.frames.shift();
    this.#current = noTimes();
  }
}

import { Registry } from "../core/engine/registry.ts";
import type { Link } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { isBusy, isWaitingForEnd } from "../core/engine/tasks.ts";
import { messageOf } from "../core/base/user_error.ts";
import { isWorthAFirstFrame } from "../core/engine/launch.ts";
import type { Frontend } from "./loop.ts";

interface Display
  extends Pick<Frontend, "isCatchingUp" | "timeUpdate" | "lend" | "write" | "leave"> {
  draw(state: State): void;
}

/** How long a command may run before the screen shows it half done. */
const BUSY_MILLISECONDS = 60;
const STARTING_MILLISECONDS = 250;

/** Decides when the terminal gets a frame: when the editor is at rest, and now and then if not. */
export class Paced implements Frontend {
  #isUp = false;
  #awaitsEnd = false;
  #undrawn: State | undefined;
  /** The time limit of the present wait. Unlike `setTimeout`, it does not load Node's runtime. */
  #limit: AbortSignal | undefined;

  constructor(
    private readonly display: Display,
    private readonly afterFirstFrame: () => void,
    private readonly crash: (error: unknown) => void,
  ) {}

  present(state: State, _link: Link, upcoming: boolean): void {
    const awaitedEnd = this.#awaitsEnd;
    this.#awaitsEnd = isWaitingForEnd(state);
    // That wait has something to show at once: the end of the file.
    if (!isBusy(state) || (this.#awaitsEnd && !awaitedEnd && this.#isUp)) return this.#draw(state);
    if (upcoming && !this.#isUp && isWorthAFirstFrame(state)) return this.#draw(state);
    // Most waits end within the present turn, and then need no timer.
    if (!this.#undrawn) queueMicrotask(() => this.#drawSoon());
    this.#undrawn = state;
  }

  isUp(): boolean {
    return this.#isUp;
  }

  isCatchingUp(): boolean {
    return this.display.isCatchingUp?.() ?? false;
  }

  /** The frame shows it. */
  message(): void {}

  timeUpdate<T>(update: () => T): T {
    return this.display.timeUpdate(update);
  }

  lend<T>(work: () => Promise<T>): Promise<T> {
    return this.display.lend(work);
  }

  write(sequence: string): void {
    this.display.write(sequence);
  }

  leave(): void {
    this.#limit = this.#undrawn = undefined;
    this.display.leave();
  }

  #drawSoon(): void {
    if (!this.#undrawn || this.#limit) return;
    const limit = AbortSignal.timeout(this.#isUp ? BUSY_MILLISECONDS : STARTING_MILLISECONDS);
    this.#limit = limit;
    limit.addEventListener("abort", () => {
      if (this.#limit === limit && this.#undrawn) this.#draw(this.#undrawn);
    });
  }

  #draw(state: State): void {
    this.#limit = this.#undrawn = undefined;
    try {
      this.display.draw(state);
    } catch (error) {
      this.#drawPlain(state, error);
    }
    if (this.#isUp) return;
    this.#isUp = true;
    this.afterFirstFrame();
  }

  /** When a feature cannot draw its part, the text is shown without any, so that it can be saved. */
  #drawPlain(state: State, error: unknown): void {
    const text = `Internal error while drawing: ${messageOf(error)}. Your text is safe.`;
    const message = { text, level: "error", time: state.now } as const;
    try {
      this.display.draw({ ...state, registry: new Registry([], true), message });
    } catch {
      this.crash(error);
    }
  }
}

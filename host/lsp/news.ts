import type { Action } from "../../core/engine/action.ts";

const INTERVAL_MS = 50;

/** Passes on only the latest news of each topic, at a pace that a babbling server cannot raise. */
export class News {
  readonly #waiting = new Map<string, Action>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly send: (action: Action) => void) {}

  post(topic: string, action: Action): void {
    this.#waiting.set(topic, action);
    this.#timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const actions = [...this.#waiting.values()];
    this.#waiting.clear();
    for (const action of actions) this.send(action);
  }
}

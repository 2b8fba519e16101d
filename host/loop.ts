import { type Action, type Effect, event } from "../core/engine/action.ts";
import { type Message, tell } from "../core/engine/message.ts";
import type { Ending, Link, Service } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { update } from "../core/engine/update.ts";
import { messageOf } from "../core/base/user_error.ts";
import { readTextFile } from "./files/text_file.ts";
import { printLine } from "./report.ts";
import { Services, type ServiceTable } from "./services.ts";
import { nextTurn } from "./turn.ts";

/** The terminal, or what stands in for it when there is none. */
export interface Frontend {
  /** Called once input is used up. `upcoming` says that a service is about to load. */
  present(state: State, link: Link, upcoming: boolean): void;
  /** Whether the user has had a first look, so that slower things may start. */
  isUp(): boolean;
  /** Whether keys that were typed during the start still wait. Work in the background lets them by. */
  isCatchingUp?(): boolean;
  message(message: Message): void;
  timeUpdate<T>(update: () => T): T;
  lend<T>(work: () => Promise<T>): Promise<T>;
  write(sequence: string): void;
  leave(): void;
}

/** How long work goes on before input, signals and replies get their turn. */
const TURN_MILLISECONDS = 12;

const complain = event((state: State, text: string): State => tell(state, text, "error"));

/** Runs actions through the reducer, then shows the result and carries out the effects. */
export class Loop {
  readonly link: Link;
  readonly #services: Services;
  readonly #effects: Effect[] = [];
  #state: State;
  #changed = false;
  #settling = false;
  #resumes = false;
  #resumeScheduled = false;
  #ended = false;
  #lastComplaint = "";

  constructor(state: State, private readonly frontend: Frontend) {
    this.#state = state;
    this.link = {
      state: () => this.#state,
      send: (action) => this.#send(action),
      readTextFile,
      lendTerminal: (work) => frontend.lend(work),
      writeTerminal: (sequence) => frontend.write(sequence),
    };
    this.#services = new Services({}, this.link, (error) => this.report(error));
  }

  /** Adds a service that is needed from the start. */
  serve(service: Service): void {
    this.#services.add(service);
  }

  /** Adds services that start when they are needed. */
  offer(table: ServiceTable): void {
    this.#services.extend(table);
  }

  /** Shows a fault in the host and goes on. A repeat is dropped, since showing it may cause it. */
  report(error: unknown): void {
    const text = `Internal error: ${messageOf(error)}. Your text is safe.`;
    if (text !== this.#lastComplaint) this.#send(complain(this.#lastComplaint = text));
  }

  /** Ends the editor over a fault that it cannot go on after. The promise never settles. */
  crash(error: unknown): Promise<never> {
    this.end("crash", 1, () => printLine(Deno.stderr, `jute: ${messageOf(error)}`));
    return new Promise(() => {});
  }

  async end(ending: Ending, status: number, lastWords?: () => void): Promise<void> {
    if (this.#ended) return;
    this.#ended = true;
    this.frontend.leave();
    lastWords?.();
    this.#services.observe(this.#state);
    await this.#services.shutdown(ending);
    Deno.exit(status);
  }

  #send(action: Action): void {
    if (this.#ended) return;
    const step = this.frontend.timeUpdate(() => update(this.#state, action, Date.now()));
    this.#state = step.state;
    for (const effect of step.effects) this.#effects.push(effect);
    this.#changed = true;
    if (this.#settling) return;
    this.#settling = true;
    queueMicrotask(() => this.#settle());
  }

  /** Goes round until the editor waits for something. Replies that come at once cost no frame. */
  #settle(): void {
    const deadline = performance.now() + TURN_MILLISECONDS;
    try {
      while (this.#changed && !this.#ended) {
        this.#changed = false;
        this.#round();
        if (this.#resumes && performance.now() < deadline) this.#resume();
      }
    } finally {
      this.#settling = false;
    }
    if (!this.#resumes || this.#resumeScheduled) return;
    this.#resumeScheduled = true;
    nextTurn().then(() => {
      this.#resumeScheduled = false;
      this.#resume();
    });
  }

  #round(): void {
    const state = this.#state;
    const effects = this.#effects.splice(0);
    const upcoming = effects.some((effect) =>
      effect.kind === "request" && !this.#services.isReady(effect.name)
    );
    this.frontend.present(state, this.link, upcoming);
    if (!this.frontend.isCatchingUp?.()) {
      if (this.frontend.isUp()) this.#services.startWanted(state);
      this.#services.observe(this.#state);
    }
    for (const effect of effects) this.#carryOut(effect);
  }

  #resume(): void {
    this.#resumes = false;
    this.#send({ kind: "resume" });
  }

  #carryOut(effect: Effect): void {
    switch (effect.kind) {
      case "request":
        return this.#services.request(effect.id, effect.name, effect.params);
      case "cancel":
        return this.#services.cancel(effect.id);
      case "message":
        return this.frontend.message(effect.message);
      case "resume":
        this.#resumes = true;
        return;
      case "quit":
        return void this.end("quit", effect.status);
    }
  }
}

import type { Analyst } from "./analyst.ts";
import type { Answer, Job, JobName, Start } from "./protocol.ts";

/** The worker died or hung. A new one knows nothing of what was sent before. */
export class WorkerLost extends Error {}

interface Waiting {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** A worker that has been silent for this many parse deadlines, with work to do, has hung. */
const PATIENCE = 3;

/** The editor's end of the line to the worker, which starts with the first job after a loss. */
export class Connection {
  #worker: Worker | undefined;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #lastId = 0;
  readonly #waiting = new Map<number, Waiting>();

  constructor(
    private readonly spawn: () => Worker,
    private readonly start: Start,
    private readonly onLoss: () => void,
  ) {}

  run<Name extends JobName>(
    name: Name,
    ...args: Parameters<Analyst[Name]>
  ): Promise<Awaited<ReturnType<Analyst[Name]>>> {
    const job: Job = { id: ++this.#lastId, name, args };
    return new Promise((resolve, reject) => {
      (this.#worker ??= this.#connect()).postMessage(job);
      this.#waiting.set(job.id, { resolve: resolve as Waiting["resolve"], reject });
      if (this.#waiting.size === 1) this.#watch();
    });
  }

  /** Jobs under way are never answered. */
  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.clear();
    this.#watch();
  }

  #connect(): Worker {
    const worker = this.spawn();
    worker.onmessage = ({ data }: MessageEvent<Answer>): void => {
      if (worker === this.#worker) this.#receive(data);
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      if (worker === this.#worker) this.#lose(event.message);
    };
    worker.postMessage(this.start);
    return worker;
  }

  #receive(answer: Answer): void {
    if ("fatal" in answer) return this.#lose(answer.fatal);
    const waiting = this.#waiting.get(answer.id);
    if (!waiting) return;
    this.#waiting.delete(answer.id);
    this.#watch();
    if ("error" in answer) waiting.reject(new Error(answer.error));
    else waiting.resolve(answer.value);
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    if (this.#waiting.size === 0) return;
    const limit = this.start.deadline * PATIENCE;
    this.#watchdog = setTimeout(() => this.#lose("it stopped answering"), limit);
  }

  #lose(reason: string): void {
    const waiting = [...this.#waiting.values()];
    this.close();
    this.onLoss();
    for (const { reject } of waiting) reject(new WorkerLost(`the parser failed (${reason})`));
  }
}

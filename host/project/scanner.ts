import type { Hit } from "../../core/features/grep/requests.ts";
import type { Job } from "./scan.ts";
import type { Answer, Order } from "./worker.ts";

/** In a build, this module is part of a bundle, and the worker lies beside that. */
const WORKER = import.meta.url.endsWith(".js") ? "./grep_worker.js" : "./worker.ts";

/** The editor's end of the line to the worker, which starts with the first job. */
export class Scanner {
  #worker: Worker | undefined;
  #lastId: number = 0;
  readonly #waiting: Map<number, (result: Answer["result"]) => void> = new Map();

  async scan(job: Job): Promise<readonly Hit[]> {
    const order: Order = { id: ++this.#lastId, job };
    const result = await new Promise<Answer["result"]>((resolve) => {
      this.#waiting.set(order.id, resolve);
      (this.#worker ??= this.#start()).postMessage(order);
    });
    this.#waiting.delete(order.id);
    if (typeof result === "string") throw new Error(result);
    return result;
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const worker = new Worker(new URL(WORKER, import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Answer>): void =>
      this.#waiting.get(data.id)?.(data.result);
    worker.onerror = (event): void => {
      event.preventDefault();
      this.stop();
      for (const settle of this.#waiting.values()) settle(`The search failed: ${event.message}`);
    };
    return worker;
  }
}

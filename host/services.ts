import { delay } from "../core/engine/request.ts";
import type { Call, Ending, Handler, Link, Service, ServiceEntry } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import type { Progress } from "../core/engine/tasks.ts";
import { messageOf } from "../core/base/user_error.ts";
import { Delays } from "./delays.ts";

export type ServiceTable = Readonly<Record<string, ServiceEntry>>;

/** How long the services get to shut down, so that none can keep the process alive. */
const SHUTDOWN_MILLISECONDS = 5000;
/** The least time before a request's first report of progress, and between two. */
const REPORT_MILLISECONDS = 100;

/** Starts services when they are first needed, and hands requests to them. */
export class Services {
  readonly #started: Service[] = [];
  readonly #loads = new Map<string, Promise<void>>();
  readonly #handlers = new Map<string, Handler>();
  readonly #delays = new Delays((id) => this.link.send({ kind: "reply", id, value: undefined }));
  readonly #calls = new Map<number, AbortController>();

  constructor(
    private table: ServiceTable,
    private readonly link: Link,
    private readonly report: (error: unknown) => void,
  ) {}

  add(service: Service): void {
    this.#started.push(service);
    for (const handler of service.handlers ?? []) this.#handlers.set(handler.name, handler);
  }

  extend(table: ServiceTable): void {
    this.table = { ...this.table, ...table };
  }

  /** Whether the request can be handled without loading anything. */
  isReady(name: string): boolean {
    return name === delay.name || this.#handlers.has(name);
  }

  observe(state: State): void {
    for (const service of this.#started) {
      try {
        service.observe?.(state);
      } catch (error) {
        this.report(error);
      }
    }
  }

  startWanted(state: State): void {
    for (const area in this.table) {
      if (this.#loads.has(area) || !this.table[area].wanted?.(state)) continue;
      this.#load(area).catch(this.report);
    }
  }

  /** Exactly one reply or refusal follows, unless the request is cancelled. */
  request(id: number, name: string, params: unknown): void {
    if (name === delay.name) return this.#delays.start(id, params as number);
    const controller = new AbortController();
    this.#calls.set(id, controller);
    const { send } = this.link;
    const reply = (value: unknown): void => {
      if (this.#calls.delete(id)) send({ kind: "reply", id, value });
    };
    const refuse = (error: unknown): void => {
      if (this.#calls.delete(id)) send({ kind: "refusal", id, reason: messageOf(error) });
    };
    const stream = (value: unknown): void => {
      if (this.#calls.has(id)) send({ kind: "reply", id, value, more: true });
    };
    let reported = performance.now();
    const report = (progress: Progress): void => {
      if (!this.#calls.has(id) || performance.now() < reported + REPORT_MILLISECONDS) return;
      reported = performance.now();
      send({ kind: "progress", id, progress });
    };
    try {
      const result = this.#run(name, params, { signal: controller.signal, stream, report });
      if (result instanceof Promise) result.then(reply, refuse);
      else reply(result);
    } catch (error) {
      refuse(error);
    }
  }

  cancel(id: number): void {
    this.#delays.cancel(id);
    const controller = this.#calls.get(id);
    this.#calls.delete(id);
    controller?.abort();
  }

  /** Those that are running begin before this returns, since the process may get no further. */
  async shutdown(ending: Ending): Promise<void> {
    const stop = async (service: Service): Promise<void> => await service.shutdown?.(ending);
    const running = this.#started.length;
    const late = Promise.allSettled(this.#loads.values())
      .then(() => Promise.allSettled(this.#started.slice(running).map(stop)));
    const stopped = Promise.allSettled([...this.#started.map(stop), late]);
    await Promise.race([stopped, new Promise((end) => setTimeout(end, SHUTDOWN_MILLISECONDS))]);
    this.#delays.stop();
    for (const id of [...this.#calls.keys()]) this.cancel(id);
  }

  #run(name: string, params: unknown, call: Call<unknown>): unknown {
    const run = (): unknown => {
      const handler = this.#handlers.get(name);
      if (!handler) throw new Error(`That is not available here (${name})`);
      return call.signal.aborted ? undefined : handler.run(params, call);
    };
    const [area] = name.split(".");
    return this.isReady(name) || !(area in this.table) ? run() : this.#load(area).then(run);
  }

  #load(area: string): Promise<void> {
    const loading = this.#loads.get(area) ??
      this.table[area].load().then(async ({ startService }) => {
        const service = await startService(this.link);
        this.add(service);
        service.observe?.(this.link.state());
      });
    this.#loads.set(area, loading);
    return loading;
  }
}

import { handle, type Service } from "../../core/engine/service.ts";
import { findMisspelt, listWord, suggestWords } from "../../core/features/spelling/requests.ts";
import { BUNDLED } from "./assets.ts";
import type { Speller } from "./speller.ts";
import type { Answer, Order } from "./worker.ts";

const WORKER = BUNDLED ? "./spell_worker.js" : "./worker.ts";

export function startService(): Service {
  const waiting = new Map<number, (answer: Omit<Answer, "id">) => void>();
  let worker: Worker | undefined;
  let lastId = 0;

  function stop(): void {
    worker?.terminate();
    worker = undefined;
  }

  function start(): Worker {
    const started = new Worker(new URL(WORKER, import.meta.url), { type: "module" });
    started.onmessage = ({ data }: MessageEvent<Answer>): void => waiting.get(data.id)?.(data);
    started.onerror = (event): void => {
      event.preventDefault();
      stop();
      for (const settle of waiting.values()) {
        settle({ problem: `Spelling failed: ${event.message}` });
      }
    };
    return started;
  }

  async function call<Method extends keyof Speller>(
    method: Method,
    params: Parameters<Speller[Method]>[0],
  ): Promise<Awaited<ReturnType<Speller[Method]>>> {
    const order: Order = { id: ++lastId, method, params };
    const { value, problem } = await new Promise<Omit<Answer, "id">>((resolve) => {
      waiting.set(order.id, resolve);
      (worker ??= start()).postMessage(order);
    });
    waiting.delete(order.id);
    if (problem !== undefined) throw new Error(problem);
    return value as Awaited<ReturnType<Speller[Method]>>;
  }

  return {
    handlers: [
      handle(findMisspelt, (params) => call("check", params)),
      handle(suggestWords, (params) => call("suggest", params)),
      handle(listWord, (params) => call("list", params)),
    ],
    shutdown: stop,
  };
}

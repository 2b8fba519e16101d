/**
 * A plugin's process. The plugin runs in a worker that has only its permissions. This thread carries its
 * messages, and ends the process when the worker stops answering or takes too much memory.
 */
import type { FromPlugin, Start } from "./protocol.ts";

const WORKER = import.meta.url.endsWith(".ts") ? "./worker.ts" : "./plugin_worker.js";
const CHECK_MILLISECONDS = 250;
/** Checks are counted, not timed, so that a machine that sleeps ends no plugin. */
const MOST_SILENT_CHECKS = 16;
const MOST_MEGABYTES = 512;

function send(json: string): void {
  const body = new TextEncoder().encode(json),
    head = new TextEncoder().encode(`Content-Length: ${body.length}\r\n\r\n`);
  for (let bytes of [head, body]) {
    while (bytes.length > 0) bytes = bytes.subarray(Deno.stdout.writeSync(bytes));
  }
}

function end(why: string): never {
  send(JSON.stringify({ kind: "ending", why } satisfies FromPlugin));
  Deno.exit(1);
}

function startWorker(start: Start): Worker {
  for (const [name, value] of Object.entries(start.variables)) {
    if (value === null) Deno.env.delete(name);
    else Deno.env.set(name, value);
  }
  const { read, write, net, run, env } = start.permissions;
  const only = (items: readonly string[]): string[] | false => items.length > 0 && [...items];
  const permissions = {
    read: [start.folder, ...read],
    write: only(write),
    net: only(net),
    run: only(run),
    env: only(env),
    sys: false,
    ffi: false,
    import: false,
  };
  const worker = new Worker(
    new URL(WORKER, import.meta.url),
    { type: "module", deno: { permissions } } as WorkerOptions,
  );
  let silentChecks = 0, hasAnswered = false;
  worker.onmessage = ({ data }: MessageEvent<unknown>): void => {
    if (typeof data === "string") send(data);
    else [silentChecks, hasAnswered] = [0, true];
  };
  worker.onerror = (event): void => end(`failed (${event.message})`);
  setInterval(() => {
    if (Deno.memoryUsage().rss > MOST_MEGABYTES * 2 ** 20) {
      end(`used more than ${MOST_MEGABYTES} MB of memory`);
    }
    if (hasAnswered && ++silentChecks > MOST_SILENT_CHECKS) end("stopped answering");
    if (silentChecks === 4) worker.postMessage(null);
  }, CHECK_MILLISECONDS);
  worker.postMessage(JSON.stringify(start));
  return worker;
}

async function hostPlugin(): Promise<never> {
  let worker: Worker | undefined, rest = "";
  for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
    const [first, ...more] = text.split("\n");
    const lines = [rest + first, ...more];
    rest = lines.pop()!;
    for (const line of lines) {
      if (worker) worker.postMessage(line);
      else worker = startWorker(JSON.parse(line));
    }
  }
  Deno.exit(0);
}

await hostPlugin();

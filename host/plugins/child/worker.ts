/** The plugin's side of the API. It only carries calls over: the editor checks them all. */
import type { Jute } from "../../../core/features/plugins/api.ts";
import { API_VERSION } from "../../../core/features/plugins/manifest.ts";
import type { ApiCall } from "../../../core/features/plugins/requests.ts";
import type { FromPlugin, Start, ToPlugin } from "./protocol.ts";

type Handler = (...args: readonly unknown[]) => unknown;

const METHODS = [
  "command",
  "key",
  "operator",
  "motion",
  "textObject",
  "option",
  "on",
  "completions",
  "formatter",
  "buffers",
  "read",
  "edit",
  "execute",
  "evaluate",
  "cursors",
  "setCursors",
  "register",
  "setRegister",
  "windows",
  "focus",
  "show",
  "getOption",
  "setOption",
  "decorate",
  "diagnose",
  "status",
  "message",
  "popup",
  "scratch",
  "pick",
  "prompt",
  "load",
  "save",
] as const satisfies readonly (keyof Jute)[];

/** The editor has refused a call. That is no fault in the plugin's code, so it does not end the plugin. */
class EditorError extends Error {
  override readonly name = "EditorError";
}

const port = self as unknown as { postMessage(data: string | null): void };
const handlers: Handler[] = [];
const waiting = new Map<number, PromiseWithResolvers<unknown>>();
let unsent: ApiCall[] = [];
let lastCall = 0;

function send(message: FromPlugin): void {
  port.postMessage(JSON.stringify(message));
}

/** Calls that are made in one go travel together, so that nothing comes between them. */
function flush(): void {
  const calls = unsent;
  unsent = [];
  if (calls.length > 0) send({ kind: "calls", calls });
}

function call(method: string, given: readonly unknown[]): Promise<unknown> {
  const id = ++lastCall, answer = Promise.withResolvers<unknown>();
  const args = given.map((each) =>
    typeof each === "function" ? { handler: handlers.push(each as Handler) - 1 } : each
  );
  waiting.set(id, answer);
  if (unsent.push({ id, method, args }) === 1) queueMicrotask(flush);
  return answer.promise;
}

const methods = Object.fromEntries(
  METHODS.map((method) => [method, (...args: unknown[]) => call(method, args)]),
);
const jute = { ...methods, version: API_VERSION };

function onFault(error: unknown): void {
  if (error instanceof EditorError) return void call("message", [error.message, "error"]);
  console.error(error);
  const text = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  send({ kind: "ending", why: `threw ${text.split("\n")[0]}` });
}

async function invoke({ id, handler, args }: Extract<ToPlugin, { kind: "invoke" }>): Promise<void> {
  try {
    const result = await handlers[handler](...args);
    flush();
    send({ kind: "done", id, result });
  } catch (error) {
    flush();
    if (error instanceof EditorError) send({ kind: "done", id, error: error.message });
    else onFault(error);
  }
}

function receive(message: ToPlugin): void {
  if (message.kind === "invoke") return void invoke(message);
  const answer = waiting.get(message.id);
  waiting.delete(message.id);
  if (message.error === undefined) answer?.resolve(message.result);
  else answer?.reject(new EditorError(message.error));
}

function begin({ module }: Start): void {
  // Unlike those of an entry module, the imports of one that is loaded like this need permission.
  handlers.push(async () => {
    const { default: main } = await import(module);
    if (typeof main !== "function") {
      throw new TypeError("mod.ts must export a function as its default");
    }
    await main(jute);
  });
}

// Standard output carries the messages.
console.log = console.info = console.debug = console.error;
// In a worker, exiting would end this thread alone, and look like an endless loop.
Deno.exit = (status = 0): never => {
  send({ kind: "ending", why: `exited with status ${status}` });
  for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
};
addEventListener("message", (event) => {
  const { data } = event as MessageEvent<string | null>;
  if (data === null || handlers.length === 0) port.postMessage(null);
  if (data !== null) (handlers.length === 0 ? begin : receive)(JSON.parse(data));
});
addEventListener("error", (event) => {
  event.preventDefault();
  onFault(event.error);
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  onFault(event.reason);
});

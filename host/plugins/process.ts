/** One run of a plugin, as the editor sees it. */
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  ApiCall,
  Invocation,
  Launching,
  PluginNews,
} from "../../core/features/plugins/requests.ts";
import { Child } from "../process/child.ts";
import { readPaced } from "../process/paced_text.ts";
import { PacedReader } from "../process/reader.ts";
import { findProgram } from "../programs.ts";
import type { FromPlugin, Start, ToPlugin } from "./child/protocol.ts";

const SCRIPT = import.meta.url.endsWith(".ts") ? "./child/main.ts" : "./plugin_host.js";
const FLAGS =
  "run -A --quiet --no-prompt --no-config --no-lock --no-npm --no-remote --unstable-worker-options";
const LONGEST_REASON = 300;

/** A compiled Jute is no Deno, and so is told to host a plugin in place of editing. */
function hostCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath(), "--plugin-host"];
  return [Deno.execPath(), ...FLAGS.split(" "), fileURLToPath(new URL(SCRIPT, import.meta.url))];
}

function isCall(call: Partial<ApiCall> | null): boolean {
  return typeof call?.id === "number" && typeof call.method === "string" &&
    Array.isArray(call.args);
}

export class PluginProcess {
  /** Says why it has ended, in words that go on from "it". */
  readonly ended: Promise<string>;
  readonly #child: Child;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  #lastInvocation = 0;
  #why: string | undefined;

  constructor(
    { folder: given, cwd, permissions, cache }: Launching,
    private readonly tell: (news: PluginNews) => void,
  ) {
    const missing = permissions.run.find((program) => !findProgram(program));
    if (missing) throw new Error(`it needs the program ${missing}`);
    const folder = Deno.realPathSync(given);
    const env = {
      DENO_DIR: cache,
      DENO_NO_UPDATE_CHECK: "1",
      DENO_DISABLE_NODE_SHIM: "1",
      NO_COLOR: "1",
    };
    const variables = Object.fromEntries(
      Object.keys(env).map((name) => [name, Deno.env.get(name) ?? null]),
    );
    this.#child = new Child(hostCommand(), { cwd, env });
    const { stdin, stdout, stderr } = this.#child.process;
    const log = (text: string): void => tell({ kind: "log", text });
    this.#input = stdin.getWriter();
    const reader = new PacedReader(stdout, log),
      closed = new Promise((done) => reader.onClose(done));
    reader.onError(() => this.#end("sent too large a message"));
    reader.listen((message) => this.#receive(message as unknown as FromPlugin));
    const logged = readPaced(stderr, log).catch(() => {});
    this.ended = this.#child.ending().then(async (how) => {
      this.kill();
      await Promise.all([logged, closed]);
      return this.#why ?? how;
    });
    this.send({ folder, module: pathToFileURL(`${folder}/mod.ts`).href, permissions, variables });
  }

  /** Never settles if the plugin ends first. */
  invoke({ handler, args }: Invocation, signal: AbortSignal): Promise<unknown> {
    const id = ++this.#lastInvocation, answer = Promise.withResolvers<unknown>();
    this.#waiting.set(id, answer);
    signal.addEventListener("abort", () => this.#waiting.delete(id));
    this.send({ kind: "invoke", id, handler, args });
    return answer.promise;
  }

  send(message: Start | ToPlugin): void {
    this.#input.write(new TextEncoder().encode(`${JSON.stringify(message)}\n`)).catch(() => {});
  }

  kill(): void {
    this.#child.kill();
  }

  #end(why: string): void {
    this.#why ??= why.slice(0, LONGEST_REASON);
    this.kill();
  }

  #receive(message: FromPlugin): void {
    if (this.#why !== undefined) return;
    if (message.kind === "ending") return this.#end(`${message.why}`);
    if (message.kind === "calls" && message.calls.every(isCall)) {
      return this.tell({ kind: "calls", calls: message.calls });
    }
    if (message.kind !== "done") return;
    const answer = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if (message.error === undefined) answer?.resolve(message.result);
    else answer?.reject(new Error(`${message.error}`.slice(0, LONGEST_REASON)));
  }
}

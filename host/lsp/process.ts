import { Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import {
  type CancellationToken,
  CancellationTokenSource,
  createMessageConnection,
  type MessageConnection,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import { tryTo } from "../files/errors.ts";
import { IS_WINDOWS } from "../folders.ts";
import { killGroup } from "../programs.ts";
import type { Launch } from "./locate.ts";
import type { Log } from "./log.ts";
import { BREATHER_MS, PacedReader } from "./reader.ts";

/** How long a server has to answer `shutdown` and exit. */
const FAREWELL_MS = 150;

interface Listener {
  readonly onRequest: (method: string, params: unknown) => unknown;
  readonly onNotification: (method: string, params: unknown) => void;
}

/** One run of a server's program, and the JSON-RPC connection to it. */
export class ServerProcess {
  readonly pid: number;
  /** Says how it ended. By then its own children are gone too, and every request has failed. */
  readonly ended: Promise<string>;
  readonly #child: Deno.ChildProcess;
  readonly #watchdog: Deno.ChildProcess | undefined;
  readonly #connection: MessageConnection;
  #unwritten = 0;
  #alive = true;

  constructor({ program, definition, root }: Launch, private readonly log: Log, to: Listener) {
    // Its own process group keeps it from the terminal's Ctrl-C, and lets us end its children.
    this.#child = new Deno.Command(program, {
      args: definition.command.slice(1),
      cwd: root,
      env: { NO_COLOR: "1" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
      detached: !IS_WINDOWS,
    }).spawn();
    this.pid = this.#child.pid;
    this.#watchdog = startWatchdog(this.pid);
    addEventListener("unload", this.kill);
    const reader = new PacedReader(this.#child.stdout, (text) => log.note(text));
    const writer = new StreamMessageWriter(Writable.fromWeb(this.#child.stdin));
    this.#connection = createMessageConnection(reader, writer);
    this.#connection.onRequest((method, params) => to.onRequest(method, params));
    this.#connection.onNotification((method, params) => to.onNotification(method, params));
    this.#connection.onUnhandledProgress((params) => to.onNotification("$/progress", params));
    this.#connection.onError(([error]) => log.note(`The connection failed: ${error.message}`));
    // A server that is exiting closes its output first: let it leave its own status.
    this.#connection.onClose(() => setTimeout(FAREWELL_MS).then(this.kill));
    this.#connection.listen();
    this.#keepErrors().catch((error) => log.note(`Cannot read its standard error: ${error}`));
    this.ended = this.#child.status.then(({ code, signal }) => {
      this.kill();
      this.#connection.dispose();
      return signal ? `was ended by ${signal}` : `exited with status ${code}`;
    });
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** Whether the server has yet to read what it was sent. */
  get congested(): boolean {
    return this.#unwritten > 0;
  }

  async request<Result>(method: string, params: unknown, signal?: AbortSignal): Promise<Result> {
    return await this.#connection.sendRequest<Result>(method, params, tokenOf(signal));
  }

  /** Never fails: a server that cannot be written to is about to end. */
  async notify(method: string, params: object): Promise<void> {
    this.#unwritten++;
    try {
      await this.#connection.sendNotification(method, params);
    } catch (error) {
      if (this.#alive) this.log.note(`Cannot send ${method}: ${error}`);
    } finally {
      this.#unwritten--;
    }
  }

  /** Asks it to exit, and does not take no for an answer. */
  async stop(): Promise<void> {
    const politely = async (): Promise<void> => {
      await this.#connection.sendRequest("shutdown");
      await this.#connection.sendNotification("exit");
      await this.ended;
    };
    await Promise.race([politely().catch(() => {}), setTimeout(FAREWELL_MS)]);
    this.kill();
  }

  readonly kill = (): void => {
    if (!this.#alive) return;
    this.#alive = false;
    removeEventListener("unload", this.kill);
    killGroup(this.#child, "SIGKILL");
    tryTo(() => this.#watchdog?.kill("SIGKILL"));
  };

  async #keepErrors(): Promise<void> {
    for await (const text of this.#child.stderr.pipeThrough(new TextDecoderStream())) {
      this.log.append(text);
      await setTimeout(BREATHER_MS);
    }
  }
}

/** A shell that ends the process group when its input closes, as it does even if Jute is killed. */
function startWatchdog(group: number): Deno.ChildProcess | undefined {
  if (IS_WINDOWS) return undefined;
  const args = ["-c", `read _; kill -s KILL -- -${group}`];
  const streams = { stdin: "piped", stdout: "null", stderr: "null" } as const;
  return tryTo(() => new Deno.Command("/bin/sh", { args, ...streams, detached: true }).spawn());
}

function tokenOf(signal: AbortSignal | undefined): CancellationToken {
  const source = new CancellationTokenSource();
  const { token } = source;
  signal?.addEventListener("abort", () => source.cancel(), { once: true });
  return token;
}

import { Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import {
  type CancellationToken,
  CancellationTokenSource,
  createMessageConnection,
  type MessageConnection,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import { Child } from "../process/child.ts";
import type { Launch } from "./locate.ts";
import type { Log } from "./log.ts";
import { BREATHER_MS, PacedReader } from "../process/reader.ts";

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
  readonly #child: Child;
  readonly #connection: MessageConnection;
  #unwritten = 0;

  constructor({ program, definition, root }: Launch, private readonly log: Log, to: Listener) {
    const argv = [program, ...definition.command.slice(1)];
    this.#child = new Child(argv, { cwd: root, env: { NO_COLOR: "1" } });
    const { pid, stdin, stdout } = this.#child.process;
    this.pid = pid;
    const reader = new PacedReader(stdout, (text) => log.note(text));
    const writer = new StreamMessageWriter(Writable.fromWeb(stdin));
    this.#connection = createMessageConnection(reader, writer);
    this.#connection.onRequest((method, params) => to.onRequest(method, params));
    this.#connection.onNotification((method, params) => to.onNotification(method, params));
    this.#connection.onUnhandledProgress((params) => to.onNotification("$/progress", params));
    this.#connection.onError(([error]) => log.note(`The connection failed: ${error.message}`));
    // A server that is exiting closes its output first: let it leave its own status.
    this.#connection.onClose(() => setTimeout(FAREWELL_MS).then(this.kill));
    this.#connection.listen();
    this.#keepErrors().catch((error) => log.note(`Cannot read its standard error: ${error}`));
    this.ended = this.#child.ending().then((how) => {
      this.kill();
      this.#connection.dispose();
      return how;
    });
  }

  get alive(): boolean {
    return this.#child.isHeld;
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
      if (this.alive) this.log.note(`Cannot send ${method}: ${error}`);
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

  readonly kill = (): void => this.#child.kill();

  async #keepErrors(): Promise<void> {
    for await (const text of this.#child.process.stderr.pipeThrough(new TextDecoderStream())) {
      this.log.append(text);
      await setTimeout(BREATHER_MS);
    }
  }
}

function tokenOf(signal: AbortSignal | undefined): CancellationToken {
  const source = new CancellationTokenSource();
  const { token } = source;
  signal?.addEventListener("abort", () => source.cancel(), { once: true });
  return token;
}

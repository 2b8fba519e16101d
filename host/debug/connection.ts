/** Requests and responses of the Debug Adapter Protocol, over any pair of streams. */
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { AdapterNews } from "../../core/features/debugger/requests.ts";
import { PacedReader } from "../process/reader.ts";

export interface Streams {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
}

/** An error has a short `message`, and may have a fuller one with `{variables}` in it. */
function reasonOf({ message, body, command }: Dap.ErrorResponse): string {
  const { format, variables = {} } = body?.error ?? {};
  return format?.replace(/\{(\w+)\}/g, (whole, name: string) => variables[name] ?? whole) ??
    message ?? `${command} failed`;
}

export class Connection {
  /** Settles when the adapter's output has ended. */
  readonly closed: Promise<void>;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  #seq = 0;

  constructor({ readable, writable }: Streams, private readonly tell: (news: AdapterNews) => void) {
    this.#writer = writable.getWriter();
    const reader = new PacedReader(readable, (text) => tell({ kind: "output", text }));
    this.closed = new Promise((done) => reader.onClose(() => done()));
    reader.listen((message) => this.#receive(message as unknown as Dap.ProtocolMessage));
  }

  request(command: string, body: object): Promise<unknown> {
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.set(this.#send({ type: "request", command, arguments: body }), answer);
    return answer.promise;
  }

  respond(seq: number, command: string, body: object, problem: string | undefined): void {
    this.#send({
      type: "response",
      request_seq: seq,
      command,
      success: problem === undefined,
      message: problem,
      body,
    });
  }

  /** Fails all that still waits. */
  dispose(): void {
    for (const { reject } of this.#waiting.values()) reject(new Error("the adapter has ended"));
    this.#waiting.clear();
    this.#writer.close().catch(() => {});
  }

  #send(message: object): number {
    const seq = ++this.#seq, encoder = new TextEncoder();
    const body = JSON.stringify({ seq, ...message });
    // An adapter that cannot be written to is about to end.
    this.#writer.write(
      encoder.encode(`Content-Length: ${encoder.encode(body).length}\r\n\r\n${body}`),
    ).catch(() => {});
    return seq;
  }

  #receive(message: Dap.ProtocolMessage): void {
    if (message.type === "event") {
      const { event, body } = message as Dap.Event;
      return this.tell({ kind: "event", event, body });
    }
    if (message.type === "request") {
      const { seq, command, arguments: body } = message as Dap.Request;
      return this.tell({ kind: "request", seq, command, body });
    }
    const response = message as Dap.Response, waiting = this.#waiting.get(response.request_seq);
    this.#waiting.delete(response.request_seq);
    if (response.success) waiting?.resolve(response.body);
    else waiting?.reject(new Error(reasonOf(response as Dap.ErrorResponse)));
  }
}

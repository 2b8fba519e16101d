import { Buffer } from "node:buffer";
import { setImmediate, setTimeout } from "node:timers/promises";
import { AbstractMessageReader, type DataCallback, type Disposable } from "vscode-jsonrpc/node";

const HEADER = /content-length: *(\d+)\r?\n(?:[\w-]+:.*\r?\n)*\r?\n/i;
const MAX_HEADER = 512;
const MAX_MESSAGE = 64 * 2 ** 20;

/** After this many messages in one read, or any stray text, the server has to wait a moment. */
const BURST = 16;
export const BREATHER_MS = 10;

/**
 * Cuts the output of a language server or debug adapter into messages. The library's reader buffers without bound when the output
 * is not a message, and reads as fast as a server writes; this one skips to the next header, and
 * leaves a flood in the pipe so that keys get their turn.
 */
export class PacedReader extends AbstractMessageReader {
  #pieces: Uint8Array[] = [];
  #size = 0;
  /** The length of the body that is being read. */
  #expected: number | undefined;
  #strayed = false;

  constructor(
    private readonly output: AsyncIterable<Uint8Array>,
    private readonly onStray: (text: string) => void,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    this.#read(deliver).catch((error) => this.fireError(error)).finally(() => this.fireClose());
    return { dispose: (): void => {} };
  }

  async #read(deliver: DataCallback): Promise<void> {
    for await (const piece of this.output) {
      this.#pieces.push(piece);
      this.#size += piece.length;
      let count = 0;
      for (let body = this.#nextBody(); body !== undefined; body = this.#nextBody()) {
        this.#deliver(body, deliver);
        await (++count % BURST === 0 ? setTimeout(BREATHER_MS) : setImmediate());
      }
      if (this.#strayed) await setTimeout(BREATHER_MS);
      this.#strayed = false;
    }
  }

  #deliver(body: string, deliver: DataCallback): void {
    try {
      deliver(JSON.parse(body));
    } catch {
      this.#stray(body);
    }
  }

  #stray(text: string): void {
    if (text.trim() === "") return;
    this.#strayed = true;
    this.onStray(text);
  }

  #nextBody(): string | undefined {
    this.#expected ??= this.#nextHeader();
    if (this.#expected === undefined || this.#size < this.#expected) return undefined;
    const body = this.#take(this.#expected);
    this.#expected = undefined;
    return body;
  }

  #nextHeader(): number | undefined {
    const header = HEADER.exec(this.#joined().toString("latin1"));
    this.#stray(this.#take(header?.index ?? Math.max(0, this.#size - MAX_HEADER)));
    if (!header) return undefined;
    this.#take(header[0].length);
    const length = Number(header[1]);
    if (length > MAX_MESSAGE) throw new Error(`It announced a message of ${length} bytes`);
    return length;
  }

  #joined(): Buffer {
    if (this.#pieces.length !== 1) this.#pieces = [Buffer.concat(this.#pieces)];
    const [{ buffer, byteOffset, length }] = this.#pieces;
    return Buffer.from(buffer, byteOffset, length);
  }

  #take(length: number): string {
    const all = this.#joined();
    this.#pieces = [all.subarray(length)];
    this.#size -= length;
    return all.toString("utf8", 0, length);
  }
}

import type { Link } from "../../core/engine/service.ts";
import { CTRL_C } from "../../core/engine/keys/key.ts";
import type { KeyReader } from "../terminal/session.ts";
import type { Timings } from "../timings.ts";
import { InputDecoder } from "./decoder.ts";
import type { Input } from "./event.ts";
import { InputQueue } from "./queue.ts";
import { localeCharset } from "../terminal/charset.ts";

/** Takes the terminal's bytes to the editor. All that one read held goes together, for one frame. */
export class InputReader implements KeyReader {
  readonly #decoder = new InputDecoder(
    Deno.env.get("TERM"),
    localeCharset((name) => Deno.env.get(name)),
  );
  readonly #queue: InputQueue;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly link: Pick<Link, "state" | "send">,
    private readonly timings: Timings,
  ) {
    this.#queue = new InputQueue(link);
  }

  read(bytes: Uint8Array): void {
    this.timings.enter("input");
    const inputs = this.#decoder.push(bytes);
    this.timings.enter(undefined);
    this.#deliver(inputs);
  }

  interrupt(): void {
    this.#queue.send([{ kind: "key", key: CTRL_C }]);
  }

  pause(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Call it when the state has changed. */
  retry(): void {
    this.#queue.retry();
  }

  #deliver(inputs: readonly Input[]): void {
    this.pause();
    if (inputs.length > 0) this.#queue.send(inputs);
    const { ttimeoutlen, timeoutlen } = this.link.state().options;
    this.#decoder.escapeTime = ttimeoutlen < 0 ? timeoutlen : ttimeoutlen;
    const patience = this.#decoder.patience;
    if (patience === undefined) return;
    // The second, empty wait lets bytes be read that arrived while the editor was busy.
    this.#timer = setTimeout((): void => {
      this.#timer = setTimeout((): void => this.#deliver(this.#decoder.flush()), 0);
    }, patience);
  }
}

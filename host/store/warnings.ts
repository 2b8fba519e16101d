import { shortPath } from "../../core/engine/buffer/buffer.ts";
import type { Link } from "../../core/engine/service.ts";
import { storeWarning } from "../../core/workbench/store/warning.ts";
import { causeOf } from "../files/errors.ts";
import { printLine } from "../report.ts";

/** Tells the user of each kind of trouble with the state folder once. */
export class Warnings {
  /** The screen is gone, so a warning goes to standard error. */
  #isEnding = false;
  /** Held for a moment, since a message sent in the same turn as `:wq` would never be seen. */
  #unsent: string | undefined;
  readonly #given = new Set<string>();

  constructor(private readonly link: Link) {}

  end(): void {
    this.#isEnding = true;
    this.#sendUnsent();
  }

  /** `trouble` goes on from the file's name. */
  unusable(path: string, trouble: string): void {
    if (this.#isFirst("unusable")) this.#send(`${shortPath(this.link.state(), path)} ${trouble}.`);
  }

  unwritable(folder: string, error: unknown): void {
    if (!this.#isFirst("unwritable")) return;
    const name = shortPath(this.link.state(), folder);
    const loss = "History and recovery data may not be kept";
    this.#unsent = `Cannot write in ${name}: ${causeOf(error)}. ${loss}.`;
    if (this.#isEnding) this.#sendUnsent();
    else setTimeout(() => this.#sendUnsent());
  }

  #isFirst(kind: string): boolean {
    const isFirst = !this.#given.has(kind);
    this.#given.add(kind);
    return isFirst;
  }

  #sendUnsent(): void {
    if (this.#unsent !== undefined) this.#send(this.#unsent);
    this.#unsent = undefined;
  }

  #send(text: string): void {
    if (this.#isEnding) printLine(Deno.stderr, `jute: ${text}`);
    else this.link.send(storeWarning(text));
  }
}

import { shortPath } from "../../core/buffer/buffer.ts";
import type { Link } from "../../core/engine/service.ts";
import { storeWarning } from "../../core/store/warning.ts";
import { causeOf } from "../files/errors.ts";
import { printLine } from "../report.ts";

/** Tells the user of each kind of trouble with the state folder once. */
export class Warnings {
  /** The screen is gone, so a warning goes to standard error. */
  isEnding = false;
  readonly #given = new Set<string>();

  constructor(private readonly link: Link) {}

  /** `trouble` goes on from the file's name. */
  unusable(path: string, trouble: string): void {
    this.#warn("unusable", `${shortPath(this.link.state(), path)} ${trouble}.`);
  }

  unwritable(folder: string, error: unknown): void {
    const name = shortPath(this.link.state(), folder);
    const loss = "History and recovery data may not be kept";
    this.#warn("unwritable", `Cannot write in ${name}: ${causeOf(error)}. ${loss}.`);
  }

  #warn(kind: string, text: string): void {
    if (this.#given.has(kind)) return;
    this.#given.add(kind);
    if (this.isEnding) printLine(Deno.stderr, `jute: ${text}`);
    else this.link.send(storeWarning(text));
  }
}

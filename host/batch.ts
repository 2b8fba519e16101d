import { Rope } from "../core/base/rope/rope.ts";
import type { TypedInput } from "../core/engine/action.ts";
import { CTRL_C, ENTER } from "../core/engine/keys/key.ts";
import type { Message } from "../core/engine/message.ts";
import type { Link } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { Headless } from "./headless.ts";
import { printLine } from "./report.ts";

const NEWLINE = 10;

/**
 * `-es`: Ex mode on the lines of standard input. They are read only once the `-c` commands are done,
 * so a run that quits by itself never waits for them.
 */
export class Batch extends Headless {
  /** The start of a line whose end has not arrived. */
  #rest = new Uint8Array();
  #input: "idle" | "reading" | "ended" = "idle";

  constructor() {
    super(Deno.stderr);
  }

  protected override runOut(state: State, link: Link): void {
    if (this.#input === "ended") return super.runOut(state, link);
    if (this.#input === "reading") return;
    this.#input = "reading";
    this.#read().then((inputs) => link.send({ kind: "input", inputs }));
  }

  /** Each line goes in as pasted text, so that no character in it acts as a key. */
  async #read(): Promise<TypedInput[]> {
    const chunk = new Uint8Array(1 << 16);
    const size = await Deno.stdin.read(chunk).catch(() => null);
    const bytes = new Uint8Array(this.#rest.length + (size ?? 0));
    bytes.set(this.#rest);
    bytes.set(chunk.subarray(0, size ?? 0), this.#rest.length);
    const end = size === null ? bytes.length : bytes.lastIndexOf(NEWLINE) + 1;
    this.#rest = bytes.subarray(end);
    this.#input = size === null ? "ended" : "idle";
    const lines = Rope.fromUtf8(bytes.subarray(0, end)).toString().match(/[^\n]*\n|[^\n]+/g) ?? [];
    const inputs = lines.flatMap((text): TypedInput[] => [{ kind: "paste", text }, ENTER]);
    // The end of the input ends an `:append` too.
    return size === null ? [...inputs, CTRL_C] : inputs;
  }

  override message(message: Message): void {
    if (message.isResult) printLine(Deno.stdout, message.text);
    else if (message.level === "error") super.message(message);
  }
}

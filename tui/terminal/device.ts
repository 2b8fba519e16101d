import type { ReadStream } from "node:tty";
import { lazy } from "../../core/base/lazy.ts";
import { typedAheadReader } from "./typed_ahead.ts";
import { ConsoleKeyboard } from "./windows_console.ts";

const IS_WINDOWS = Deno.build.os === "windows";
const CONTROLLING_TERMINAL = "/dev/tty";

export type Output = Pick<Deno.FsFile, "writeSync" | "isTerminal">;

/** Standard output, or the controlling terminal when that is captured. Throws without either. */
export function openOutput(): Output {
  if (Deno.stdout.isTerminal()) return Deno.stdout;
  return Deno.openSync(IS_WINDOWS ? "CONOUT$" : CONTROLLING_TERMINAL, { read: true, write: true });
}

/** Deno asks only the three standard streams, of which none may be the terminal. */
export function terminalSize(): { readonly columns: number; readonly rows: number } {
  try {
    return Deno.consoleSize();
  } catch {
    const args = ["-c", `stty size <${CONTROLLING_TERMINAL}`];
    const { stdout } = new Deno.Command("sh", { args }).outputSync();
    const [rows, columns] = new TextDecoder().decode(stdout).split(" ").map(Number);
    return { columns, rows };
  }
}

export interface Keyboard {
  /** The bytes that are waiting, if that can be told. Not for use after `listen`. */
  typedAhead?(): Uint8Array | undefined;
  /** Starts reading. */
  listen(onBytes: (bytes: Uint8Array) => void, onEnd: () => void): Promise<void>;
  /** Takes keys one by one, unechoed, or else leaves them to the shell or a child. */
  claim(claimed: boolean): void;
}

/** Throws when there is no terminal to read. */
export function openKeyboard(): Keyboard {
  return IS_WINDOWS ? new ConsoleKeyboard() : new TerminalKeyboard();
}

/** Standard input, or the controlling terminal when that is a pipe. */
class TerminalKeyboard implements Keyboard {
  readonly #file: Pick<Deno.FsFile, "setRaw">;
  readonly #aheadReader = lazy(typedAheadReader);
  #stream: ReadStream | undefined;

  constructor() {
    this.#file = Deno.stdin.isTerminal()
      ? Deno.stdin
      : Deno.openSync(CONTROLLING_TERMINAL, { read: true, write: true });
  }

  typedAhead(): Uint8Array | undefined {
    return this.#aheadReader()?.();
  }

  /**
   * It takes a Node stream, whose loading is slow enough to come after the first
   * keys, because a pending `Deno.stdin.read` cannot be cancelled and would steal a child's keys.
   */
  async listen(onBytes: (bytes: Uint8Array) => void, onEnd: () => void): Promise<void> {
    const stream = await openStream(this.#file === Deno.stdin, onBytes);
    this.#stream = stream;
    stream.on("end", onEnd).on("error", onEnd).resume();
  }

  claim(claimed: boolean): void {
    if (!claimed) this.#stream?.pause();
    this.#file.setRaw(claimed);
    if (claimed) this.#stream?.resume();
  }
}

/** The bytes that `onBytes` gets are overwritten by the next. */
async function openStream(
  isStandardInput: boolean,
  onBytes: (bytes: Uint8Array) => void,
): Promise<ReadStream> {
  const { ReadStream } = await import("node:tty");
  const file = isStandardInput ? 0 : (await import("node:fs")).openSync(CONTROLLING_TERMINAL, "r+");
  const buffer = new Uint8Array(1 << 16);
  const callback = (length: number): boolean => {
    onBytes(buffer.subarray(0, length));
    return true;
  };
  // Unlike "data" events, this takes a key past the stream's buffering.
  return new ReadStream(file, { onread: { buffer, callback } });
}

const utf8 = new TextEncoder();
/** Holds most frames, and saves them an allocation outside the heap. */
const scratch = new Uint8Array(16384);

/** Writes all of `text`: a terminal takes it in parts, and a non-blocking one refuses when full. */
export function writeFully(
  text: string | Uint8Array,
  output: Pick<Deno.FsFile, "writeSync">,
): void {
  let bytes = typeof text !== "string"
    ? text
    : 3 * text.length <= scratch.length
    ? scratch.subarray(0, utf8.encodeInto(text, scratch).written)
    : utf8.encode(text);
  while (bytes.length > 0) {
    try {
      const written = output.writeSync(bytes);
      if (written === bytes.length) return;
      bytes = bytes.subarray(written);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof Deno.errors.WouldBlock || error instanceof Deno.errors.Interrupted;
}

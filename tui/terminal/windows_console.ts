/** What Deno does not do for a Windows console: it drops NUL, and lets a closing console kill at once. */
import { lazy } from "../../core/base/lazy.ts";
import { RECORD_SIZE, textOfRecords } from "./key_records.ts";

const kernel = lazy(() =>
  Deno.dlopen("kernel32.dll", {
    CreateFileA: {
      parameters: ["buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"],
      result: "usize",
    },
    GetConsoleMode: { parameters: ["usize", "buffer"], result: "i32" },
    SetConsoleMode: { parameters: ["usize", "u32"], result: "i32" },
    GetNumberOfConsoleInputEvents: { parameters: ["usize", "buffer"], result: "i32" },
    ReadConsoleInputW: { parameters: ["usize", "buffer", "u32", "buffer"], result: "i32" },
    WaitForSingleObject: { parameters: ["usize", "u32"], result: "u32", nonblocking: true },
    SetConsoleCtrlHandler: { parameters: ["function", "i32"], result: "i32" },
  }).symbols
);

const READ_AND_WRITE = 0xc0000000;
const SHARED = 3;
const OPEN_EXISTING = 3;
const ENABLE_WINDOW_INPUT = 0x8;
const ENABLE_VIRTUAL_TERMINAL_INPUT = 0x200;
const WAIT_MILLISECONDS = 5000;
const MOST_RECORDS = 4096;
/** Those below it are Ctrl-C and Ctrl-Break; from it on, the process is about to be ended. */
const CTRL_CLOSE_EVENT = 2;

/** The console's keyboard, whatever standard input is. It takes keys only while it is claimed. */
export class ConsoleKeyboard {
  readonly #handle: bigint;
  readonly #shellMode = new Uint32Array(1);
  #isClaimed = false;
  #onClaim = (): void => {};

  /** Throws when there is no console. */
  constructor() {
    const { CreateFileA, GetConsoleMode } = kernel();
    const name = new TextEncoder().encode("CONIN$\0");
    this.#handle = CreateFileA(name, READ_AND_WRITE, SHARED, null, OPEN_EXISTING, 0, null);
    if (!GetConsoleMode(this.#handle, this.#shellMode)) throw new Error("There is no console");
  }

  listen(onBytes: (bytes: Uint8Array) => void, onEnd: () => void): Promise<void> {
    this.#read(onBytes).then(onEnd);
    return Promise.resolve();
  }

  claim(claimed: boolean): void {
    const raw = ENABLE_WINDOW_INPUT | ENABLE_VIRTUAL_TERMINAL_INPUT;
    kernel().SetConsoleMode(this.#handle, claimed ? raw : this.#shellMode[0]);
    this.#isClaimed = claimed;
    if (claimed) this.#onClaim();
  }

  /** Waiting takes no key, so none that is meant for a child is lost. Ends when the console does. */
  async #read(onBytes: (bytes: Uint8Array) => void): Promise<void> {
    const { WaitForSingleObject, GetNumberOfConsoleInputEvents, ReadConsoleInputW } = kernel();
    const [records, count] = [new ArrayBuffer(MOST_RECORDS * RECORD_SIZE), new Uint32Array(1)];
    let half = "";
    for (;;) {
      if (!this.#isClaimed) await new Promise<void>((resolve) => this.#onClaim = resolve);
      await WaitForSingleObject(this.#handle, WAIT_MILLISECONDS);
      if (!GetNumberOfConsoleInputEvents(this.#handle, count)) return;
      if (!this.#isClaimed || count[0] === 0) continue;
      if (!ReadConsoleInputW(this.#handle, records, MOST_RECORDS, count)) return;
      const text = half + textOfRecords(new DataView(records, 0, count[0] * RECORD_SIZE));
      half = /[\ud800-\udbff]$/.exec(text)?.[0] ?? "";
      const bytes = new TextEncoder().encode(text.slice(0, text.length - half.length));
      // A fault in the reader must not end the reading.
      if (bytes.length > 0) queueMicrotask(() => onBytes(bytes));
    }
  }
}

/** Windows ends the process as soon as `lastAct` returns, so only what it does at once counts. */
export function onConsoleClose(lastAct: () => void): void {
  const signature = { parameters: ["u32"], result: "i32" } as const;
  const handler = Deno.UnsafeCallback.threadSafe(signature, (event: number): number => {
    if (event < CTRL_CLOSE_EVENT) return 0;
    lastAct();
    return 1;
  });
  kernel().SetConsoleCtrlHandler(handler.pointer, 1);
}

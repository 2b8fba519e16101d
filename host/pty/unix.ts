/** Pseudo-terminals through the C library, which spares each package a native module. */
import { lazy } from "../../core/base/lazy.ts";
import type { Size } from "../../core/features/terminal/requests.ts";
import type { Program, Pty } from "./pty.ts";

const IS_MAC = Deno.build.os === "darwin";
const [READ_WRITE, NO_CONTROL, NO_BLOCKING, CLOSE_ON_EXEC] = IS_MAC
  ? [2, 0x20000, 4, 0x1000000]
  : [2, 0x100, 0x800, 0x80000];
const SET_SIZE = IS_MAC ? 0x80087467n : 0x5414n;
const READABLE = 1;
/** More than a pseudo-terminal holds, so that one read empties it. */
const MOST_READ = 1 << 17;
const POLL_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 4;

/** Apple's arm64 passes a variadic argument on the stack, which is where a ninth argument goes. */
const PADDING: 0n[] = IS_MAC && Deno.build.arch === "aarch64" ? Array(6).fill(0n) : [];

const libc = lazy(() =>
  Deno.dlopen(IS_MAC ? "/usr/lib/libSystem.B.dylib" : "libc.so.6", {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
    grantpt: { parameters: ["i32"], result: "i32" },
    unlockpt: { parameters: ["i32"], result: "i32" },
    ptsname: { parameters: ["i32"], result: "pointer" },
    read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
    write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
    poll: { parameters: ["buffer", "u32", "i32"], result: "i32", nonblocking: true },
    ioctl: {
      parameters: ["i32", "u64", ...PADDING.map((): "u64" => "u64"), "buffer"],
      result: "i32",
    },
  }).symbols
);

/** A new session's first process gets the terminal that it opens as its controlling one. */
const ATTACH = 'exec <>"$0" >&0 2>&0; stty iutf8 2>/dev/null; exec "$@"';

function open(path: string, flags: number): number {
  return libc().open(
    new TextEncoder().encode(`${path}\0`),
    READ_WRITE | NO_CONTROL | CLOSE_ON_EXEC | flags,
  );
}

export class UnixPty implements Pty {
  readonly pid: number;
  readonly status: Promise<number>;
  readonly #master = open("/dev/ptmx", NO_BLOCKING);
  /** Held open, so that the size and the last output outlast the program. */
  readonly #slave: number;
  readonly #unwritten: Uint8Array[] = [];
  #wake = (): void => {};
  #polling: Promise<unknown> = Promise.resolve();
  #hasEnded = false;
  #isClosed = false;

  constructor({ argv, cwd, env }: Program, size: Size) {
    const master = this.#master;
    const name = master >= 0 && libc().grantpt(master) === 0 && libc().unlockpt(master) === 0 &&
      libc().ptsname(master);
    const path = name ? Deno.UnsafePointerView.getCString(name) : "";
    this.#slave = open(path, 0);
    try {
      if (this.#slave < 0) throw new Error("the system has no pseudo-terminal to give");
      this.resize(size);
      const child = new Deno.Command("/bin/sh", {
        args: ["-c", ATTACH, path, ...argv],
        cwd,
        env,
        clearEnv: true,
        detached: true,
        stdin: "null",
        stdout: "null",
        stderr: "null",
      }).spawn();
      this.pid = child.pid;
      this.status = child.status.then(({ code }) => {
        this.#hasEnded = true;
        this.#wake();
        return code;
      });
    } catch (error) {
      this.#close();
      throw error;
    }
  }

  async read(): Promise<Uint8Array | undefined> {
    const space = new Uint8Array(MOST_READ);
    while (!this.#isClosed) {
      let length = 0;
      for (let count = 1; count > 0 && length < MOST_READ; length += Math.max(0, count)) {
        count = Number(
          libc().read(this.#master, space.subarray(length), BigInt(MOST_READ - length)),
        );
      }
      // What is left of the program may write on for ever, so only one more read follows its end.
      if (this.#hasEnded) this.#close();
      if (length > 0) return space.subarray(0, length);
      if (this.#isClosed) break;
      await new Promise<void>((wake) => {
        this.#wake = wake;
        this.#polling = libc().poll(Int32Array.of(this.#master, READABLE), 1, POLL_MILLISECONDS)
          .then(
            () => wake(),
          );
      });
    }
    return undefined;
  }

  write(bytes: Uint8Array): void {
    if (bytes.length > 0 && this.#unwritten.push(bytes) === 1) this.#flush();
  }

  resize({ rows, columns }: Size): void {
    const ioctl = libc().ioctl as (...args: unknown[]) => number;
    if (!this.#isClosed) {
      ioctl(this.#slave, SET_SIZE, ...PADDING, Uint16Array.of(rows, columns, 0, 0));
    }
  }

  #flush(): void {
    const queue = this.#unwritten;
    while (queue.length > 0 && !this.#isClosed) {
      const count = Number(
        libc().write(this.#master, queue[0] as BufferSource, BigInt(queue[0].length)),
      );
      if (count <= 0) return void setTimeout(() => this.#flush(), RETRY_MILLISECONDS);
      if (count < queue[0].length) queue[0] = queue[0].subarray(count);
      else queue.shift();
    }
  }

  #close(): void {
    this.#isClosed = true;
    libc().close(this.#slave);
    // Its number must not be given to another file while a thread still waits on it.
    this.#polling.then(() => libc().close(this.#master));
  }
}

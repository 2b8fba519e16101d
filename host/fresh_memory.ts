/** Makes the first touch of a large allocation cheaper, on Linux. Elsewhere it does nothing. */
import { tryTo } from "./files/errors.ts";

const MADV_HUGEPAGE = 14;

const SYMBOLS = {
  getpagesize: { parameters: [], result: "i32" },
  madvise: { parameters: ["usize", "usize", "i32"], result: "i32" },
  memset: { parameters: ["buffer", "i32", "usize"], result: "pointer", nonblocking: true },
} as const;

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;

function system(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined {
  if (Deno.build.os === "linux") library ??= tryTo(() => Deno.dlopen("libc.so.6", SYMBOLS));
  return library?.symbols;
}

/** Touching fresh memory a small page at a time takes longer than reading a file into it. */
export function askForHugePages(bytes: Uint8Array<ArrayBuffer>): void {
  const libc = system();
  if (!libc) return;
  const page = BigInt(libc.getpagesize());
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
  libc.madvise((address + page - 1n) / page * page, BigInt(bytes.length) - page, MADV_HUGEPAGE);
}

/**
 * Zeroes fresh memory on another thread. When a read is the first to touch it, the kernel holds a
 * lock meanwhile that stops this thread as soon as its heap grows.
 */
export async function touch(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  await system()?.memset(bytes, 0, BigInt(bytes.length));
}

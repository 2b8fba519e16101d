import { tryTo } from "./errors.ts";

const MEGABYTE = 2 ** 20;

/** The most of a file that is held in memory, however much memory is free. */
export const MAX_FILE_SIZE = 4096 * MEGABYTE;

/** Up to this size, asking how much memory is free would cost more than it is worth. */
const SURELY_FITS = 64 * MEGABYTE;

/** Throws unless `size` more bytes can be held, on top of `held` of the same file. */
export function checkSize(size: number, held: number = 0): void {
  const megabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE)} MB`;
  const has = `it is too large for memory (${megabytes(held + size)}`;
  if (held + size > MAX_FILE_SIZE) throw new Error(`${has}; the limit is 4 GB)`);
  if (held + size <= SURELY_FITS) return;
  const free = freeMemory();
  if (size * 1.1 + SURELY_FITS > free) {
    throw new Error(`${has}; ${megabytes(free)} of memory is free)`);
  }
}

/** How many bytes a file may have at most. */
export function roomForFile(): number {
  return Math.min(MAX_FILE_SIZE, (freeMemory() - SURELY_FITS) / 1.1);
}

/** A container's limit counts too. Other systems than Linux page out rather than kill. */
function freeMemory(): number {
  if (Deno.build.os !== "linux") return Infinity;
  const { available, swapFree } = Deno.systemMemoryInfo();
  const group = Number(tryTo(() => Deno.readTextFileSync("/sys/fs/cgroup/memory.max")));
  return Math.min(available + swapFree, group ? group - Deno.memoryUsage().rss : Infinity);
}

function ignore(): void {}

/** Passing `ulimit -f` kills a process that does not listen for it; otherwise the write just fails. */
export function survivePastSizeLimit(): void {
  tryTo(() => Deno.addSignalListener("SIGXFSZ", ignore));
}

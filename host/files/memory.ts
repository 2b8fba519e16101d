/** Memory for a large file's bytes, which stay in it for as long as the buffer lives. */
import { tryTo } from "./errors.ts";

/** Huge pages are 2 MB and aligned, so only a much larger allocation is mostly made of them. */
const SLAB = 64 << 20;
const LEAST_SLAB = 8 << 20;
const PAGE = 4096n;
const MADV_HUGEPAGE = 14;

/** Touching fresh memory 4 KB at a time takes longer than reading the file into it. */
function askForHugePages(slab: Uint8Array<ArrayBuffer>): void {
  const library = Deno.dlopen("libc.so.6", {
    madvise: { parameters: ["usize", "usize", "i32"], result: "i32" },
  });
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(slab));
  const start = (address + PAGE - 1n) / PAGE * PAGE;
  library.symbols.madvise(start, BigInt(slab.length) - PAGE, MADV_HUGEPAGE);
  library.close();
}

/** Hands out zeroed blocks for about `total` bytes in all. */
export function blockAllocator(total: number): (length: number) => Uint8Array {
  let free = new Uint8Array();
  return (length) => {
    if (length > free.length) {
      // The few bytes that each block carries over from the last come on top of `total`.
      const size = Math.min(SLAB, total) + 4096;
      free = new Uint8Array(size < LEAST_SLAB ? length : Math.max(size, length));
      if (size >= LEAST_SLAB && Deno.build.os === "linux") tryTo(() => askForHugePages(free));
    }
    const block = free.subarray(0, length);
    free = free.subarray(length);
    total -= length;
    return block;
  };
}

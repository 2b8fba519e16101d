import { tryTo } from "./files/errors.ts";

const PAGE = 4096n;
const MADV_HUGEPAGE = 14;

/** Touching fresh memory 4 KB at a time takes longer than reading a file into it. */
export function askForHugePages(bytes: Uint8Array<ArrayBuffer>): void {
  if (Deno.build.os !== "linux") return;
  tryTo(() => {
    const library = Deno.dlopen("libc.so.6", {
      madvise: { parameters: ["usize", "usize", "i32"], result: "i32" },
    });
    const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
    const start = (address + PAGE - 1n) / PAGE * PAGE;
    library.symbols.madvise(start, BigInt(bytes.length) - PAGE, MADV_HUGEPAGE);
    library.close();
  });
}

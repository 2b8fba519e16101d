import { glyphOf } from "../core/base/text/cells.ts";

/** Prints a line outside the editor's screen. Control characters in it are spelled out. */
export function printLine(output: Pick<Deno.FsFile, "writeSync">, text: string): void {
  const safe = text.replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, glyphOf);
  let bytes = new TextEncoder().encode(safe + "\n");
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(output.writeSync(bytes));
    } catch (error) {
      // A reader that has gone away is no reason to stop editing.
      if (!(error instanceof Deno.errors.WouldBlock)) return;
    }
  }
}

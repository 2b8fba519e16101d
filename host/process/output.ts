import type { Rope } from "../../core/base/rope/rope.ts";
import { IS_WINDOWS } from "../folders.ts";
import { toUtf8 } from "../windows/code_page.ts";

type Output = ReadableStream<Uint8Array<ArrayBuffer>>;

/** A program's output as UTF-8. A filter whose `input` has stray bytes gives them back as they are. */
export function inUtf8(output: Output, input?: Rope): Output {
  const isDecoded = IS_WINDOWS && (input?.toString().isWellFormed() ?? true);
  return isDecoded ? output.pipeThrough(toUtf8()) : output;
}

import { batches, type Encoded } from "./encoder.ts";
import { causeOf, codeOf } from "./errors.ts";
import { SaveError } from "./replace.ts";

/** How long a pipe may take no bytes before the write is given up. */
const PATIENCE_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 2;

/** Whether `path` takes bytes rather than holds them. /dev/stdout does, wherever it leads. */
export function isStream(path: string, info: Deno.FileInfo): boolean {
  return !info.isFile || /^\/dev\/(?:stdout|stderr|fd\/\d+)$/.test(path);
}

/** Writes to a pipe or a device without ever blocking, and gives the number of bytes. */
export async function writeToStream(
  path: string,
  content: Encoded,
  signal: AbortSignal,
): Promise<number> {
  // Deno's own files cannot be opened without blocking.
  const fs = await import("node:fs");
  const { O_WRONLY, O_APPEND, O_NONBLOCK } = fs.constants;
  let descriptor: number | undefined;
  let total = 0;
  try {
    if (Deno.statSync(path).isBlockDevice) throw new Error("it is a disk, not a file");
    const opened = descriptor = fs.openSync(path, O_WRONLY | O_APPEND | O_NONBLOCK);
    for (const batch of batches(content)) {
      for (let at = 0; at < batch.length;) {
        at += await patiently(() => fs.writeSync(opened, batch, at), signal);
      }
      total += batch.length;
    }
    return total;
  } catch (error) {
    throw new SaveError(`${causeOf(error)}.`);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

async function patiently(write: () => number, signal: AbortSignal): Promise<number> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (Date.now() < deadline) {
    signal.throwIfAborted();
    try {
      return write();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
  throw new Error("its reader takes no more");
}

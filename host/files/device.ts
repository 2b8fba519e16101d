import { batches, type Encoded } from "./encoder.ts";
import { causeOf, codeOf } from "./errors.ts";
import { SaveError } from "./replace.ts";

/** How long a pipe may take no bytes before the write is given up. */
const PATIENCE_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 2;

type Sink = Pick<Deno.FsFile, "writeSync" | "close">;

/** Opened anew, these would lose their place in a file that the shell has redirected them to. */
const STANDARD_STREAMS: ReadonlyMap<string, Sink> = new Map([
  ["/dev/stdout", { writeSync: (bytes) => Deno.stdout.writeSync(bytes), close(): void {} }],
  ["/dev/stderr", { writeSync: (bytes) => Deno.stderr.writeSync(bytes), close(): void {} }],
]);

/** Whether `path` takes bytes rather than holds them. */
export function isStream(path: string, info: Deno.FileInfo): boolean {
  return !info.isFile || STANDARD_STREAMS.has(path);
}

/** Writes to a pipe or a device, and gives the number of bytes. */
export async function writeToStream(
  path: string,
  content: Encoded,
  signal: AbortSignal,
): Promise<number> {
  let sink: Sink | undefined;
  let total = 0;
  try {
    const opened = sink = STANDARD_STREAMS.get(path) ?? await openWithoutBlocking(path);
    for (const batch of batches(content)) {
      for (let at = 0; at < batch.length;) {
        at += await patiently(() => opened.writeSync(batch.subarray(at)), signal);
      }
      total += batch.length;
    }
    return total;
  } catch (error) {
    throw new SaveError(`${causeOf(error)}.`);
  } finally {
    sink?.close();
  }
}

/** Deno's own files have no such mode. */
async function openWithoutBlocking(path: string): Promise<Sink> {
  if (Deno.statSync(path).isBlockDevice) throw new Error("it is a disk, not a file");
  const fs = await import("node:fs");
  const descriptor = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
  return {
    writeSync: (bytes) => fs.writeSync(descriptor, bytes),
    close: () => fs.closeSync(descriptor),
  };
}

async function patiently(write: () => number, signal: AbortSignal): Promise<number> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (Date.now() < deadline) {
    signal.throwIfAborted();
    try {
      return write();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && !(error instanceof Deno.errors.WouldBlock)) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
  throw new Error("its reader takes no more");
}

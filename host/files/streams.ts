/** Pipes and devices, which other programs name as files: `/dev/null`, or a shell's `<(command)`. */
import type { Source } from "./blocks.ts";
import { pipeSource } from "./pipe.ts";
import { tryTo } from "./errors.ts";

/** A device that gives more than this, such as /dev/zero, is taken to be endless. */
const LONGEST_DEVICE = 16 << 20;

/** How long a named pipe may lack a writer. */
const PATIENCE_MILLISECONDS = 2000;

/** Opening a named pipe waits until it has a writer. */
async function openPatiently(path: string): Promise<Deno.FsFile> {
  const opening = Deno.open(path);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<undefined>((end) => {
    timer = setTimeout(() => end(undefined), PATIENCE_MILLISECONDS);
  });
  const file = await Promise.race([opening, late]).finally(() => clearTimeout(timer));
  if (file) return file;
  // Being a writer for a moment ends the wait of the thread that opens it.
  opening.then((file) => file.close(), () => {});
  tryTo(() => Deno.openSync(path, { read: true, write: true }).close());
  throw new Error("it is a pipe that nothing writes to");
}

export async function openStream(
  path: string,
  { isFifo }: Deno.FileInfo,
  signal: AbortSignal,
): Promise<Source> {
  const file = await openPatiently(path);
  if (signal.aborted || file.isTerminal()) {
    file.close();
    throw new Error("it is a terminal, not a file");
  }
  const source = pipeSource(file.readable);
  signal.addEventListener("abort", source.close);
  let received = 0;
  return isFifo ? source : {
    ...source,
    async read(carried, wanted) {
      const portion = await source.read(carried, wanted);
      received += portion.bytes.length - carried.length;
      if (received > LONGEST_DEVICE) throw new Error("it is a device that does not end");
      return portion;
    },
  };
}

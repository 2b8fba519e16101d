import { type Call, handle, type Service } from "../../core/engine/service.ts";
import {
  type Block,
  changeFolder,
  compareFile,
  findExisting,
  type Found,
  readFile,
  readInput,
  readRest,
  writeFile,
} from "../../core/files/requests.ts";
import { corePath } from "../folders.ts";
import { BlockReader } from "./blocks.ts";
import { compare } from "./compare.ts";
import { causeOf, tryTo } from "./errors.ts";
import { pipeSource } from "./pipe.ts";
import { type Opened, openForReading } from "./read.ts";
import { save } from "./save.ts";
import { exists } from "./stat.ts";

/** Reads and writes the user's files. */
export function fileService(): Service {
  /** What the latest read left, until `readRest` takes it. */
  let parked: BlockReader | undefined;
  /** Saves and comparisons take turns, so that neither sees the other half done. */
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  };
  const park = ({ found, rest }: Opened): Found => {
    parked?.close();
    parked = rest;
    return found;
  };
  return {
    handlers: [
      handle(readFile, (reading, { signal }) =>
        withCause(() => {
          const opened = openForReading(reading, signal);
          return opened instanceof Promise ? opened.then(park) : park(opened);
        })),
      handle(readInput, (_, { signal }) =>
        withCause(async () => {
          const reader = new BlockReader(pipeSource(Deno.stdin.readable), {});
          const block = await reader.next(signal);
          parked = block.progress === undefined ? undefined : reader;
          return block;
        })),
      handle(readRest, (_, call) => {
        const reader = parked;
        parked = undefined;
        return withCause(() => streamRest(reader, call));
      }),
      handle(writeFile, (writing, { signal }) => {
        survivePastSizeLimit();
        return inTurn(() => save(writing, signal));
      }),
      handle(
        compareFile,
        ({ path, known }, { signal }) =>
          withCause(() => inTurn(() => compare(path, known, signal))),
      ),
      handle(findExisting, (paths) => paths.find(exists)),
      handle(changeFolder, (path) =>
        withCause(() => {
          Deno.chdir(path);
          return corePath(Deno.cwd());
        })),
    ],
    shutdown: async () => void await queue,
  };
}

async function streamRest(reader: BlockReader | undefined, call: Call<Block>): Promise<Block> {
  if (!reader) throw new Error("another file was opened meanwhile");
  try {
    for (;;) {
      const block = await reader.next(call.signal);
      if (block.progress === undefined) return block;
      call.stream(block);
    }
  } finally {
    reader.close();
  }
}

/** Puts a failure of `work` into plain words. */
function withCause<T>(work: () => T | Promise<T>): T | Promise<T> {
  const explain = (error: unknown): never => {
    throw new Error(causeOf(error));
  };
  try {
    const result = work();
    return result instanceof Promise ? result.catch(explain) : result;
  } catch (error) {
    return explain(error);
  }
}

function ignore(): void {}

/** Passing `ulimit -f` kills a process that does not listen for it; otherwise the write just fails. */
export function survivePastSizeLimit(): void {
  tryTo(() => Deno.addSignalListener("SIGXFSZ", ignore));
}

import { type Call, handle, type Service } from "../../core/engine/service.ts";
import {
  type Block,
  findExisting,
  type Found,
  readEnding,
  readFile,
  readInput,
  readRest,
} from "../../core/workbench/files/requests.ts";
import { BlockReader } from "./blocks.ts";
import { endingOf } from "./ending.ts";
import { withCause } from "./errors.ts";
import { Pager } from "./pager.ts";
import { pipeSource } from "./pipe.ts";
import { type Opened, openForReading } from "./read.ts";
import { exists } from "./stat.ts";

/** Reads the user's files. The rest of a large one is not decoded before `precedence` is settled. */
export function readService(precedence?: Promise<unknown>): Service {
  /** What the latest read left, until `readRest` takes it. */
  let parked: BlockReader | undefined;
  const park = ({ found, rest }: Opened): Found => {
    parked?.close();
    parked = rest;
    return found;
  };
  return {
    handlers: [
      handle(readFile, (reading, call) =>
        withCause(() => {
          const opened = openForReading(reading, call);
          return opened instanceof Promise ? opened.then(park) : park(opened);
        })),
      handle(readInput, ({ paging, ...detection }, { signal }) =>
        withCause(async () => {
          const pager = paging && new Pager(paging, undefined, undefined);
          const reader = new BlockReader(pipeSource(Deno.stdin.readable), { ...detection, pager });
          const block = await reader.next(signal);
          parked = block.progress === undefined ? undefined : reader;
          return block;
        })),
      handle(readRest, (_, call) => {
        const reader = parked;
        parked = undefined;
        return withCause(() => streamRest(reader, call, precedence));
      }),
      handle(readEnding, endingOf),
      handle(findExisting, (paths) => paths.find(exists)),
    ],
  };
}

async function streamRest(
  reader: BlockReader | undefined,
  call: Call<Block>,
  precedence?: Promise<unknown>,
): Promise<Block> {
  if (!reader) throw new Error("another file was opened meanwhile");
  try {
    reader.readAhead();
    await precedence;
    for (;;) {
      const block = await reader.next(call.signal);
      if (block.progress === undefined) return block;
      call.stream(block);
    }
  } finally {
    reader.close();
  }
}

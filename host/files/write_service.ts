import { handle, type Service } from "../../core/engine/service.ts";
import {
  changeFolder,
  compareFile,
  encodeImage,
  writeFile,
} from "../../core/workbench/files/requests.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { corePath } from "../folders.ts";
import { compare } from "./compare.ts";
import { encoded } from "./encoder.ts";
import { withCause } from "./errors.ts";
import { survivePastSizeLimit } from "./limit.ts";
import { joined } from "./pipe.ts";
import { save } from "./save.ts";

/** Saves the user's files, and compares them with what was read or saved last. */
export function writeService(): Service {
  /** Saves and comparisons take turns, so that neither sees the other half done. */
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  };
  return {
    handlers: [
      handle(writeFile, (writing, call) => {
        survivePastSizeLimit();
        return inTurn(() => save(writing, call));
      }),
      handle(compareFile, (wanted, call) => withCause(() => inTurn(() => compare(wanted, call)))),
      handle(encodeImage, async ({ image, source }) => {
        const content = await encoded(image, source);
        return Rope.fromUtf8(joined([...content()]));
      }),
      handle(changeFolder, (path) =>
        withCause(() => {
          Deno.chdir(path);
          return corePath(Deno.cwd());
        })),
    ],
    shutdown: async () => void await queue,
  };
}

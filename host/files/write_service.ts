import { handle, type Service } from "../../core/engine/service.ts";
import { changeFolder, compareFile, writeFile } from "../../core/workbench/files/requests.ts";
import { corePath } from "../folders.ts";
import { compare } from "./compare.ts";
import { withCause } from "./errors.ts";
import { survivePastSizeLimit } from "./limit.ts";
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
      handle(writeFile, (writing, { signal }) => {
        survivePastSizeLimit();
        return inTurn(() => save(writing, signal));
      }),
      handle(
        compareFile,
        ({ path, known }, { signal }) =>
          withCause(() => inTurn(() => compare(path, known, signal))),
      ),
      handle(changeFolder, (path) =>
        withCause(() => {
          Deno.chdir(path);
          return corePath(Deno.cwd());
        })),
    ],
    shutdown: async () => void await queue,
  };
}

import { contentOf } from "../../core/engine/buffer/buffer.ts";
import { parentOf } from "../../core/base/path.ts";
import { type FileOperation, reverseOperations } from "../../core/features/lsp/requests.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { causeOf } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { readTextFile } from "../files/text_file.ts";

const MAX_FILE = 4 * 2 ** 20;
const MAX_TOTAL = 32 * 2 ** 20;

export async function readTexts(paths: readonly string[]): Promise<Map<string, Rope>> {
  const texts = new Map<string, Rope>();
  let total = 0;
  for (const path of paths) {
    const info = await Deno.stat(path).catch(() => undefined);
    if (!info?.isFile || info.size > MAX_FILE || (total += info.size) > MAX_TOTAL) continue;
    const text = await readTextFile(path).catch(() => "");
    texts.set(path, contentOf(Rope.from(text)).text);
  }
  return texts;
}

async function perform(operation: FileOperation): Promise<void> {
  const { path } = operation;
  switch (operation.kind) {
    case "create":
      await Deno.mkdir(parentOf(path), { recursive: true });
      return Deno.writeTextFile(path, "", { createNew: true });
    case "rename":
      if (exists(operation.to)) throw new Error(`${operation.to} exists already`);
      await Deno.mkdir(parentOf(operation.to), { recursive: true });
      return Deno.rename(path, operation.to);
    case "discard":
      if (exists(path) && (await Deno.lstat(path)).size === 0) await Deno.remove(path);
  }
}

/** When one fails, takes back those before it and throws. */
export async function performAll(operations: readonly FileOperation[]): Promise<void> {
  for (const [index, operation] of operations.entries()) {
    try {
      await perform(operation);
    } catch (error) {
      for (const reverse of reverseOperations(operations.slice(0, index))) await perform(reverse);
      throw new Error(causeOf(error));
    }
  }
}

/** Files, programs and the environment, for the functions of Vimscript. */
import { parentOf } from "../../core/base/path.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import * as requests from "../../core/vim/script/requests.ts";
import { causeOf, tryTo, withCause } from "../files/errors.ts";
import { readTextFile } from "../files/text_file.ts";
import { corePath } from "../folders.ts";
import { findProgram } from "../programs.ts";

export function startService(): Service {
  let temporary: string | undefined, named = 0;
  return {
    handlers: [
      handle(requests.readScript, readScript),
      handle(
        requests.readBytes,
        ({ path, limit }, { signal }) => withCause(() => readStart(path, limit, signal)),
      ),
      handle(
        requests.writeBytes,
        ({ path, bytes, appends }) =>
          withCause(() => Deno.writeFile(path, bytes, { append: appends })),
      ),
      handle(requests.describePath, describe),
      handle(
        requests.listFolder,
        (path) => withCause(() => Array.from(Deno.readDirSync(path), ({ name }) => name)),
      ),
      handle(requests.removePath, ({ path, what }) => withCause(() => remove(path, what))),
      handle(
        requests.makeFolder,
        ({ path, withParents, mode }) => withCause(() => makeFolder(path, withParents, mode)),
      ),
      handle(requests.renamePath, ({ from, to }) => withCause(() => move(from, to))),
      handle(requests.setMode, ({ path, mode }) => withCause(() => Deno.chmod(path, mode))),
      handle(requests.temporaryName, () => {
        temporary ??= corePath(Deno.makeTempDirSync({ prefix: "jute-" }));
        return `${temporary}/${named++}`;
      }),
      handle(requests.locateProgram, findProgram),
      handle(requests.describeSystem, () => ({ hostname: Deno.hostname(), pid: Deno.pid })),
      handle(
        requests.exportVariable,
        ({ name, value }) =>
          value === undefined ? Deno.env.delete(name) : Deno.env.set(name, value),
      ),
    ],
    shutdown(): void {
      if (temporary) tryTo(() => Deno.removeSync(temporary!, { recursive: true }));
    },
  };
}

async function readScript(path: string): Promise<string> {
  try {
    return await readTextFile(path, undefined, true);
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${causeOf(error)}`);
  }
}

async function readStart(path: string, limit: number, signal: AbortSignal): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of (await Deno.open(path)).readable) {
    chunks.push(chunk);
    if ((size += chunk.length) >= limit || signal.aborted) break;
  }
  return (await new Blob(chunks).bytes()).subarray(0, limit);
}

const TYPES = [
  ["isDirectory", "dir"],
  ["isFile", "file"],
  ["isFifo", "fifo"],
  ["isSocket", "socket"],
  ["isCharDevice", "cdev"],
  ["isBlockDevice", "bdev"],
] as const;

function describe(path: string): requests.Description | undefined {
  const own = tryTo(() => Deno.lstatSync(path));
  if (!own) return undefined;
  const target = own.isSymlink ? tryTo(() => Deno.statSync(path)) : own, info = target ?? own;
  const { accessSync, constants } = process.getBuiltinModule("node:fs");
  const allows = (mode: number): boolean => tryTo(() => (accessSync(path, mode), true)) ?? false;
  return {
    type: TYPES.find(([test]) => target?.[test])?.[1] ?? "other",
    isLink: own.isSymlink,
    size: info.size,
    time: Math.floor((info.mtime?.getTime() ?? 0) / 1000),
    mode: info.mode ?? 0o666,
    isReadable: allows(constants.R_OK),
    isWritable: allows(constants.W_OK),
    realPath: tryTo(() => corePath(Deno.realPathSync(path))) ?? path,
  };
}

function remove(path: string, what: "file" | "empty folder" | "anything"): Promise<void> {
  const { isDirectory } = Deno.lstatSync(path);
  if (what === "file" && isDirectory) throw new Error("it is a folder");
  if (what === "empty folder" && !isDirectory) throw new Error("it is not a folder");
  return Deno.remove(path, { recursive: what === "anything" });
}

function makeFolder(path: string, withParents: boolean, mode: number): string | undefined {
  let outermost: string | undefined;
  for (let at = path; at !== outermost && !tryTo(() => Deno.statSync(at)); at = parentOf(at)) {
    outermost = at;
  }
  Deno.mkdirSync(path, { recursive: withParents, mode });
  return outermost;
}

/** A file goes to another file system as a copy. */
async function move(from: string, to: string): Promise<void> {
  try {
    await Deno.rename(from, to);
  } catch (error) {
    if (!/cross-device/i.test(causeOf(error))) throw error;
    await Deno.copyFile(from, to);
    await Deno.remove(from);
  }
}

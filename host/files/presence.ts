import type { Link, Service } from "../../core/engine/service.ts";
import { launch } from "../../core/engine/launch.ts";
import { openElsewhere } from "../../core/workbench/files/outside.ts";
import { joinPath } from "../../core/base/path.ts";
import { tryTo } from "./errors.ts";
import { survivePastSizeLimit } from "./limit.ts";
import { followOpenFiles } from "./open_files.ts";
import { realPath } from "./stat.ts";

// Each running editor lists its files in NAME.files, and holds a lock on NAME.lock. The system drops
// the lock however the process ends, so a list whose lock is free is stale.

/** Tells the user when another Jute has a file open. Without a state folder, it does nothing. */
export function startService(link: Link): Service {
  survivePastSizeLimit();
  const folder = joinPath(launch.get(link.state()).folders.state, "open");
  const own = joinPath(folder, `${Deno.pid}-${Date.now()}`);
  const lock = tryTo(() => {
    Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const file = Deno.openSync(`${own}.lock`, { write: true, createNew: true, mode: 0o600 });
    file.lockSync(true);
    return file;
  });
  if (!lock) return {};
  let known: ReadonlySet<string> = new Set();
  const announce = (paths: readonly string[]): void => {
    const real = paths.map(realPath);
    Deno.writeTextFileSync(`${own}.files`, real.join("\0"), { mode: 0o600 });
    const others = filesOfOthers(folder, own);
    for (const [index, path] of paths.entries()) {
      const pid = known.has(path) ? undefined : others.get(real[index]);
      if (pid !== undefined) link.send(openElsewhere([path, pid]));
    }
    known = new Set(paths);
  };
  return {
    observe: followOpenFiles((paths) => tryTo(() => announce(paths))),
    shutdown(): void {
      lock.close();
      forget(own);
    },
  };
}

/** The process that has each file open. */
function filesOfOthers(folder: string, own: string): Map<string, number> {
  const files = new Map<string, number>();
  for (const { name } of Deno.readDirSync(folder)) {
    const editor = joinPath(folder, name.replace(/\.files$/, ""));
    if (!name.endsWith(".files") || editor === own) continue;
    if (!isRunning(editor)) forget(editor);
    const list = tryTo(() => Deno.readTextFileSync(`${editor}.files`));
    for (const path of list?.split("\0") ?? []) files.set(path, parseInt(name));
  }
  return files;
}

function isRunning(editor: string): boolean {
  using lock = tryTo(() => Deno.openSync(`${editor}.lock`));
  return lock !== undefined && !lock.tryLockSync(false);
}

function forget(editor: string): void {
  for (const suffix of [".files", ".lock"]) tryTo(() => Deno.removeSync(editor + suffix));
}

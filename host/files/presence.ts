import type { Link, Service } from "../../core/engine/service.ts";
import { launch } from "../../core/engine/launch.ts";
import { openElsewhere } from "../../core/workbench/files/outside.ts";
import { joinPath } from "../../core/base/path.ts";
import { tryTo } from "./errors.ts";
import { survivePastSizeLimit } from "./limit.ts";
import { type FilesChanged, followOpenFiles } from "./open_files.ts";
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
  const realPaths = new Map<string, string>();
  const announce: FilesChanged = (opened, closed) => {
    const fresh = opened.filter((path) => !realPaths.has(path));
    const append = closed.length === 0 && fresh.length === opened.length;
    for (const path of closed) realPaths.delete(path);
    for (const path of opened) realPaths.set(path, realPath(path));
    const list = (append ? fresh : [...realPaths.keys()]).map((path) => `${realPaths.get(path)}\0`);
    Deno.writeTextFileSync(`${own}.files`, list.join(""), { mode: 0o600, append });
    const others = filesOfOthers(folder, own);
    for (const path of fresh) {
      const pid = others.get(realPaths.get(path)!);
      if (pid !== undefined) link.send(openElsewhere([path, pid]));
    }
  };
  return {
    observe: followOpenFiles((opened, closed) => tryTo(() => announce(opened, closed))),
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

import { tryTo } from "./files/errors.ts";
import { IS_WINDOWS } from "./folders.ts";

/** cmd.exe would take a slash in its own path for the start of a flag. */
const SEPARATOR = IS_WINDOWS ? "\\" : "/";

function isAbsolute(path: string): boolean {
  return (IS_WINDOWS ? /^(?:[a-z]:[\\/]|[\\/]{2})/i : /^\//).test(path);
}

function isExecutable(path: string): boolean {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return isFile && (IS_WINDOWS || ((mode ?? 0) & 0o111) !== 0);
  } catch {
    return false;
  }
}

/**
 * Where a program is, given its name or its absolute path. Relative entries of PATH are skipped, so
 * that a folder being edited cannot supply the program.
 */
export function findProgram(name: string): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(IS_WINDOWS ? ";" : ":").filter(isAbsolute);
  const endings = IS_WINDOWS && !/\.(?:exe|cmd|bat)$/i.test(name) ? [".exe", ".cmd", ".bat"] : [""];
  return (isAbsolute(name) ? [name] : folders.map((folder) => folder + SEPARATOR + name))
    .flatMap((path) => endings.map((ending) => path + ending))
    .find(isExecutable);
}

/** Ends a child, spawned `detached` except on Windows, with all that it has started. */
export function killGroup({ pid }: Deno.ChildProcess, signal: Deno.Signal): void {
  const args = ["/t", "/f", "/pid", String(pid)];
  tryTo(() =>
    IS_WINDOWS ? new Deno.Command("taskkill", { args }).outputSync() : Deno.kill(-pid, signal)
  );
}

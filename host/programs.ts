const WINDOWS = Deno.build.os === "windows";

function isAbsolute(path: string): boolean {
  return (WINDOWS ? /^(?:[a-z]:[\\/]|[\\/]{2})/i : /^\//).test(path);
}

function isExecutable(path: string): boolean {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return isFile && (WINDOWS || ((mode ?? 0) & 0o111) !== 0);
  } catch {
    return false;
  }
}

/**
 * Where a program is, given its name or its absolute path. Relative entries of PATH are skipped, so
 * that a folder being edited cannot supply the program.
 */
export function findProgram(name: string): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(WINDOWS ? ";" : ":").filter(isAbsolute);
  const endings = WINDOWS && !/\.(?:exe|cmd|bat)$/i.test(name) ? [".exe", ".cmd", ".bat"] : [""];
  return (isAbsolute(name) ? [name] : folders.map((folder) => `${folder}/${name}`))
    .flatMap((path) => endings.map((ending) => path + ending))
    .find(isExecutable);
}

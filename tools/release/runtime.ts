/** Deno for any target, from its makers' npm packages. */
import { join } from "node:path";
import { isWindows, type Target } from "./targets.ts";
import { deno, ROOT } from "./task.ts";

export const DENO_VERSION = "2.9.6";

/** Apart from deno.lock, or `deno install` would fetch all five. */
const LOCK = join(ROOT, "tools", "release", "runtimes.lock");

/** The path of the target's Deno in Deno's cache. A download is checked against the lock file. */
export async function fetchRuntime(target: Target): Promise<string> {
  const id = `${target.runtime}@${DENO_VERSION}`;
  const options = ["--json", "--no-config", `--lock=${LOCK}`, "--frozen"];
  const { npmPackages } = JSON.parse(await deno(["info", ...options, `npm:${id}`]));
  return join(npmPackages[id].localPath, isWindows(target) ? "deno.exe" : "deno");
}

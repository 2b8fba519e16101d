/** `deno task package [TARGET... | --all]`: writes Deno and the bundle as one file for each target. */
import { join } from "node:path";
import { selfExtracting, windowsZip } from "./release/archives.ts";
import { writeCompanions } from "./release/companions.ts";
import { writeEditor } from "./release/launcher.ts";
import { fetchRuntime } from "./release/runtime.ts";
import { chosenTargets, isWindows } from "./release/targets.ts";
import { DIST, task, writeFile } from "./release/task.ts";

await task("package", async (scratch: string): Promise<void> => {
  const targets = chosenTargets(Deno.args);
  if (Deno.build.os === "windows" && !targets.every(isWindows)) {
    throw new Error("Windows cannot mark a file as executable, so it packages only windows-x64");
  }
  const isNamed = Deno.args.length > 0;
  await writeEditor(scratch);
  for (const target of targets) {
    const runtime = isNamed ? await fetchRuntime(target) : Deno.execPath();
    const path = join(
      DIST,
      isWindows(target) ? `jute-${target.name}.zip` : isNamed ? `jute-${target.name}` : "jute",
    );
    if (isWindows(target)) writeFile(path, windowsZip(scratch, runtime));
    else writeFile(path, await selfExtracting(scratch, runtime, target), 0o755);
    console.log(`Wrote ${path} (${(Deno.statSync(path).size / 1e6).toFixed(1)} MB)`);
  }
  await writeCompanions(scratch);
});

/** `deno task package`: writes dist/jute, the running Deno and the bundle in one executable. */
import { join } from "node:path";
import { IS_WINDOWS } from "../host/folders.ts";
import { writeCompanions } from "./release/companions.ts";
import { selfExtracting, writeRuntime } from "./release/launcher.ts";
import { DIST, task, writeFile } from "./release/task.ts";

await task("package", async (scratch: string): Promise<void> => {
  if (Deno.args.length > 0) throw new Error("it takes no arguments");
  if (IS_WINDOWS) {
    throw new Error("it needs Linux or macOS; on Windows use `deno task compile` or `install`");
  }
  await writeRuntime(scratch);
  const path = join(DIST, "jute");
  writeFile(path, await selfExtracting(scratch), 0o755);
  await writeCompanions(scratch);
  console.log(`Wrote ${path}`);
});

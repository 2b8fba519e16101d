/** `deno task build`: writes the bundle to dist/, and leaves the executables there alone. */
import { join } from "node:path";
import { writeBundle } from "./release/bundle.ts";
import { deno, DIST, task } from "./release/task.ts";

await task("build", async (): Promise<void> => {
  Deno.mkdirSync(DIST, { recursive: true });
  for (const { name } of [...Deno.readDirSync(DIST)]) {
    const isOld = /\.(?:js|wasm)$|^(?:grammars|themes|spell|docs)$/.test(name);
    if (isOld) Deno.removeSync(join(DIST, name), { recursive: true });
  }
  await writeBundle(DIST);
  // This shows that it starts, and has Deno fill its cache of compiled code, as any first run does.
  await deno(["run", "-A", join(DIST, "jute.js"), "--version"]);
});

/** Writes dist/jute.js, and beside it the chunks, workers and assets that it loads. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { syntaxAssets } from "../syntax/assets.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

async function bundle(entry: string, ...options: readonly string[]): Promise<void> {
  const args = ["bundle", "--quiet", "--platform=deno", ...options, join(ROOT, entry)];
  const { success } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status;
  if (!success) throw new Error(`Cannot bundle ${entry}`);
}

await Deno.remove(DIST, { recursive: true }).catch(() => {});
// Splitting keeps what is imported on first use, with its `node:` modules, out of start-up.
await bundle("main.ts", "--code-splitting", "--minify", "--outdir", DIST);
await Deno.rename(join(DIST, "main.js"), join(DIST, "jute.js"));
await bundle("syntax/worker.ts", "--minify", "--output", join(DIST, "syntax_worker.js"));
await Deno.mkdir(join(DIST, "grammars"));
for (const { source, target } of syntaxAssets()) await Deno.copyFile(source, join(DIST, target));

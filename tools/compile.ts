/** `deno task compile [TARGET... | --all]`: writes dist/jute-TARGET with `deno compile`. */
import { messageOf } from "../core/base/user_error.ts";
import { join } from "node:path";
import { writeBundle } from "./release/bundle.ts";
import { writeCompanions } from "./release/companions.ts";
import { ISOLATED } from "./release/launcher.ts";
import { chosenTargets, isWindows, type Target } from "./release/targets.ts";
import { deno, DIST, filesIn, task } from "./release/task.ts";

/** A compiled Jute cannot be started as Deno, so a plugin's process is Jute with this argument. */
const ENTRY = `if (Deno.args.join() === "--plugin-host") await import("./plugin_host.js");
else await import("./jute.js");
`;

async function compile(target: Target, folder: string): Promise<void> {
  const { name, triple } = target;
  const output = join(DIST, `jute-${name}${isWindows(target) ? ".exe" : ""}`);
  const includes = filesIn(folder).filter((file) => file !== "entry.js")
    .map((file) => `--include=${file}`);
  const options = ["-A", "--no-check", "--unstable-worker-options", ...ISOLATED];
  try {
    await deno([
      "compile",
      ...options,
      "--target",
      triple,
      "--output",
      output,
      ...includes,
      "entry.js",
    ], folder);
  } catch (error) {
    if (Deno.env.has("DENORT_BIN") || !/download|denort/i.test(messageOf(error))) throw error;
    throw new Error(
      `${messageOf(error)}\n\nDeno's runtime for ${name} (denort) could not be downloaded. Set ` +
        "DENORT_BIN to a copy of it, or run `deno task package`, which takes Deno from npm.",
    );
  }
  console.log(`Wrote ${output}`);
}

await task("compile", async (scratch: string): Promise<void> => {
  const targets = chosenTargets(Deno.args);
  const runtime = Deno.env.get("DENORT_BIN");
  if (runtime) {
    console.log(`Using ${runtime}: the result runs only if that is the target's denort.`);
  }
  await writeBundle(scratch);
  Deno.writeTextFileSync(join(scratch, "entry.js"), ENTRY);
  Deno.mkdirSync(DIST, { recursive: true });
  for (const target of targets) await compile(target, scratch);
  await writeCompanions(scratch);
});

/** `deno task compile [TARGET | --all]`: writes dist/jute-TARGET with `deno compile`. */
import { messageOf } from "../core/base/user_error.ts";
import { join } from "node:path";
import { writeBundle } from "./release/bundle.ts";
import { writeCompanions } from "./release/companions.ts";
import { ISOLATED } from "./release/launcher.ts";
import { deno, DIST, filesIn, task } from "./release/task.ts";

/** Each with Deno's name for it, which is accepted too. */
const TARGETS: readonly Target[] = [
  { name: "linux-x64", triple: "x86_64-unknown-linux-gnu" },
  { name: "linux-arm64", triple: "aarch64-unknown-linux-gnu" },
  { name: "macos-x64", triple: "x86_64-apple-darwin" },
  { name: "macos-arm64", triple: "aarch64-apple-darwin" },
  { name: "windows-x64", triple: "x86_64-pc-windows-msvc" },
];

interface Target {
  readonly name: string;
  readonly triple: string;
}

function chosenTargets(): readonly Target[] {
  const wanted = Deno.args.join(" ") || Deno.build.target;
  if (wanted === "--all") return TARGETS;
  const found = TARGETS.filter(({ name, triple }) => wanted === name || wanted === triple);
  if (found.length > 0) return found;
  const names = TARGETS.map(({ name }) => name).join(", ");
  throw new Error(`there is no target "${wanted}". Name one of ${names}, or --all.`);
}

async function compile({ name, triple }: Target, folder: string): Promise<void> {
  const output = join(DIST, `jute-${name}${name.startsWith("windows") ? ".exe" : ""}`);
  const includes = filesIn(folder).filter((file) => file !== "jute.js")
    .map((file) => `--include=${file}`);
  const options = ["-A", "--no-check", ...ISOLATED, "--target", triple, "--output", output];
  try {
    await deno(["compile", ...options, ...includes, "jute.js"], folder);
  } catch (error) {
    if (Deno.env.has("DENORT_BIN") || !/download|denort/i.test(messageOf(error))) throw error;
    throw new Error(
      `${messageOf(error)}\n\nDeno's runtime for ${name} (denort) could not be downloaded. Set ` +
        "DENORT_BIN to a copy of it, or run `deno task package`, which makes an executable for " +
        "this system without a download.",
    );
  }
  console.log(`Wrote ${output}`);
}

await task("compile", async (scratch: string): Promise<void> => {
  const targets = chosenTargets();
  const runtime = Deno.env.get("DENORT_BIN");
  if (runtime) {
    console.log(`Using ${runtime}: the result runs only if that is the target's denort.`);
  }
  await writeBundle(scratch);
  Deno.mkdirSync(DIST, { recursive: true });
  for (const target of targets) await compile(target, scratch);
  await writeCompanions(scratch);
});

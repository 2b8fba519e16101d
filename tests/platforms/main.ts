/**
 * `deno task test:platforms [TARGET...] [-- FLAGS]`: packages each target, and runs the checks of
 * this folder on the result. The flags are for `deno test`. JUTE_COMMAND names an executable for
 * this system to check in place of a package.
 */
import { unzipSync } from "fflate";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { isWindows, targetNamed } from "../../tools/release/targets.ts";
import { DIST, ROOT, task, writeFile } from "../../tools/release/task.ts";
import { underQemu, underWine } from "./emulators.ts";

const EMULATORS = { "linux-arm64": underQemu, "windows-x64": underWine };
const HERE = targetNamed(Deno.build.target);

async function succeeds([program, ...args], env = {}) {
  return (await new Deno.Command(program, { args, env, cwd: ROOT }).spawn().status).success;
}

/** Gives the packaged program's path. */
async function packaged(target, folder) {
  if (!await succeeds([Deno.execPath(), "task", "--quiet", "package", target.name])) {
    throw new Error(`${target.name} could not be packaged`);
  }
  if (!isWindows(target)) return join(DIST, `jute-${target.name}`);
  const files = unzipSync(Deno.readFileSync(join(DIST, `jute-${target.name}.zip`)));
  for (const [name, bytes] of Object.entries(files)) writeFile(join(folder, name), bytes);
  return join(folder, "jute.cmd");
}

function natively(program) {
  return { command: program.endsWith(".cmd") ? ["cmd.exe", "/d", "/c", program] : [program] };
}

async function passes(target, scratch, flags) {
  const emulator = HERE.name === "linux-x64" && EMULATORS[target.name];
  if (target !== HERE && !emulator) throw new Error(`${target.name} cannot run on this system`);
  const program = target === HERE && Deno.env.get("JUTE_COMMAND") ||
    await packaged(target, join(scratch, "unpacked"));
  const { wrapper = [], stop, ...setup } = await (emulator || natively)(program, scratch);
  const platform = { ...setup, name: target.name, program, scratch, isEmulated: Boolean(emulator) };
  const env = { JUTE_PLATFORM: JSON.stringify(platform), JUTE_TEST_PATIENCE: "180" };
  const test = [Deno.execPath(), "test", "-A", "--no-check", ...flags];
  try {
    return await succeeds([...wrapper, ...test, "tests/platforms/*_check.ts"], env);
  } finally {
    await stop?.();
  }
}

await task("test-platforms", async (scratch) => {
  const split = Deno.args.includes("--") ? Deno.args.indexOf("--") : Deno.args.length;
  const usual = HERE.name === "linux-x64" ? Object.keys(EMULATORS) : [HERE.name];
  const failed = [];
  for (const target of (split > 0 ? Deno.args.slice(0, split) : usual).map(targetNamed)) {
    const folder = join(scratch, target.name);
    Deno.mkdirSync(folder);
    if (!await passes(target, folder, Deno.args.slice(split + 1))) failed.push(target.name);
    rmSync(folder, { recursive: true });
  }
  if (failed.length > 0) throw new Error(`checks failed on ${failed.join(" and ")}`);
});

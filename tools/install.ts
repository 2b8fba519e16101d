/** `deno task install [--root DIR]`: puts a `jute` command in DIR/bin that needs no checkout. */
import { cpSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { homeFolder, IS_WINDOWS } from "../host/folders.ts";
import { writeShellFiles } from "./release/companions.ts";
import { unixLauncher, windowsLauncher, writeRuntime } from "./release/launcher.ts";
import { task, writeFile } from "./release/task.ts";

const RUNTIME = join("lib", "jute");

function chosenRoot(): string {
  const { root } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } }).values;
  const usual = Deno.env.get("DENO_INSTALL_ROOT") || join(homeFolder(), ".deno");
  // A task runs in the checkout, wherever it was typed.
  return resolve(Deno.env.get("INIT_CWD") ?? ".", root ?? usual);
}

/** The old copy goes only when the new one is complete, and on the same disk. */
function replaceFolder(source: string, target: string): void {
  const staged = `${target}.new`;
  remove(staged);
  Deno.mkdirSync(staged, { recursive: true });
  cpSync(source, staged, { recursive: true });
  remove(target);
  Deno.renameSync(staged, target);
}

function remove(folder: string): void {
  try {
    Deno.removeSync(folder, { recursive: true });
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

await task("install", async (scratch: string): Promise<void> => {
  const root = chosenRoot();
  const bin = join(root, "bin");
  Deno.mkdirSync(bin, { recursive: true });
  await writeRuntime(scratch);
  replaceFolder(scratch, join(root, RUNTIME));
  const command = join(bin, IS_WINDOWS ? "jute.cmd" : "jute");
  if (IS_WINDOWS) writeFile(command, windowsLauncher(join("..", RUNTIME)));
  else {
    writeFile(command, unixLauncher(join(root, RUNTIME)), 0o755);
    await writeShellFiles(root, scratch);
  }
  console.log(`Installed ${command}`);
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => resolve(folder));
  if (!folders.includes(bin)) console.log(`Add ${bin} to your PATH to start it as \`jute\`.`);
});

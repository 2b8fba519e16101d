/** `deno task install [--root DIR]`: puts a `jute` command in DIR/bin that needs no checkout. */
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { homeFolder, IS_WINDOWS } from "../host/folders.ts";
import { writeShellFiles } from "./release/companions.ts";
import { addCopy, DENO, removeOtherCopies } from "./release/installed.ts";
import { unixLauncher, windowsLaunchers, writeEditor } from "./release/launcher.ts";
import { task, writeFile } from "./release/task.ts";

const LIBRARY = "lib/jute";

function chosenRoot(): string {
  const { root } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } }).values;
  const usual = Deno.env.get("DENO_INSTALL_ROOT") || join(homeFolder(), ".deno");
  // A task runs in the checkout, wherever it was typed.
  return resolve(Deno.env.get("INIT_CWD") ?? ".", root ?? usual);
}

await task("install", async (scratch: string): Promise<void> => {
  const root = chosenRoot();
  const bin = join(root, "bin");
  Deno.mkdirSync(bin, { recursive: true });
  await writeEditor(scratch);
  Deno.copyFileSync(Deno.execPath(), join(scratch, DENO));
  const copy = addCopy(scratch, join(root, LIBRARY));
  const command = join(bin, IS_WINDOWS ? "jute.cmd" : "jute");
  if (IS_WINDOWS) {
    const launchers = windowsLaunchers(`../${LIBRARY}/${copy}`);
    for (const [name, text] of Object.entries(launchers)) writeFile(join(bin, name), text);
  } else {
    writeFile(command, unixLauncher(join(root, LIBRARY, copy)), 0o755);
    await writeShellFiles(root, scratch);
  }
  removeOtherCopies(join(root, LIBRARY), copy);
  console.log(`Installed ${command}`);
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => resolve(folder));
  if (!folders.includes(bin)) console.log(`Add ${bin} to your PATH to start it as \`jute\`.`);
});

/** The files that go with the executables. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { installScript, ISOLATED } from "./launcher.ts";
import { NOTICES, notices } from "./notices.ts";
import { shellFiles } from "./shell_files.ts";
import { deno, DIST, writeFile } from "./task.ts";

/** Writes completions and the man page below `root`, for the version of the bundle in `folder`. */
export async function writeShellFiles(root: string, folder: string): Promise<void> {
  const version = await deno(["run", "-A", ...ISOLATED, "jute.js", "--version"], folder);
  for (const [path, text] of Object.entries(shellFiles(version.trim()))) {
    writeFile(join(root, path), text);
  }
}

/** Completes dist/, with sums of every executable there in the form that `sha256sum -c` reads. */
export async function writeCompanions(folder: string): Promise<void> {
  await writeShellFiles(DIST, folder);
  writeFile(join(DIST, NOTICES), await notices());
  writeFile(join(DIST, "install.sh"), installScript(Deno.env.get("JUTE_RELEASE_URL") ?? ""), 0o755);
  const executables = [...Deno.readDirSync(DIST)].map(({ name }) => name).sort().filter((name) =>
    /^jute(?:-[\w-]+)?(?:\.exe|\.zip)?$/.test(name)
  );
  const sums = executables.map((name) => {
    const sum = createHash("sha256").update(Deno.readFileSync(join(DIST, name))).digest("hex");
    return `${sum}  ${name}\n`;
  });
  writeFile(join(DIST, "SHA256SUMS"), sums.join(""));
}

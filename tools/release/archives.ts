/** The editor in `folder` and the Deno at `runtime`, as one file. */
import { zipSync } from "fflate";
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { shellScript, template, windowsLaunchers } from "./launcher.ts";
import type { Target } from "./targets.ts";
import { filesIn, run } from "./task.ts";

/** A shell script followed by the files, which it unpacks on its first start. */
export async function selfExtracting(
  folder: string,
  runtime: string,
  target: Target,
): Promise<Uint8Array> {
  const deno = join(folder, "deno");
  Deno.copyFileSync(runtime, deno);
  Deno.chmodSync(deno, 0o755);
  const files = filesIn(folder);
  const payload = await run("tar", ["-czf", "-", ...files], folder);
  const bytes = files.reduce((sum, name) => sum + Deno.statSync(join(folder, name)).size, 0);
  Deno.removeSync(deno);
  const values = {
    ID: createHash("sha256").update(payload).digest("hex").slice(0, 16),
    FILES_ARE_THERE: files.map((name) => `[ -s "$1/${name}" ]`).join(" &&\n    "),
    // The top folder comes last, when the others have been taken out of it.
    FOLDERS: [...new Set(files.map((name) => dirname(name)))].sort().reverse().join(" "),
    MEGABYTES: Math.ceil(bytes / 1e6),
    SYSTEM: template("system.sh", {}),
    TARGET: target.name,
  };
  // The script states its own length, so it is written again until that holds.
  for (let length = 0;;) {
    const sizes = { START: length + 1, SIZE: length + payload.length };
    const script = shellScript(template("unpack.sh", { ...values, ...sizes }));
    if (script.length === length) return await new Blob([script, payload as BlobPart]).bytes();
    length = script.length;
  }
}

/** Deno lies one folder down, so that putting the launchers on the PATH does not put it there. */
export function windowsZip(folder: string, runtime: string): Uint8Array {
  const launchers = Object.entries(windowsLaunchers("lib"));
  return zipSync(Object.fromEntries([
    ...launchers.map(([name, text]) => [name, new TextEncoder().encode(text)]),
    ["lib/deno.exe", Deno.readFileSync(runtime)],
    ...filesIn(folder).map((name) => [`lib/${name}`, Deno.readFileSync(join(folder, name))]),
  ]));
}

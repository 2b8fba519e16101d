/** The scripts that start a copy of Deno on the bundle. */
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { IS_WINDOWS } from "../../host/folders.ts";
import { writeBundle } from "./bundle.ts";
import { NOTICES, notices } from "./notices.ts";
import { filesIn, run } from "./task.ts";

/** These keep Deno from reading any deno.json, package.json or lock file, or using the network. */
export const ISOLATED = ["--no-config", "--no-lock", "--no-npm", "--no-remote"];

const DENO_ARGUMENTS = ["run", "-A", "--quiet", ...ISOLATED].join(" ");

/** Fills `folder` with all that a launcher runs. */
export async function writeRuntime(folder: string): Promise<void> {
  await writeBundle(folder);
  const deno = join(folder, IS_WINDOWS ? "deno.exe" : "deno");
  Deno.copyFileSync(Deno.execPath(), deno);
  // Deno takes the kind of a .js file from the nearest package.json, which may be the user's.
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
  Deno.writeTextFileSync(join(folder, NOTICES), await notices());
}

function template(name: string, values: Readonly<Record<string, string | number>>): string {
  return Deno.readTextFileSync(new URL(name, import.meta.url))
    .replace(/@([A-Z_]+)@/g, (_, key: string) => String(values[key]));
}

/** The braces make the shell read all of it before it runs any, in case the file is cut short. */
function shellScript(body: string): string {
  return `#!/bin/sh\n{\n${template("launch.sh", { DENO_ARGUMENTS })}\n${body}}\n`;
}

export function shellQuoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** Starts the runtime in `folder`. Deno does without caches if it cannot write them. */
export function unixLauncher(folder: string): string {
  const home = shellQuoted(folder);
  return shellScript(
    `jute_start() {\n  jute_run ${home} "$jute_cache/code" "$@"\n}\n\n` +
      `jute_with_cache "$@"\njute_run ${home} /dev/null "$@"\n`,
  );
}

/** `folder` is relative to the script, which spares it the console's code page. */
export function windowsLauncher(folder: string): string {
  return [
    "@echo off",
    "setlocal",
    'set "JUTE_DENO_DIR=:%DENO_DIR%"',
    'set "JUTE_DENO_NO_UPDATE_CHECK=:%DENO_NO_UPDATE_CHECK%"',
    'set "DENO_DIR=%LOCALAPPDATA%\\jute\\code"',
    'set "DENO_NO_UPDATE_CHECK=1"',
    `"%~dp0${folder}\\deno.exe" ${DENO_ARGUMENTS} "%~dp0${folder}\\jute.js" %*`,
    "",
  ].join("\r\n");
}

/** A shell script followed by the runtime in `folder`, which it unpacks on its first start. */
export async function selfExtracting(folder: string): Promise<Uint8Array> {
  const files = filesIn(folder);
  const payload = await run("tar", ["-czf", "-", ...files], folder);
  const bytes = files.reduce((sum, name) => sum + Deno.statSync(join(folder, name)).size, 0);
  const values = {
    ID: createHash("sha256").update(payload).digest("hex").slice(0, 16),
    FILES_ARE_THERE: files.map((name) => `[ -s "$1/${name}" ]`).join(" &&\n    "),
    // The top folder comes last, when the others have been taken out of it.
    FOLDERS: [...new Set(files.map((name) => dirname(name)))].sort().reverse().join(" "),
    MEGABYTES: Math.ceil(bytes / 1e6),
    PLATFORM: `${Deno.build.os} on ${Deno.build.arch}`,
  };
  // The script states its own length, so it is written again until that holds.
  for (let length = 0;;) {
    const sizes = { START: length + 1, SIZE: length + payload.length };
    const script = shellScript(template("unpack.sh", { ...values, ...sizes }));
    if (script.length === length) return await new Blob([script, payload as BlobPart]).bytes();
    length = script.length;
  }
}

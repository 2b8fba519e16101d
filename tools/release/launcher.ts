/** The scripts that start a copy of Deno on the bundle. */
import { join } from "node:path";
import { writeBundle } from "./bundle.ts";
import { NOTICES, notices } from "./notices.ts";
import { BORROWED, DENO_SETTINGS } from "./variables.ts";

/** These keep Deno from reading any deno.json, package.json or lock file, or using the network. */
export const ISOLATED = ["--no-config", "--no-lock", "--no-npm", "--no-remote"];

const SETTINGS = Object.entries(DENO_SETTINGS).map(([name, value]) => `${name}=${value}`);

const COMMON = {
  DENO_ARGUMENTS: ["run", "-A", "--quiet", ...ISOLATED].join(" "),
  DENO_SETTINGS: SETTINGS.join(" "),
  SAVE_VARIABLES: `export ${
    BORROWED.map((name) => `JUTE_${name}="\${${name}+:}\${${name}-}"`).join(" ")
  }`,
};

/** Fills `folder` with all that a launcher runs, apart from Deno. It is the same for every target. */
export async function writeEditor(folder: string): Promise<void> {
  await writeBundle(folder);
  // Deno takes the kind of a .js file from the nearest package.json, which may be the user's.
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
  Deno.writeTextFileSync(join(folder, NOTICES), await notices());
}

/** A script of this folder, with each `@NAME@` filled in. */
export function template(name: string, values: Readonly<Record<string, string | number>>): string {
  return Deno.readTextFileSync(new URL(name, import.meta.url))
    .replace(/@([A-Z_]+)@/g, (_, key: string) => String(values[key]));
}

/** The braces make the shell read all of it before it runs any, in case the file is cut short. */
export function shellScript(body: string): string {
  return `#!/bin/sh\n{\n${template("launch.sh", COMMON)}\n${body}}\n`;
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

/**
 * The scripts by their names. `folder` has forward slashes and is relative to them, which spares it
 * the console's code page.
 */
export function windowsLaunchers(folder: string): Record<string, string> {
  const home = `%~dp0${folder.replaceAll("/", "\\")}`;
  const batch = [
    "@echo off",
    "setlocal",
    ...BORROWED.flatMap((name) => [
      `set "JUTE_${name}=none"`,
      `if defined ${name} set "JUTE_${name}=:%${name}%"`,
    ]),
    'set "DENO_DIR=%LOCALAPPDATA%\\jute\\code"',
    ...SETTINGS.map((setting) => `set "${setting}"`),
    `"${home}\\deno.exe" ${COMMON.DENO_ARGUMENTS} "${home}\\jute.js" %*`,
    "",
  ];
  return {
    "jute.cmd": batch.join("\r\n"),
    "jute": template("git_shell.sh", { ...COMMON, FOLDER: folder }),
  };
}

/** `url` is where it downloads from unless it is told otherwise. */
export function installScript(url: string): string {
  return template("install.sh", {
    SYSTEM: template("system.sh", {}),
    RELEASE_URL: shellQuoted(url),
  });
}

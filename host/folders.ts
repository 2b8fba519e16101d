import type { Folders } from "../core/engine/launch.ts";
import { joinPath } from "../core/base/path.ts";
import { tryTo } from "./files/errors.ts";

export const IS_WINDOWS = Deno.build.os === "windows";

/** A path from the system, as the core writes paths. */
export function corePath(path: string): string {
  return IS_WINDOWS ? path.replace(/^\\\\\?\\(?=\w:)/, "").replaceAll("\\", "/") : path;
}

export function homeFolder(): string {
  return corePath(Deno.env.get(IS_WINDOWS ? "USERPROFILE" : "HOME") || "/");
}

/** Where Jute keeps its own files, by the XDG Base Directory rules. */
export function juteFolders(): Folders {
  const find = (variable: string, onWindows: string, inHome: string): string => {
    const named = [variable, ...IS_WINDOWS ? [onWindows] : []]
      .map((name) => corePath(Deno.env.get(name) ?? ""))
      .find((path) => /^(?:[a-z]:)?\//i.test(path));
    return joinPath(named ?? joinPath(homeFolder(), inHome), "jute");
  };
  return {
    config: find("XDG_CONFIG_HOME", "APPDATA", ".config"),
    state: find("XDG_STATE_HOME", "LOCALAPPDATA", ".local/state"),
    data: find("XDG_DATA_HOME", "LOCALAPPDATA", ".local/share"),
  };
}

/** What relative paths in the environment start from, wherever `:cd` has gone since. */
export const STARTING_FOLDER: string | undefined = tryTo(() => Deno.cwd());

import { joinPath, parentOf } from "../../../core/base/path.ts";
import { homeFolder, IS_WINDOWS, juteFolders } from "../../folders.ts";
import { recycleFolders } from "../../windows/recycle_folders.ts";
import type { Bin } from "./bin.ts";
import { freedesktopBin } from "./freedesktop.ts";
import { recycleBin } from "./recycle_bin.ts";

/** The Finder keeps origins in a private format, so Jute has records of its own for `~/.Trash`. */
export function finderBin(home: string, trash: string): Bin {
  return freedesktopBin(joinPath(home, ".Trash"), joinPath(trash, "finder"));
}

function systemBins(trash: string, path: string | undefined): Bin[] {
  if (Deno.build.os === "darwin") return [finderBin(homeFolder(), trash)];
  if (!IS_WINDOWS) return [];
  return recycleFolders().filter((folder) => path?.startsWith(folder.slice(0, 2)) ?? true)
    .map(recycleBin);
}

/**
 * The bins that could take `path`, the best first, or all without a path. The last is the folder
 * `trash`, which is the only one on Linux, and wherever the user has chosen its place.
 */
export function binsFor(trash: string, path?: string): Bin[] {
  const isChosen = Deno.env.get("XDG_DATA_HOME") ||
    parentOf(trash) !== parentOf(juteFolders().data);
  const own = freedesktopBin(joinPath(trash, "files"), joinPath(trash, "info"));
  return [...isChosen ? [] : systemBins(trash, path), own];
}

/** What the options say of how an existing file is replaced (`:help backup`). */
import { matchesFilePatterns } from "../../base/glob.ts";
import { baseName, joinPath, parentOf, resolvePath } from "../../base/path.ts";
import { listHas } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { isSecretPath } from "../store/secrets.ts";
import type { Replacing } from "./requests.ts";

function backupPaths({ options, world }: State, path: string): string[] {
  const suffix = options.backupext || "~";
  return options.backupdir.split(",").filter(Boolean).map((entry) => {
    const written = entry.replace(/^~(?=\/|$)/, () => world.home);
    const folder = resolvePath(
      world,
      written,
      /^\.(?:\/|$)/.test(entry) ? parentOf(path) : world.cwd,
    );
    const name = entry.endsWith("//") ? path.replace(/[/:]/g, "%") : baseName(path);
    return joinPath(folder, name + suffix);
  });
}

export function replacingOf(state: State, path: string): Replacing {
  const { backup, writebackup, backupskip } = state.options;
  const { backupcopy } = state.buffer.options;
  const isSkipped = matchesFilePatterns(backupskip, path, state.world.home);
  const isSecret = isSecretPath(state, path);
  const isGuarded = backup || writebackup;
  const way = ["yes", "no"].find((way) => listHas(backupcopy, way));
  return {
    inPlace: isSkipped || !isGuarded || way === "yes" ? true : way === "no" ? false : undefined,
    breaksHardLink: listHas(backupcopy, "breakhardlink"),
    breaksSymbolicLink: listHas(backupcopy, "breaksymlink"),
    safetyCopy: !isGuarded ? "none" : isSecret ? "beside" : "anywhere",
    backups: backup && !isSkipped && !isSecret ? backupPaths(state, path) : undefined,
  };
}

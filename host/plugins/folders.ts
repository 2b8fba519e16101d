/** Reads the folders of plugins. */
import { sep } from "node:path";
import { parse } from "smol-toml";
import { baseName, joinPath } from "../../core/base/path.ts";
import type { FoundPlugin } from "../../core/features/plugins/requests.ts";
import { causeOf, tryTo } from "../files/errors.ts";
import { readTextFile } from "../files/text_file.ts";

export function isThere(path: string): boolean {
  return tryTo(() => Deno.statSync(path)) !== undefined;
}

/** Deno checks a path as it is written, so a link would let a plugin read whatever it leads to. */
function checkLinks(root: string, folder: string): void {
  for (const { name, isDirectory, isSymlink } of Deno.readDirSync(folder)) {
    const path = folder + sep + name;
    if (isDirectory) checkLinks(root, path);
    if (isSymlink && !tryTo(() => Deno.realPathSync(path))?.startsWith(root + sep)) {
      throw new Error(`the link ${path.slice(root.length + 1)} leads out of its folder`);
    }
  }
}

export async function readPlugin(folder: string): Promise<FoundPlugin> {
  const name = baseName(folder), manifest = joinPath(folder, "plugin.toml");
  try {
    if (!isThere(joinPath(folder, "mod.ts"))) throw new Error("it has no mod.ts");
    const root = Deno.realPathSync(folder);
    checkLinks(root, root);
    return { name, folder, manifest: isThere(manifest) ? parse(await readTextFile(manifest)) : {} };
  } catch (error) {
    return { name, folder, manifest: {}, problem: causeOf(error).split("\n")[0] };
  }
}

export function foldersIn(home: string): string[] {
  const names = tryTo(() => [...Deno.readDirSync(home)].map(({ name }) => name).sort()) ?? [];
  return names.filter((name) => !name.startsWith(".")).map((name) => joinPath(home, name))
    .filter((path) => tryTo(() => Deno.statSync(path))?.isDirectory);
}

/** A program that makes a temporary file for the editor may read it back through its old handle. */
import { isWithin, parentOf } from "../../core/base/path.ts";
import { tryTo } from "./errors.ts";
import { realPath } from "./stat.ts";

/** A shell and a wrapper or two may stand between that program and the editor. */
const GENERATIONS = 4;

function temporaryFolders(): string[] {
  const named = ["TMPDIR", "TMP", "TEMP"].flatMap((name) => Deno.env.get(name) || []);
  return ["/tmp", "/var/tmp", ...named].map(realPath);
}

/** Only Linux tells. */
function isHeldByParent(path: string): boolean {
  for (let [pid, left] = [Deno.ppid, GENERATIONS]; pid > 1 && left > 0; left--) {
    const folder = `/proc/${pid}`;
    const isIt = ({ name }: Deno.DirEntry): boolean =>
      tryTo(() => Deno.readLinkSync(`${folder}/fd/${name}`)) === path;
    if (tryTo(() => [...Deno.readDirSync(`${folder}/fd`)].some(isIt))) return true;
    const status = tryTo(() => Deno.readTextFileSync(`${folder}/status`)) ?? "";
    pid = Number(/^PPid:\s*(\d+)/m.exec(status)?.[1]);
  }
  return false;
}

/** Vim writes all below a temporary folder in place. A project that lies there is spared that risk. */
export function isHandedOver(path: string): boolean {
  const folders = temporaryFolders().filter((folder) => isWithin(path, folder));
  return folders.includes(parentOf(path)) || (folders.length > 0 && isHeldByParent(path));
}

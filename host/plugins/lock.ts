/** plugins.lock, beside the config: where each installed plugin came from, and at which commit. */
import { joinPath } from "../../core/base/path.ts";
import { checkName } from "../../core/features/plugins/manifest.ts";
import type { LockEntry } from "../../core/features/plugins/requests.ts";
import {
  natural,
  oneOf,
  optional,
  recordOf,
  tableOf,
  text,
} from "../../core/workbench/store/shapes.ts";
import { causeOf } from "../files/errors.ts";
import { readTextFile } from "../files/text_file.ts";
import { isThere } from "./folders.ts";

const VERSION = 1;

type Entries = Readonly<Record<string, LockEntry>>;

const entries = tableOf(
  recordOf<LockEntry>({ kind: oneOf("jute", "vim"), source: text, commit: optional(text) }),
);

export async function readEntries(config: string): Promise<Entries> {
  const path = joinPath(config, "plugins.lock");
  if (!isThere(path)) return {};
  try {
    const { version, plugins } = JSON.parse(await readTextFile(path));
    if (natural(version) > VERSION) throw new Error("a later Jute has written it");
    Object.keys(plugins).forEach(checkName);
    return entries(plugins);
  } catch (error) {
    throw new Error(`Cannot use ${path}: ${causeOf(error)}`);
  }
}

/** Without an entry, it takes the plugin out. A link, as into a repository of dotfiles, stays one. */
export async function writeEntry(
  config: string,
  name: string,
  entry: LockEntry | undefined,
): Promise<void> {
  const { [name]: old, ...others } = await readEntries(config);
  if (!old && !entry) return;
  const sorted = Object.entries(entry ? { ...others, [name]: entry } : others).sort(([a], [b]) =>
    a < b ? -1 : 1
  );
  const named = joinPath(config, "plugins.lock"),
    path = isThere(named) ? await Deno.realPath(named) : named;
  await Deno.writeTextFile(
    `${path}.new`,
    `${JSON.stringify({ version: VERSION, plugins: Object.fromEntries(sorted) }, null, 2)}\n`,
  );
  await Deno.rename(`${path}.new`, path);
}

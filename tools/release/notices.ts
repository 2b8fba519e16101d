/** The licences of all that an executable holds. */
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { assets } from "./assets.ts";
import { ENTRY, WORKERS } from "./bundle.ts";
import { deno, ROOT } from "./task.ts";

export const NOTICES = "NOTICES.txt";

/** Packages whose data the bundle holds in another form. */
const REWORKED = ["tm-grammars", "linguist-languages"];

/** The part of `deno info --json` that is used here. */
interface Graph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Readonly<
    Record<string, { readonly dependencies: readonly string[]; readonly localPath: string }>
  >;
}

/** The folders of the packages that `entry` imports, and of those that they depend on. */
async function importedBy(entry: string): Promise<string[]> {
  const { modules, npmPackages }: Graph = JSON.parse(await deno(["info", "--json", entry]));
  const ids = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of ids) for (const next of npmPackages[id].dependencies) ids.add(next);
  const sources = [
    ...assets().map(({ source }) => source),
    ...REWORKED.map((name) => import.meta.resolve(name)),
  ];
  const files = sources.map((source) => fileURLToPath(source));
  // A grammar's package gives files alone: its dependencies serve its native binding.
  return Object.entries(npmPackages)
    .filter(([id, { localPath }]) =>
      ids.has(id) || files.some((path) => path.startsWith(localPath + sep))
    )
    .map(([, { localPath }]) => localPath);
}

function section(title: string, text: string): string {
  return `${title}\n${"=".repeat(title.length)}\n\n${text.replaceAll("\r\n", "\n").trim()}\n`;
}

function packageNotice(folder: string): string {
  const { name, version, license, author, repository } = JSON.parse(
    Deno.readTextFileSync(join(folder, "package.json")),
  );
  const texts = [...Deno.readDirSync(folder)]
    .filter(({ name, isFile }) => isFile && /^(?:licen[cs]e|copying|notice|third)/i.test(name))
    .map(({ name }) => Deno.readTextFileSync(join(folder, name)));
  if (texts.length === 0 && !license) throw new Error(`The package ${name} names no licence`);
  const facts = [
    license && `Licence: ${license}`,
    author && `Author: ${author.name ?? author}`,
    repository && `Source: ${repository.url ?? repository}`,
  ].filter(Boolean).join("\n");
  const body = texts.length > 0 ? texts : ["The package comes without the text of its licence."];
  return section(`${name} ${version}`, [facts, ...body].join("\n\n"));
}

/** The package hunspell-asm holds Hunspell compiled, and gives only its own licence. */
const HUNSPELL =
  `Hunspell is by László Németh and others, and is based on MySpell by Kevin Hendricks.
Licence: MPL-1.1 OR GPL-2.0-or-later OR LGPL-2.1-or-later. Jute uses it unchanged under the first,
whose text is at https://www.mozilla.org/MPL/1.1/.
Source: https://github.com/hunspell/hunspell, built by https://github.com/kwonoj/hunspell-asm`;

export async function notices(): Promise<string> {
  const imported = await Promise.all([ENTRY, ...Object.values(WORKERS)].map(importedBy));
  const own = Deno.readTextFileSync(join(ROOT, "LICENSE"));
  const runtime = own.replace(/^Copyright .*/m, "Copyright the Deno authors") +
    "\nDeno holds V8 and Rust crates under their own licences: see github.com/denoland/deno.";
  return [
    section("Jute", own),
    section(`Deno ${Deno.version.deno}`, runtime),
    section("Hunspell", HUNSPELL),
    ...[...new Set(imported.flat())].map(packageNotice).sort(),
  ].join("\n");
}

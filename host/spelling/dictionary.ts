/** Finds a language's Hunspell files, and gives them to Hunspell as UTF-8. */
// The package's ES module calls a namespace, which fails once it is bundled.
// @ts-types="hunspell-asm"
import { type Hunspell, type HunspellFactory, loadModule } from "hunspell-asm/dist/cjs/index.js";
import { causeOf, tryTo } from "../files/errors.ts";
import { homeFolder, IS_WINDOWS } from "../folders.ts";
import { BUNDLED, englishFile } from "./assets.ts";

function systemFolders(): string[] {
  return [
    ...Deno.env.get("DICPATH")?.split(IS_WINDOWS ? ";" : ":").filter(Boolean) ?? [],
    `${homeFolder()}/.local/share/hunspell`,
    `${homeFolder()}/Library/Spelling`,
    "/usr/local/share/hunspell",
    "/usr/share/hunspell",
    "/usr/share/myspell",
    "/usr/share/myspell/dicts",
    "/Library/Spelling",
  ];
}

/** The path, without its ending. `de` takes `de`, else `de_DE`, else any region. */
function findIn(folder: string, language: string): string | undefined {
  const stems = (tryTo(() => [...Deno.readDirSync(folder)]) ?? [])
    .flatMap(({ name }) => name.endsWith(".dic") ? name.slice(0, -".dic".length) : []).sort();
  const named = (fits: (name: string) => boolean): string | undefined =>
    stems.find((stem) => fits(stem.toLowerCase().replace("-", "_")));
  const stem = named((name) => name === language) ??
    named((name) => name === `${language}_${language}`) ??
    named((name) => name.startsWith(`${language}_`));
  return stem && `${folder}/${stem}`;
}

/** The user's own come first. English is the same on every machine unless a region is named. */
function locate(language: string, own: string | undefined): (ending: string) => string | URL {
  const isBuiltIn = language === "en" || language === "en_us";
  const stem = [...own ? [own] : [], ...isBuiltIn ? [] : systemFolders()]
    .map((folder) => findIn(folder, language)).find(Boolean);
  if (stem) return (ending) => `${stem}.${ending}`;
  if (isBuiltIn) return englishFile;
  const elsewhere = own ? `, or put its .aff and .dic files in ${own}` : "";
  throw new Error(`There is no dictionary for "${language}": install Hunspell's${elsewhere}`);
}

function read(file: string | URL): Uint8Array {
  try {
    if (!Deno.statSync(file).isFile) throw new Error("it is no regular file");
    return Deno.readFileSync(file);
  } catch (error) {
    throw new Error(`Cannot read the dictionary ${file}: ${causeOf(error)}`);
  }
}

/** Hunspell takes any bytes for a dictionary, and then calls every word wrong. */
function decode(fileOf: (ending: string) => string | URL): string[] {
  const files = [read(fileOf("aff")), read(fileOf("dic"))];
  const broken = (ending: string, why: string): Error =>
    new Error(`Cannot use the dictionary ${fileOf(ending)}: ${why}`);
  const head = new TextDecoder("latin1").decode(files[0]);
  const [, encoding = "ISO8859-1"] = /^(?:\xef\xbb\xbf)?SET\s+(\S+)/m.exec(head) ?? [];
  const label = encoding.replace(/^microsoft-/i, "").replace(/^TIS620.*/i, "tis-620");
  const decoder = tryTo(() => new TextDecoder(label));
  if (!decoder) throw broken("aff", `its encoding, ${encoding}, is unknown`);
  const [affixes, words] = files.map((bytes) => decoder.decode(bytes));
  if (affixes.includes("\0")) throw broken("aff", "it is not text");
  if (!/^\s*[1-9]\d*.*\r?\n[^]*?\S/.test(words.slice(0, 4096)) || words.includes("\0")) {
    throw broken("dic", "it is not a count followed by a list of words");
  }
  // A flag that was one byte may now be several.
  const flags = decoder.encoding === "utf-8" || /^FLAG\s/m.test(affixes) ? "" : "FLAG UTF-8\n";
  return [`SET UTF-8\n${flags}${affixes.replace(/^SET\s.*/m, "")}`, words];
}

/** In milliseconds. The package's own limit is too short for a busy machine. */
const LONGEST_START = 60_000;

/** Hunspell's loader reads `__dirname`, which a bundle leaves undefined. */
function loadHunspell(): Promise<HunspellFactory> {
  if (BUNDLED) Object.assign(globalThis, { __dirname: import.meta.dirname });
  return loadModule({ timeout: LONGEST_START });
}

let factory: Promise<HunspellFactory> | undefined;

/** `own` is the folder of the user's dictionaries. Throws what to tell the user. */
export async function loadDictionary(language: string, own: string | undefined): Promise<Hunspell> {
  const texts = decode(locate(language, own));
  const { mountBuffer, unmount, create } = await (factory ??= loadHunspell());
  const paths = texts.map((text, index) =>
    mountBuffer(new TextEncoder().encode(text), `${language}.${index}`)
  );
  try {
    return create(paths[0], paths[1]);
  } finally {
    paths.forEach((path) => unmount(path));
  }
}

import { parse } from "smol-toml";
import type { Link } from "../core/engine/service.ts";
import { BRACKETS } from "../core/workbench/languages/indent_rules.ts";
import type { Grammar, Language } from "../core/workbench/languages/entry.ts";
import { LANGUAGES } from "../core/workbench/languages/table.ts";

/** The keys of language.toml that hold lists, with the fields that they set. */
const LISTS = {
  aliases: "aliases",
  extensions: "extensions",
  file_names: "fileNames",
  interpreters: "interpreters",
  functions: "functions",
  classes: "classes",
  block_comment: "blockComment",
} as const;
const STRINGS = { line_comment: "lineComment", lsp_id: "lspId" } as const;

/** The languages in the subfolders of `folder`. What is wrong with one is added to `problems`. */
export async function readUserLanguages(
  folder: string | undefined,
  read: Link["readTextFile"],
  problems: string[],
): Promise<Language[]> {
  const languages: Language[] = [];
  for (const name of subfolders(folder)) {
    try {
      languages.push(await readLanguage(`${folder}/${name}`, name.toLowerCase(), read));
    } catch (error) {
      const reason = (error as Error).message.split("\n")[0];
      problems.push(`Cannot use the language in ${folder}/${name}: ${reason}`);
    }
  }
  return languages;
}

function subfolders(folder: string | undefined): string[] {
  try {
    const entries = folder === undefined ? [] : [...Deno.readDirSync(folder)];
    return entries.filter((entry) => !entry.isFile).map(({ name }) => name).sort();
  } catch {
    return [];
  }
}

function fileUrl(path: string): string {
  return `file:///${path.replace(/^\//, "").replace(/[%#?\\]/g, encodeURIComponent)}`;
}

/**
 * Reads a language from its folder, whose name is the language's. One with a built-in name starts
 * from that, and its queries come after the built-in ones. Throws what is wrong with it.
 */
async function readLanguage(
  folder: string,
  name: string,
  read: Link["readTextFile"],
): Promise<Language> {
  const present = new Set([...Deno.readDirSync(folder)].map((entry) => entry.name));
  const url = (file: string): string[] => present.has(file) ? [fileUrl(`${folder}/${file}`)] : [];
  const builtIn = LANGUAGES.find((language) => language.name === name) ??
    LANGUAGES.find(({ formerName }) => formerName === name);
  const [wasm] = url([...present].sort().find((file) => file.endsWith(".wasm")) ?? "");
  const base: Grammar | undefined = wasm ? { wasm, highlights: [] } : builtIn?.grammar;
  const [ownTextMate] = url(
    [...present].sort().find((file) => /\.tmLanguage\.json$/i.test(file)) ?? "",
  );
  const textmate = ownTextMate ?? (wasm ? undefined : builtIn?.textmate);
  const grammar = base && {
    ...base,
    highlights: [...base.highlights, ...url("highlights.scm")],
    injections: [...base.injections ?? [], ...url("injections.scm")],
  };
  const settings = present.has("language.toml")
    ? fieldsOf(parse(await read(`${folder}/language.toml`)))
    : {};
  const texts: Record<string, string> = {};
  for (const file of present) {
    if (/^(?:highlights|injections)\.scm$|\.tmLanguage\.json$/i.test(file)) {
      texts[url(file)[0]] = await read(`${folder}/${file}`);
    }
  }
  const defaults = builtIn ?? { name, extensions: [name], indent: grammar && BRACKETS };
  return { ...defaults, ...settings, grammar, textmate, texts };
}

function fieldsOf(table: Record<string, unknown>): Partial<Language> {
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => {
      if (Object.hasOwn(STRINGS, key)) {
        if (typeof value !== "string") throw new Error(`${key} must be a string`);
        return [STRINGS[key as keyof typeof STRINGS], value];
      }
      if (!Object.hasOwn(LISTS, key)) {
        const known = Object.keys({ ...LISTS, ...STRINGS }).join(", ");
        throw new Error(`language.toml has the unknown key ${key}; it takes ${known}`);
      }
      return [LISTS[key as keyof typeof LISTS], listOf(key, value)];
    }),
  );
}

function listOf(key: string, value: unknown): string[] {
  if (!Array.isArray(value) || !value.every((item) => typeof item === "string")) {
    throw new Error(`${key} must be a list of strings`);
  }
  if (key === "block_comment" && value.length !== 2) {
    throw new Error("block_comment must hold an opener and a closer");
  }
  return key === "extensions" ? value.map((end) => end.replace(/^\./, "").toLowerCase()) : value;
}

import { suggestion } from "../../core/base/text/spelling.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import { listThemes, readTheme } from "../../core/layout/theme/colorscheme.ts";
import { BUILT_IN_THEMES, type Theme } from "../../core/layout/theme/themes.ts";
import { COLLECTED_THEMES, collectedTheme } from "./collection.ts";
import { parseTheme } from "./theme_file.ts";

const EXTENSION = ".toml";

type ReadText = (path: string) => Promise<string>;

/** Reads the collected themes, and users' own from `themes/` in the config folder, which come first. */
export function themeService(configFolder: string, readText: ReadText): Service {
  const folder = `${configFolder}/themes`;
  return {
    handlers: [
      handle(listThemes, async ({ own }): Promise<string[]> => [
        ...new Set([...own ? await namesIn(folder) : [], ...COLLECTED_THEMES]),
      ]),
      handle(readTheme, (name: string): Promise<Theme> => read(folder, name, readText)),
    ],
  };
}

async function namesIn(folder: string): Promise<string[]> {
  const names: string[] = [];
  try {
    for await (const { name } of Deno.readDir(folder)) {
      if (name.endsWith(EXTENSION)) names.push(name.slice(0, -EXTENSION.length));
    }
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  return names.sort();
}

async function read(folder: string, name: string, readText: ReadText): Promise<Theme> {
  const names = await namesIn(folder);
  if (!names.includes(name)) {
    const collected = collectedTheme(name);
    if (collected) return collected;
    const known = [...BUILT_IN_THEMES.keys(), ...names, ...COLLECTED_THEMES];
    throw new Error(
      `There is no theme "${name}".${suggestion(name, known)} :themes shows them all.`,
    );
  }
  const path = `${folder}/${name}${EXTENSION}`;
  try {
    return parseTheme(await readText(path));
  } catch (error) {
    throw new Error(`Cannot use ${path}: ${(error as Error).message}`);
  }
}

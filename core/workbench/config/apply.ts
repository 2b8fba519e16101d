import type { ConfigTable } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { defineMapping } from "../../vim/mappings/define.ts";
import type { MappingMode } from "../../engine/keys/mapping.ts";
import { checkValue } from "../../engine/options/access.ts";
import { OPTIONS } from "../../engine/options/table.ts";
import { knownLanguages } from "../languages/language.ts";
import { findLanguage } from "../languages/table.ts";
import { suggestion } from "../../base/text/spelling.ts";
import { languageOptions } from "./language_options.ts";
import { applyOption, checkedAssignments, optionKey } from "./setting.ts";
import type { Setting } from "./statement.ts";

export const CONFIG_VERSION = 1;

const MODES: Readonly<Record<string, readonly MappingMode[]>> = {
  normal: ["n"],
  visual: ["x"],
  operator: ["o"],
  insert: ["i"],
  command: ["c"],
  terminal: ["t"],
};

/** Applies an option, a language's option or a mapping. Throws a `UserError` for a mistake. */
export function applySetting(state: State, setting: Setting): State {
  const { path: [table, ...keys], value } = setting;
  const key = optionKey(setting);
  if (key !== undefined) return applyOption(state, key, value);
  if (table === "version") return checkVersion(state, value);
  if (table === "language" && keys.length === 2) {
    return addLanguageOption(state, keys[0], keys[1], value);
  }
  if (table === "keys" && keys.length === 2) return map(state, keys[0], keys[1], value);
  const kinds = Object.keys(featureTables(state));
  const tables = ["options", "language", "keys", ...kinds];
  const forms = ["[language.NAME]", "[keys.MODE]", ...kinds.map((kind) => `[${kind}.NAME]`)];
  const advice = ` The tables are ${forms.slice(0, -1).join(", ")} and ${forms.at(-1)}.`;
  const guess = tables.includes(table) ? "" : suggestion(table, tables);
  throw new UserError(`There is no setting "${setting.path.join(".")}".${guess || advice}`);
}

function checkVersion(state: State, version: unknown): State {
  if (version === CONFIG_VERSION) return state;
  throw new UserError(`This Jute reads version ${CONFIG_VERSION}; some settings may be missed.`);
}

function addLanguageOption(state: State, spelling: string, key: string, value: unknown): State {
  const language = findLanguage(knownLanguages.get(state), spelling)?.name ?? spelling;
  const added = checkedAssignments(key, value).map((assignment) => {
    if (OPTIONS[assignment[0]].scope === "global") {
      throw new UserError(`'${assignment[0]}' is the same for all languages. Move it to the top.`);
    }
    checkValue(...assignment, OPTIONS[assignment[0]]);
    return { language, assignment };
  });
  return languageOptions.update(state, (all) => [...all, ...added]);
}

/** A shorter name is near too many others to be taken for a typo. */
const SHORTEST_GUESSED = 4;

/** The complaint about a `[language.NAME]` setting whose name looks like a known one, misspelled. */
export function languageTypo(state: State, { path }: Setting): string | undefined {
  const [table, spelling] = path;
  if (table !== "language" || path.length !== 3 || spelling.length < SHORTEST_GUESSED) {
    return undefined;
  }
  const languages = knownLanguages.get(state);
  if (findLanguage(languages, spelling)) return undefined;
  const names = languages.map(({ name }) => name).filter(({ length }) =>
    length >= SHORTEST_GUESSED
  );
  const guess = suggestion(spelling, names);
  return guess ? `There is no language "${spelling}".${guess}` : undefined;
}

function map(state: State, mode: string, from: string, value: unknown): State {
  if (!Object.hasOwn(MODES, mode)) {
    const names = Object.keys(MODES);
    throw new UserError(
      `There is no mode "${mode}".${suggestion(mode, names) || ` Use ${names.join(", ")}.`}`,
    );
  }
  const [to, label, ...more] = [value].flat();
  if (
    typeof to !== "string" || (label !== undefined && typeof label !== "string") || more.length > 0
  ) {
    throw new UserError(
      `Map ${from} to keys in quotes, such as ":w<CR>", or to [":w<CR>", "A label"].`,
    );
  }
  return defineMapping(state, MODES[mode], from, to || "<Nop>", label);
}

type Settings = Readonly<Record<string, unknown>>;

/** The kinds of table that features take, such as "servers". */
export function featureTables(state: State): Readonly<Record<string, ConfigTable>> {
  return Object.assign({}, ...state.registry.all("config"));
}

/** Applies the settings of one table such as `[servers.NAME]` together: they depend on each other. */
export function applyTable(state: State, settings: readonly Setting[]): State {
  const [kind, name] = settings[0].path;
  const nest = (
    table: Settings | undefined,
    [key, ...rest]: readonly string[],
    value: unknown,
  ): Settings => ({
    ...table,
    [key]: rest.length === 0 ? value : nest(table?.[key] as Settings | undefined, rest, value),
  });
  const table = settings.reduce<Settings>(
    (table, { path, value }) => nest(table, path.slice(2), value),
    {},
  );
  return featureTables(state)[kind].apply(state, name, table);
}

/** All options: the built-in table, and those that features have added. */
import type { State } from "../state.ts";
import type { Option } from "./option.ts";
import { OPTION_NAMES, type OptionName, OPTIONS } from "./table.ts";

/** Any name from `lookUpOption` or `optionNames`. Only the built-in ones are known to the compiler. */
export type AnyOptionName = OptionName | (string & Record<never, never>);

type Table = Readonly<Record<string, Option>>;
/** For each table, the names by all their spellings. */
const spellings = new WeakMap<Table, ReadonlyMap<string, string>>();

export function optionNames({ registry }: State): AnyOptionName[] {
  const added = registry.all("options").flatMap((table) => Object.entries(table));
  return [...OPTION_NAMES, ...added.filter(([, { inert }]) => !inert).map(([name]) => name)];
}

function nameIn(table: Table, spelling: string): string | undefined {
  let names = spellings.get(table);
  if (!names) {
    const pairs = Object.entries(table).flatMap(([name, { aliases = [] }]) =>
      [name, ...aliases].map((each): [string, string] => [each, name])
    );
    spellings.set(table, names = new Map(pairs));
  }
  return names.get(spelling);
}

/** The option with this name or alias. */
export function lookUpOption(state: State, spelling: string): AnyOptionName | undefined {
  let name = nameIn(OPTIONS, spelling);
  if (name !== undefined) return name;
  const tables = state.registry.all("options");
  for (let index = tables.length - 1; index >= 0; index--) name ??= nameIn(tables[index], spelling);
  return name;
}

export function definitionOf(state: State, name: AnyOptionName): Option {
  if (Object.hasOwn(OPTIONS, name)) return OPTIONS[name as OptionName];
  const found = state.registry.all("options")
    .filter((table) => Object.hasOwn(table, name)).map((table) => table[name]);
  if (found.length === 0) throw new Error(`There is no option '${name}'`);
  return found.findLast(({ inert }) => !inert) ?? found[0];
}

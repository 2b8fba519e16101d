/** All options: the built-in table, and those that features have added. */
import type { State } from "../state.ts";
import type { Option } from "./option.ts";
import { findOption, OPTION_NAMES, type OptionName, OPTIONS } from "./table.ts";

/** Any name from `lookUpOption` or `optionNames`. Only the built-in ones are known to the compiler. */
export type AnyOptionName = OptionName | (string & Record<never, never>);

export function optionNames({ registry }: State): AnyOptionName[] {
  return [...OPTION_NAMES, ...registry.all("options").flatMap((table) => Object.keys(table))];
}

/** The option with this name or alias. */
export function lookUpOption(state: State, spelling: string): AnyOptionName | undefined {
  return findOption(spelling) ??
    state.registry.all("options").flatMap((table) => Object.entries(table))
      .find(([name, { aliases }]) => name === spelling || aliases?.includes(spelling))?.[0];
}

export function definitionOf(state: State, name: AnyOptionName): Option {
  if (Object.hasOwn(OPTIONS, name)) return OPTIONS[name as OptionName];
  const table = state.registry.all("options").findLast((table) => Object.hasOwn(table, name));
  if (!table) throw new Error(`There is no option '${name}'`);
  return table[name];
}

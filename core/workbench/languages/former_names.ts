import { LANGUAGES } from "./table.ts";

const FORMER = new Map(LANGUAGES.map(({ name, formerName }) => [name, formerName]));

/** The names by which a config, a server's definition or a snippet may mean this 'filetype'. */
export function filetypeNames(filetype: string): readonly string[] {
  const former = FORMER.get(filetype);
  return former ? [filetype, former] : [filetype];
}

export function isAmong(filetype: string, names: readonly string[]): boolean {
  return filetypeNames(filetype).some((name) => names.includes(name));
}

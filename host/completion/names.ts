import { entriesOf } from "../files/entries.ts";

const MAX_NAMES = 5000;

/** The sorted names in a folder, with "/" after those of folders; `undefined` if it is unreadable. */
export async function namesIn(folder: string): Promise<string[] | undefined> {
  const entries = await entriesOf(folder, MAX_NAMES).catch((): undefined => undefined);
  return entries?.filter(({ name }) => !/[\r\n]/.test(name))
    .map(({ name, isFolder }) => isFolder ? `${name}/` : name).sort();
}

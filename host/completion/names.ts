const MAX_NAMES = 5000;

/** The sorted names in a folder, with "/" after those of folders; `undefined` if it is unreadable. */
export async function namesIn(folder: string): Promise<string[] | undefined> {
  const names: string[] = [];
  try {
    for await (const { name, isDirectory } of Deno.readDir(folder)) {
      if (!/[\r\n]/.test(name) && names.push(isDirectory ? `${name}/` : name) === MAX_NAMES) break;
    }
  } catch {
    return undefined;
  }
  return names.sort();
}

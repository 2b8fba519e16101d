import { escapeGlob } from "../../core/base/glob.ts";
import type { Arguments } from "../arguments.ts";
import { corePath } from "../folders.ts";
import { Walker } from "../names/walker.ts";

/** Windows' shells leave `*` and `?` to the program. A name without a match stays as it is. */
export async function withMatchingNames({ flags, names }: Arguments): Promise<Arguments> {
  const matching = { globs: [], cwd: corePath(Deno.cwd()), ignoresCase: true };
  const walker = new Walker(matching, new AbortController().signal);
  const expand = async (name: string | undefined): Promise<(string | undefined)[]> => {
    if (name === undefined || !/[*?]/.test(name)) return [name];
    const glob = corePath(name).replace(/[^*?]+/g, escapeGlob);
    const matches = await Array.fromAsync(walker.matches(glob), (match) => match.name);
    return matches.length > 0 ? matches : [name];
  };
  return { flags, names: (await Promise.all(names.map(expand))).flat() };
}

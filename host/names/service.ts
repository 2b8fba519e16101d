import { handle, type Service } from "../../core/engine/service.ts";
import { type FileMatch, findMatches, type Matching } from "../../core/vim/names/wildcards.ts";
import { Walker } from "./walker.ts";

export function startService(): Service {
  return { handlers: [handle(findMatches, (matching, { signal }) => matchAll(matching, signal))] };
}

async function matchAll(matching: Matching, signal: AbortSignal): Promise<FileMatch[][]> {
  const { globs, kind } = matching;
  let room = matching.limit ?? Infinity;
  const walker = new Walker(matching, signal);
  const results = globs.map((): FileMatch[] => []);
  for (const [index, glob] of globs.entries()) {
    const seen = new Set<string>();
    for await (const match of walker.matches(glob)) {
      if (seen.has(match.name) || (kind && match.isFolder !== (kind === "folder"))) continue;
      seen.add(match.name);
      results[index].push(match);
      if (--room === 0) return results;
    }
  }
  return results;
}

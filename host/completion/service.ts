import { listNames } from "../../core/features/completion/paths.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import { loadSnippets } from "../../core/features/snippets/library.ts";
import { makeUuids } from "../../core/features/snippets/variables.ts";
import { namesIn } from "./names.ts";
import { readSnippetFiles } from "./snippet_files.ts";

async function firstListing(folders: readonly string[]): Promise<string[]> {
  for (const folder of folders) {
    const names = await namesIn(folder);
    if (names) return names;
  }
  return [];
}

export function startService(): Service {
  return {
    handlers: [
      handle(listNames, firstListing),
      handle(makeUuids, (length) => Array.from({ length }, () => crypto.randomUUID())),
      handle(loadSnippets, readSnippetFiles),
    ],
  };
}

import { joinPath } from "../../core/base/path.ts";
import { isTable } from "../../core/features/lsp/definitions.ts";
import type { Snippet, SnippetFiles } from "../../core/features/snippets/library.ts";
import { causeOf } from "../files/errors.ts";
import { readTextFile } from "../files/text_file.ts";
import { namesIn } from "./names.ts";
import { parseLoosely } from "../files/loose_json.ts";

function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** `rust.json` is for that language; `all.json` and `*.code-snippets` go by each snippet's scope. */
function snippetsIn(name: string, source: string): Snippet[] {
  const table = parseLoosely(source);
  if (!isTable(table)) throw new Error("it must hold one JSON object");
  const language = /^(?!all\.json$)(.*)\.json$/.exec(name)?.[1];
  return Object.entries(table).flatMap(([title, entry]) => {
    if (!isTable(entry) || strings(entry.body).length === 0) {
      throw new Error(`the snippet "${title}" has no "body"`);
    }
    const body = strings(entry.body).join("\n");
    const description = strings(entry.description).join("\n") || title;
    const scopes = language ? [language] : strings(entry.scope).join().match(/[^\s,]+/g) ?? [];
    return strings(entry.prefix ?? title).map((prefix) => ({ prefix, body, description, scopes }));
  });
}

/** A file with a mistake is reported, and the others still count. */
export async function readSnippetFiles(folder: string): Promise<SnippetFiles> {
  const [snippets, problems]: [Snippet[][], string[]] = [[], []];
  for (const name of await namesIn(folder) ?? []) {
    if (!/\.(json|code-snippets)$/.test(name)) continue;
    const path = joinPath(folder, name);
    try {
      snippets.push(snippetsIn(name, await readTextFile(path)));
    } catch (error) {
      problems.push(`Cannot use the snippets in ${path}: ${causeOf(error)}`);
    }
  }
  return { snippets: snippets.flat(), problems };
}

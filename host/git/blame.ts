import type { Commit, Draft } from "../../core/features/git/requests.ts";
import { bytesOf, readEntry } from "./index_file.ts";
import { headOf, requireTrackedPath } from "./repository.ts";
import { askGit, withoutOwnFilters } from "./run.ts";

/** Blames the buffer's text, saved or not. */
export async function blame(
  { path, image, line }: Draft & { readonly line?: number },
  signal: AbortSignal,
): Promise<(Commit | undefined)[]> {
  const place = requireTrackedPath(path);
  const { root, name } = place;
  const count = line === undefined ? image.text.lineCount - 1 : 1;
  const commits = Array.from<Commit | undefined>({ length: count });
  if (!await readEntry(place)) {
    throw new Error("Git does not track this file");
  }
  if (image.format.fileformat === "mac") throw new Error("Git cannot blame lines that end in CR");
  if (await headOf(root) === undefined || image.text.length === 0) return commits;
  const range = line === undefined ? [] : ["-L", `${line + 1},${line + 1}`];
  const command = ["blame", "--incremental", "--no-textconv", "--encoding=UTF-8", ...range];
  const args = [...await withoutOwnFilters(root), ...command, "--contents", "-", "--", name];
  const report = await askGit(root, args, { input: await bytesOf(image), signal });
  const known = new Map<string, Commit | undefined>();
  // Each entry ends with its file's name. Only a commit's first entry describes it.
  for (const entry of report.split(/(?<=\n)filename [^\n]*\n?/)) {
    const [, id, start, lines] = /^(\w+) \d+ (\d+) (\d+)\n/.exec(entry) ?? [];
    if (id === undefined) continue;
    if (!known.has(id)) known.set(id, /^0+$/.test(id) ? undefined : commitOf(id, entry));
    const from = Number(start) - 1 - (line ?? 0);
    commits.fill(known.get(id), from, from + Number(lines));
  }
  return commits;
}

function commitOf(id: string, entry: string): Commit {
  const lines = entry.split("\n");
  const field = (name: string): string =>
    lines.find((line) => line.startsWith(`${name} `))?.slice(name.length + 1) ?? "";
  const zone = Number(field("author-tz"));
  const seconds = Number(field("author-time")) + Math.trunc(zone / 100) * 3600 + zone % 100 * 60;
  const date = new Date(seconds * 1000).toJSON()?.slice(0, 10) ?? "????-??-??";
  return { id, author: field("author"), date, summary: field("summary") };
}

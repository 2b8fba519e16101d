/** Lists the changed files, shows their patches, and stages or unstages them whole. */
import type { Staging, StatusEntry } from "../../core/features/git/requests.ts";
import { attributesOf } from "./attributes.ts";
import { PLAIN_PATCH, PREVIEW_BYTES, previewLines } from "./patches.ts";
import { requireTrackedPath } from "./repository.ts";
import { askGit, ownSettings, runGit, withoutOwnFilters } from "./run.ts";

/** Looking for edits inside a submodule would run git there, under that one's own config. */
const NOT_INTO_SUBMODULES = "--ignore-submodules=dirty";

const DIFF = ["-c", "diff.autoRefreshIndex=false", "diff", ...PLAIN_PATCH, NOT_INTO_SUBMODULES];

export async function status(
  path: string,
  signal: AbortSignal,
  untracked: "all" | "no" = "all",
): Promise<StatusEntry[]> {
  const { root } = requireTrackedPath(path);
  const command = ["status", "--porcelain", "-z", `-u${untracked}`, NOT_INTO_SUBMODULES];
  const report = await askGit(root, [...await withoutOwnFilters(root), ...command], { signal });
  const fields = report.split("\0");
  const entries: StatusEntry[] = [];
  for (let at = 0; at < fields.length - 1;) {
    const field = fields[at++];
    const code = field.slice(0, 2);
    const origin = /[RC]/.test(code) ? fields[at++] : undefined;
    entries.push({ root, name: field.slice(3), origin, code });
  }
  return entries;
}

export async function patch(entry: StatusEntry, signal: AbortSignal): Promise<string[]> {
  const { root, name, origin, code } = entry;
  const unfiltered = await withoutOwnFilters(root);
  const part = async (heading: string, ...options: string[]): Promise<string[]> => {
    const args = [...unfiltered, ...DIFF, ...options, "--", name, ...origin ? [origin] : []];
    const lines = previewLines(await askGit(root, args, { signal, limit: PREVIEW_BYTES }));
    // The names at the top only repeat the preview's title.
    const start = Math.max(0, lines.findIndex((line) => line.startsWith("@@")));
    return [heading, ...lines.slice(start)];
  };
  return [
    ...code[1] === " " ? [] : await part("Unstaged:"),
    ...code[0] === " " || code.includes("U") ? [] : await part("Staged:", "--cached"),
  ];
}

/** `git add` would run git in a submodule, to see whether it has edits. */
export async function stageFiles({ root, names, staged, trusted }: Staging): Promise<void> {
  if (staged && !trusted) await refuseOwnFilters(root, names);
  const command = staged
    ? ["update-index", "--add", "--remove", "--replace", "-z", "--stdin"]
    : ["--literal-pathspecs", "reset", "--quiet", "--pathspec-from-file=-", "--pathspec-file-nul"];
  const input = new TextEncoder().encode(names.map((name) => `${name}\0`).join(""));
  await runGit(root, [...trusted ? [] : await withoutOwnFilters(root), ...command], {
    input,
    trusted,
  });
}

/** Text that bypassed its filter would be stored in the wrong form: unencrypted, for one. */
async function refuseOwnFilters(root: string, names: readonly string[]): Promise<void> {
  const own = (await ownSettings(root)).filter((name) => name.startsWith("filter."));
  for (const name of own.length > 0 ? names : []) {
    const { filter } = await attributesOf({ root, name });
    if (!own.some((setting) => setting.startsWith(`filter.${filter}.`))) continue;
    throw new Error(`${name} needs this repository's filter "${filter}", which runs after :trust`);
  }
}

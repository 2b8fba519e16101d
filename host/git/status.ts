import type { StatusEntry } from "../../core/features/git/requests.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { requireTrackedPath } from "./repository.ts";
import { askGit, runGit, withoutOwnFilters } from "./run.ts";

/** Looking for edits inside a submodule would run git there, under that one's own config. */
const NOT_INTO_SUBMODULES = "--ignore-submodules=dirty";

const DIFF = [
  ...["-c", "diff.autoRefreshIndex=false", "diff", "--no-ext-diff", "--no-textconv", "--no-color"],
  ...["--submodule=short", "--find-renames", NOT_INTO_SUBMODULES],
];

const PREVIEW_BYTES = 1 << 16;
const WIDEST_LINE = 300;

export async function status(path: string, signal: AbortSignal): Promise<StatusEntry[]> {
  const { root } = requireTrackedPath(path);
  const command = ["status", "--porcelain", "-z", "--untracked-files=all", NOT_INTO_SUBMODULES];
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
    const bytes = await runGit(root, args, { signal });
    const lines = Rope.fromUtf8(bytes.subarray(0, PREVIEW_BYTES)).toString().split(/\r?\n/);
    // The names at the top only repeat the preview's title.
    const start = Math.max(0, lines.findIndex((line) => line.startsWith("@@")));
    return [heading, ...lines.slice(start).map((line) => line.slice(0, WIDEST_LINE))];
  };
  return [
    ...code[1] === " " ? [] : await part("Unstaged:"),
    ...code[0] === " " || code.includes("U") ? [] : await part("Staged:", "--cached"),
  ];
}

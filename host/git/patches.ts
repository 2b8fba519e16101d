/** How patches are asked for, and cut down to a preview. */

/** Options for `diff` and `log` under which they run no program of the repository's choosing. */
export const PLAIN_PATCH: readonly string[] = [
  ...["--no-ext-diff", "--no-textconv", "--no-color", "--submodule=short", "--find-renames"],
];

export const PREVIEW_BYTES = 1 << 16;
const WIDEST_LINE = 300;

export function previewLines(text: string): string[] {
  return text.split(/\r?\n/).map((line) => line.slice(0, WIDEST_LINE));
}

/** How a file in the working tree differs from what git stores of it (`man gitattributes`). */
import { Rope } from "../../core/base/rope/rope.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import type { TrackedPath } from "./repository.ts";
import { askGit, askGitQuietly } from "./run.ts";

const NAMES = ["filter", "ident", "working-tree-encoding", "text", "eol"] as const;

/** Those that are given: "set", "unset" or a value. */
export type Attributes = Readonly<Partial<Record<(typeof NAMES)[number], string>>>;

export async function attributesOf({ root, name }: TrackedPath): Promise<Attributes> {
  const fields = (await askGit(root, ["check-attr", "-z", ...NAMES, "--", name])).split("\0");
  const pairs = NAMES.map((attribute, index) => [attribute, fields[index * 3 + 2]]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== "unspecified"));
}

export function isSet(value: string | undefined): value is string {
  return value !== undefined && value !== "unset";
}

/** The name of the file's filter, if the config gives that one a program. */
export async function activeFilter(
  root: string,
  { filter }: Attributes,
): Promise<string | undefined> {
  if (!isSet(filter)) return undefined;
  const programs = await Promise.all(
    ["clean", "smudge", "process"].map((key) =>
      askGitQuietly(root, ["config", "--get", `filter.${filter}.${key}`])
    ),
  );
  return programs.some(Boolean) ? filter : undefined;
}

const KEYWORD = /\$Id(?::[^$\n]*)?\$/g;

/** The text as `ident` has git store it. */
export function withBareKeywords(image: FileImage): FileImage {
  return { ...image, text: Rope.from(image.text.toString().replace(KEYWORD, () => "$Id$")) };
}

/**
 * The blob `id` as `ident` has git check it out. The file keeps the id of its last checkout through
 * staging and commits, so a line that `draft` has too is spelt as it is there.
 */
export function withFullKeywords(image: FileImage, id: string, draft: Rope): FileImage {
  const spell = (line: string, keyword: string): string => line.replace(KEYWORD, () => keyword);
  const marked = draft.toString().split("\n").filter((line) => line.includes("$Id"));
  const spellings = new Map(marked.map((line) => [spell(line, "$Id$"), line]));
  const lines = image.text.toString().split("\n").map((line) =>
    line.includes("$Id") ? spellings.get(spell(line, "$Id$")) ?? spell(line, `$Id: ${id} $`) : line
  );
  return { ...image, text: Rope.from(lines.join("\n")) };
}

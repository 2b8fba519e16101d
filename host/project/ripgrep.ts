/**
 * Ripgrep only rules out files that lack a pattern's plain text. Which files count and what matches
 * is decided without it, so the results cannot depend on whether it is installed.
 */
import { IS_WINDOWS } from "../folders.ts";

/** How many characters of names fit on one command line. */
export const LONGEST_COMMAND = IS_WINDOWS ? 24_000 : 100_000;

const FLAGS = [
  "--no-config",
  "--files-with-matches",
  "--null",
  "--text",
  "--ignore-case",
];

/** A pattern for ASCII text as it is stored in one, two or four bytes to a character. */
function inAnyWidth(literal: string): string {
  const codes = [...literal].map((one) => `\\x${one.charCodeAt(0).toString(16)}`);
  return [0, 1, 3].map((zeros) => codes.join("\\x00".repeat(zeros))).join("|");
}

/** The paths that may hold one of the literals: all of them, if ripgrep fails in any way. */
export async function candidates(
  program: string,
  literals: readonly string[],
  paths: readonly string[],
  signal: AbortSignal,
): Promise<readonly string[]> {
  if (paths.length === 0) return paths;
  const args = [
    ...FLAGS,
    ...literals.flatMap((literal) => ["-e", inAnyWidth(literal)]),
    "--",
    ...paths,
  ];
  try {
    const command = new Deno.Command(program, { args, stdin: "null", signal });
    const { code, stdout, stderr } = await command.output();
    const decoder = new TextDecoder();
    // Status 2 with nothing but complaints about single files still means a full search.
    const complaints = decoder.decode(stderr).trim().split("\n");
    const isWhole = code < 2 ||
      (code === 2 && complaints.every((line) => /os error \d+/.test(line)));
    const listed = new Set(decoder.decode(stdout).split("\0"));
    return isWhole ? paths.filter((path) => listed.has(path)) : paths;
  } catch {
    return paths;
  }
}

/** Finds the places that compilers, linters and grep name in their output. */
import type { World } from "../../engine/state.ts";
import { resolvePath } from "../../base/path.ts";
import type { QuickfixEntry } from "./list.ts";

const FORMATS: readonly RegExp[] = [
  // rustc, under the line that has the message
  /^\s*--> (?<file>.+?):(?<line>\d+):(?<column>\d+)$/,
  // Python
  /^\s*File "(?<file>[^"]+)", line (?<line>\d+),? ?(?<text>.*)/s,
  // Stack traces of JavaScript, and Deno's checks
  /^\s+at (?:[^(]*\()?(?:file:\/\/(?:\/(?=[A-Za-z]:))?)?(?<file>(?:\/|[A-Za-z]:[\\/])[^:]+):(?<line>\d+):(?<column>\d+)\)?$/,
  // tsc and MSVC
  /^(?<file>(?:[A-Za-z]:(?=[\\/]))?[^:(]+)\((?<line>\d+)(?:,(?<column>\d+))?\) ?: ?(?<text>.*)/s,
  // gcc, clang, go, grep and most others
  /^(?:In file included from | +from )?\s*(?<file>(?:[A-Za-z]:(?=[\\/]))?[^:]+):(?<line>\d+)[:,](?:(?<column>\d+):)? ?(?<text>.*)/s,
];

const FOLDER_CHANGE = /^\S*make(?:\[\d+\])?: (Entering|Leaving) directory [`'](.*)'$/;
const COLORS = /\x1b\[[\d;]*[mK]/g;
/** Times of day, and the `[Makefile:2: all]` with which make gives up, only look like places. */
const NO_FILE = /(?:^|[\s[T])\d\d?$|^\s*\*\*\* /;
const LONGEST_LINE = 1000;

export function parseOutput(world: World, output: string): QuickfixEntry[] {
  const folders = [world.cwd];
  const lines = output.replace(COLORS, "").split(/\r?\n/).filter((line) => line.trim() !== "")
    .map((line) => line.slice(0, LONGEST_LINE));
  return lines.map((whole, index) => {
    const [, verb, folder] = FOLDER_CHANGE.exec(whole) ?? [];
    if (verb === "Entering") folders.push(resolvePath(world, folder));
    if (verb === "Leaving" && folders.length > 1) folders.pop();
    const found = FORMATS.map((format) => format.exec(whole)?.groups).find(Boolean);
    if (!found || NO_FILE.test(found.file)) {
      return { path: undefined, position: { line: 0, column: 0 }, text: whole };
    }
    const fromOne = (digits: string = "1"): number => Math.max(0, Number(digits) - 1);
    return {
      path: resolvePath(world, found.file, folders.at(-1)),
      position: { line: fromOne(found.line), column: fromOne(found.column) },
      text: found.text ?? (whole.includes("-->") ? lines[index - 1] ?? "" : whole),
    };
  });
}

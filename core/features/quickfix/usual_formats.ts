/** What the item `auto` of 'errorformat' recognises: the output of most compilers, linters and greps. */
import type { Format, Parts } from "./errorformat.ts";

// The groups are named as the items of 'errorformat' are.
const FILE = String.raw`(?:[A-Za-z]:(?=[\\/]))?`;
const PLACES: readonly RegExp[] = [
  // rustc, under the line that has the message
  /^\s*--> (?<f>.+?):(?<l>\d+):(?<c>\d+)$/,
  // Python, and the compilers of AIX and Solaris
  /^\s*(?:File )?"(?<f>[^"]+)", line (?<l>\d+)(?:\.(?<c>\d+))?[,:]? ?(?<m>.*)/s,
  // Stack traces of JavaScript, and Deno's checks
  /^\s+at (?:[^(]*\()?(?:file:\/\/(?:\/(?=[A-Za-z]:))?)?(?<f>(?:\/|[A-Za-z]:[\\/])[^:]+):(?<l>\d+):(?<c>\d+)\)?$/,
  // The lines of the quickfix window itself
  /^(?<f>[^|:\s][^|:]*)\|(?<l>\d+)(?:-\d+)?(?: col (?<c>\d+))?[^|]*\| (?<m>.*)/s,
  // tsc and MSVC
  new RegExp(String.raw`^(?<f>${FILE}[^:(]+)\((?<l>\d+)(?:,(?<c>\d+))?\) ?: ?(?<m>.*)`, "s"),
  // gcc, clang, go, grep and most others
  new RegExp(
    String
      .raw`^(?:In file included from | +from )?\s*(?<f>${FILE}[^:]+):(?<l>\d+)[:,](?:(?<c>\d+):)? ?(?<m>.*)`,
    "s",
  ),
];

/** Times of day, and make's own complaints, look like places. */
const NO_FILE = /(?:^|[\s[T])\d\d?$|^\s*\*\*\* /;

function place(line: string, above: string): Parts | undefined {
  for (const pattern of PLACES) {
    const parts = pattern.exec(line)?.groups;
    if (!parts) continue;
    if (NO_FILE.test(parts.f)) return undefined;
    return { ...parts, m: parts.m ?? (line.includes("-->") ? above : line) };
  }
  return undefined;
}

function folderChange(prefix: string, verb: string): Format {
  const pattern = new RegExp(`^\\S*make(?:\\[\\d+\\])?: ${verb} directory [\`'](?<f>.*)'$`);
  return { prefix, match: (line) => pattern.exec(line)?.groups };
}

export const USUAL_FORMATS: readonly Format[] = [
  folderChange("D", "Entering"),
  folderChange("X", "Leaving"),
  { prefix: "", match: place },
];

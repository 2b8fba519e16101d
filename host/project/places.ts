/** Which files a search covers. */
import { isWithin, joinPath, lineage, relativeTo } from "../../core/base/path.ts";
import { type Grep, literally } from "../../core/features/grep/requests.ts";
import { tryTo } from "../files/errors.ts";
import type { Trees } from "./trees.ts";
import { Walk } from "./walk.ts";

const WILD = /[*?[{]/;

/** `*`, `**`, `?`, `[a-z]` and `{a,b}`, as in `:help wildcards`. */
function globSource(glob: string): string {
  return glob.replace(/\*\*\/?|\[[^\]]+\]|\{[^{}]+\}|./gs, (part) => {
    if (part.startsWith("**")) return part === "**" ? ".*" : "(?:.*/)?";
    if (part === "*" || part === "?") return part === "*" ? "[^/]*" : "[^/]";
    if (part.length === 1) return literally(part);
    if (part[0] === "[") return part.replace("[!", "[^");
    return `(?:${part.slice(1, -1).split(",").map(globSource).join("|")})`;
  });
}

/** A folder that a glob matches counts whole, as it does for `grep -r`. */
function globPattern(glob: string): RegExp {
  return new RegExp(`^${globSource(glob)}(?:$|/)`, "s");
}

function exists(path: string): boolean {
  return tryTo(() => Deno.statSync(path)) !== undefined;
}

async function* filesAt(place: string, grep: Grep, trees: Trees): AsyncGenerator<string[]> {
  const info = tryTo(() => Deno.statSync(place));
  if (info ? info.isFile : grep.unsaved.has(place)) return yield [place];
  if (!info && !WILD.test(relativeTo(grep.root, place))) {
    throw new Error(`There is no file or folder ${relativeTo(grep.root, place)}`);
  }
  const root = lineage(place).find(exists) ?? place;
  const glob = info ? undefined : globPattern(relativeTo(root, place));
  const pathsOf = (names: readonly string[]): string[] =>
    names.filter((name) => glob?.test(name) ?? true).map((name) => joinPath(root, name));
  const walk = root === grep.root ? trees.listing(grep).walk : new Walk(root);
  try {
    for (let taken = 0; !walk.isDone || taken < walk.names.all.length;) {
      if (taken === walk.names.all.length) await walk.progress();
      const names = walk.names.all.slice(taken, taken + 1000);
      taken += names.length;
      yield pathsOf(names);
    }
  } finally {
    if (root !== grep.root) walk.stop();
  }
  const unwritten = [...grep.unsaved.keys()].filter((path) =>
    isWithin(path, root) && !exists(path)
  );
  yield pathsOf(unwritten.map((path) => relativeTo(root, path)));
}

/** The paths, each once and always in the same order, a few at a time as they are found. */
export async function* filesOf(grep: Grep, trees: Trees): AsyncGenerator<string[]> {
  const { root, places, excluded = [] } = grep;
  if (places.length <= 1 && excluded.length === 0) {
    return yield* filesAt(places[0] ?? root, grep, trees);
  }
  const seen = new Set<string>();
  const unwanted = excluded.map(globPattern);
  const isWanted = (path: string): boolean =>
    !seen.has(path) && !unwanted.some((glob) => glob.test(relativeTo(root, path)));
  for (const place of places.length > 0 ? places : [root]) {
    for await (const paths of filesAt(place, grep, trees)) {
      yield paths.filter((path) => isWanted(path) && seen.add(path));
    }
  }
}

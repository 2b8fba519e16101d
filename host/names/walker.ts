import { globTest, hasWildcards, unescapeGlob } from "../../core/base/glob.ts";
import { joinPath } from "../../core/base/path.ts";
import type { FileMatch, Matching } from "../../core/vim/names/wildcards.ts";
import { nextTurn } from "../turn.ts";

type Matches = AsyncGenerator<FileMatch>;

const DEEPEST = 100;
/** Folders read before the keyboard gets a turn. */
const FOLDERS_A_TURN = 50;

/** Follows globs through the file system, one name at a time. */
export class Walker {
  readonly #tests = new Map<string, (name: string) => boolean>();
  #read = 0;

  constructor(private readonly matching: Matching, private readonly signal: AbortSignal) {}

  matches(glob: string): Matches {
    // `**.c` is short for `**/*.c`.
    const parts = glob.split("/").flatMap((part, index, all) => {
      const isLast = index === all.length - 1;
      if (/^\*\*\d*$/.test(part) && !isLast) return [part];
      return part.startsWith("**") ? ["**", part.replace(/^\*+/, "*")] : [part];
    });
    return this.#below("", parts);
  }

  /** `folder` is empty, or ends with a slash. */
  async *#below(folder: string, [part, ...rest]: readonly string[]): Matches {
    if (part.startsWith("**")) {
      return yield* this.#throughout(folder, rest, Number(part.slice(2) || DEEPEST));
    }
    for (const name of await this.#namesFor(folder, part)) {
      if (rest.length > 0) yield* this.#below(`${folder}${name}/`, rest);
      else yield* this.#described(folder + name);
    }
  }

  /** Links are not followed, since they may go round in a circle. */
  async *#throughout(folder: string, parts: readonly string[], depth: number): Matches {
    yield* this.#below(folder, parts);
    if (depth === 0) return;
    for (const { name, isDirectory } of await this.#entries(folder)) {
      if (isDirectory && name[0] !== ".") {
        yield* this.#throughout(`${folder}${name}/`, parts, depth - 1);
      }
    }
  }

  async #namesFor(folder: string, part: string): Promise<string[]> {
    const plain = unescapeGlob(part);
    if (!hasWildcards(part)) return [plain];
    // Such as the `[id]` of a web framework's routes.
    if (!/[*?]/.test(part) && this.#described(folder + plain).length > 0) return [plain];
    const fold = (text: string): string => this.matching.ignoresCase ? text.toLowerCase() : text;
    const test = this.#tests.get(part) ?? globTest(fold(part));
    this.#tests.set(part, test);
    return (await this.#entries(folder)).map(({ name }) => name)
      .filter((name) => (name[0] !== "." || part[0] === ".") && test(fold(name)));
  }

  async #entries(folder: string): Promise<Deno.DirEntry[]> {
    if (++this.#read % FOLDERS_A_TURN === 0) await nextTurn();
    this.signal.throwIfAborted();
    try {
      return [...Deno.readDirSync(this.#pathOf(folder))].sort((a, b) => a.name < b.name ? -1 : 1);
    } catch {
      return [];
    }
  }

  #described(name: string): FileMatch[] {
    const path = this.#pathOf(name);
    for (const stat of [Deno.statSync, ...this.matching.withDeadLinks ? [Deno.lstatSync] : []]) {
      try {
        return name === "" ? [] : [{ name, isFolder: stat(path).isDirectory }];
      } catch {
        continue;
      }
    }
    return [];
  }

  #pathOf(name: string): string {
    const isAbsolute = name[0] === "/" || (Deno.build.os === "windows" && /^[a-z]:/i.test(name));
    return isAbsolute ? name : joinPath(this.matching.cwd, name);
  }
}

/**
 * Reads `.editorconfig` files, as spec.editorconfig.org describes them. The `editorconfig` package
 * expands each section's braces, which for a file of 3 KB can take minutes.
 */
import { matchesGlob } from "../../core/base/glob.ts";
import { joinPath, lineage, parentOf, relativeTo } from "../../core/base/path.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import { type Configured, readEditorConfig } from "../../core/features/editor_config/requests.ts";
import { causeOf, tryTo } from "../files/errors.ts";
import { readTextFile } from "../files/text_file.ts";

const LARGEST_FILE = 1 << 20;
/** The lengths of a file's section names times that of the path, which bounds the time to match. */
const MOST_WORK = 1 << 20;

type Pair = readonly [name: string, value: string];

interface Section {
  readonly glob: string;
  readonly pairs: Pair[];
}

/** The first holds what stands above all others. */
function sectionsOf(source: string): Section[] {
  const sections: Section[] = [{ glob: "", pairs: [] }];
  for (const line of source.split("\n").map((line) => line.trim())) {
    const equals = line.indexOf("=");
    if (line[0] === "[") sections.push({ glob: line.slice(1, line.lastIndexOf("]")), pairs: [] });
    else if (equals > 0 && !"#;".includes(line[0])) {
      // No value that Jute knows has a blank, so what follows one is a comment.
      const [value] = line.slice(equals + 1).trim().split(/\s/, 1);
      sections.at(-1)?.pairs.push([
        line.slice(0, equals).trim().toLowerCase(),
        value.toLowerCase(),
      ]);
    }
  }
  return sections;
}

/** `name` leads from the folder of the `.editorconfig` to the file. */
function pairsFor(name: string, sections: readonly Section[]): Pair[] {
  const length = sections.reduce((sum, { glob }) => sum + glob.length, 0);
  if (length * Math.max(name.length, 16) > MOST_WORK) throw new Error("it is too costly to match");
  const matches = ({ glob }: Section): boolean =>
    matchesGlob(
      glob[0] === "/" ? glob : glob.includes("/") ? `/${glob}` : `/**/${glob}`,
      `/${name}`,
    );
  return sections.filter(matches).flatMap(({ pairs }) => pairs);
}

async function configure(path: string): Promise<Configured> {
  const problems: string[] = [];
  let pairs: Pair[] = [];
  for (const folder of lineage(parentOf(path))) {
    const file = joinPath(folder, ".editorconfig");
    if (!tryTo(() => Deno.statSync(file).isFile)) continue;
    try {
      const [top, ...sections] = sectionsOf(await readTextFile(file, LARGEST_FILE));
      pairs = [...pairsFor(relativeTo(folder, path), sections), ...pairs];
      if (new Map(top.pairs).get("root") === "true") break;
    } catch (error) {
      problems.push(`Cannot use ${file}: ${causeOf(error)}.`);
    }
  }
  return { properties: new Map(pairs), problems };
}

export function startService(): Service {
  const told = new Set<string>();
  const read = async (path: string): Promise<Configured> => {
    const { properties, problems } = await configure(path);
    return { properties, problems: problems.filter((one) => !told.has(one) && told.add(one)) };
  };
  return { handlers: [handle(readEditorConfig, read)] };
}
